namespace RatingModels;

/// <summary>Where today's premiums come from, and how far they may move at renewal.</summary>
public sealed record ImpactSpec
{
    /// <summary>Today's premiums are those of a tariff, whose factors need not be the proposed one's.</summary>
    public ImpactSpec(Tariff existing) => Tariff = existing;

    /// <summary>Today's premiums are a column, for each unit of weight. A blank is not known, as for new business.</summary>
    public ImpactSpec(string existing) => Column = existing;

    /// <summary>Today's tariff, if that gives the premiums.</summary>
    public Tariff? Tariff { get; }

    /// <summary>The column of today's premiums, if that gives them.</summary>
    public string? Column { get; }

    /// <summary>The column of standing business; if none is set, each row counts once.</summary>
    public string? Weight { get; init; }

    /// <summary>The limits on changes at renewal; none unless set.</summary>
    public RenewalCap? Cap { get; init; }

    /// <summary>Sets the proposed tariff against today's premiums, over standing business given as policies or as cells.</summary>
    /// <exception cref="RefusalException">The data cannot be used, or the cap does not let the tariff meet its income.</exception>
    public Impact Compare(Tariff proposed, Dataset business) => Compare(
        proposed,
        business,
        Weight is null ? RowArrays.Filled(business.RowCount, 1) : new Risks(business, new RowNotes()).Volumes(Weight));

    internal Impact Compare(Tariff proposed, Dataset business, double[] weights)
    {
        var (rows, inForce) = InForce(business, weights);
        var notes = new List<Warning>();
        var existing = Today(inForce, notes);
        return new Impact(this, proposed, inForce, weights.Select(rows), existing, Price(proposed, inForce, "proposed", notes),
            weights.Length - rows.Length, notes);
    }

    /// <summary>Each row's premium today; NaN where it is not known, or the row has no business.</summary>
    internal double[] Today(Dataset business, double[] weights)
    {
        var (rows, inForce) = InForce(business, weights);
        var premiums = RowArrays.Filled(weights.Length, double.NaN);
        foreach (var (row, premium) in rows.Zip(Today(inForce, notes: [])))
            premiums[row] = premium;
        return premiums;
    }

    private static (int[] Rows, Dataset Table) InForce(Dataset business, double[] weights)
    {
        int[] rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        return (rows, rows.Length == weights.Length ? business : business.Select(rows));
    }

    private double[] Today(Dataset inForce, List<Warning> notes)
    {
        var existing = Tariff is null ? Read(inForce, Column!) : Price(Tariff, inForce, "existing", notes);
        return existing.All(double.IsNaN)
            ? throw new RefusalException($"{inForce.Source}: no row has both business and an existing premium. Check the columns.")
            { File = inForce.Source, Column = Column }
            : existing;
    }

    private static double[] Price(Tariff tariff, Dataset business, string which, List<Warning> notes)
    {
        using var host = Host.Without(Setting.UnseenAtDearest);
        try
        {
            var pricing = tariff.Price(business);
            notes.AddRange(pricing.Warnings.Except(business.Warnings).Select(warning => warning.About($"The {which} tariff")));
            return [.. pricing.Premiums];
        }
        catch (RefusalException refusal)
        {
            throw refusal.Reworded($"The {which} tariff cannot price the business. {refusal.Message}");
        }
    }

    private static double[] Read(Dataset business, string name)
    {
        var column = business[name];
        var premiums = column.Numbers();
        for (var row = 0; row < premiums.Length; row++)
        {
            if (double.IsNaN(premiums[row]) ? !column.IsBlank(row) : premiums[row] is <= 0 or > 1e15)
                throw business.Refusal(row, name, "is not a premium above 0. Correct it, or leave it blank if it is not known.");
        }

        return premiums;
    }
}
