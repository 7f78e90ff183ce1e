namespace RatingModels;

/// <summary>Where today's premiums come from: a tariff, or else a column in which a blank is not known.</summary>
internal sealed record TodaysPremiums(Tariff? Tariff, string? Column)
{
    /// <summary>The one source that a specification gives; null if it gives none.</summary>
    public static TodaysPremiums? From(Tariff? tariff, string? column) => (tariff, column) switch
    {
        (null, null) => null,
        (null, _) or (_, null) => new(tariff, column),
        _ => throw NotOneSource(),
    };

    public static RefusalException NotOneSource() =>
        new("The existing premiums come from either a tariff or a column. Give one of them.");

    /// <summary>The rows that have business, and their table.</summary>
    public static (int[] Rows, Dataset Table) InForce(Dataset business, double[] weights)
    {
        var rows = business.RowsWhere(row => weights[row] > 0);
        return (rows, business.Subset(rows));
    }

    /// <summary>Prices by one of two tariffs, so that a refusal says which.</summary>
    public static double[] Price(Tariff tariff, Risks risks, string which, UnseenLevels unseen = UnseenLevels.Refuse)
    {
        try
        {
            return [.. tariff.Price(risks, weight: null, unseen).Premiums];
        }
        catch (RefusalException refusal)
        {
            throw refusal.Reworded($"The {which} tariff cannot price the business. {refusal.Message}");
        }
    }

    /// <summary>Each row's premium; NaN where it is not known, or the row has no business. Some row must have both.</summary>
    public double[] Of(Dataset business, double[] weights, RowNotes? notes = null)
    {
        using var host = Host.Without(Setting.UnseenAtDearest);
        var (rows, inForce) = InForce(business, weights);
        var known = Of(new Risks(inForce, notes ?? new()), UnseenLevels.Refuse);
        if (Array.TrueForAll(known, double.IsNaN))
            throw NoneKnown(business.Source);
        if (rows.Length == weights.Length)
            return known;
        var premiums = RowArrays.Filled(weights.Length, double.NaN);
        for (var at = 0; at < rows.Length; at++)
            premiums[rows[at]] = known[at];
        return premiums;
    }

    /// <summary>Each row's premium, or NaN.</summary>
    public double[] Of(Risks risks, UnseenLevels unseen) =>
        Tariff is null ? Read(risks.Data, Column!) : Price(Tariff, risks, "existing", unseen);

    public RefusalException NoneKnown(string file) =>
        new($"{file}: no row has both business and an existing premium. Check the columns.") { File = file, Column = Column };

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
