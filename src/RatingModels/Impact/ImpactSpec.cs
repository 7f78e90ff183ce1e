namespace RatingModels;

/// <summary>Where today's premiums come from, and how far they may move at renewal.</summary>
public sealed record ImpactSpec
{
    /// <summary>Today's premiums are those of a tariff, whose factors need not be the proposed one's.</summary>
    public ImpactSpec(Tariff existing) => Source = new(existing, null);

    /// <summary>Today's premiums are a column, for each unit of weight. A blank is not known, as for new business.</summary>
    public ImpactSpec(string existing) => Source = new(null, existing);

    internal ImpactSpec(TodaysPremiums source) => Source = source;

    /// <summary>Today's tariff, if that gives the premiums.</summary>
    public Tariff? Tariff => Source.Tariff;

    /// <summary>The column of today's premiums, if that gives them.</summary>
    public string? Column => Source.Column;

    /// <summary>The column of standing business; if none is set, each row counts once.</summary>
    public string? Weight { get; init; }

    /// <summary>The limits on changes at renewal; none unless set.</summary>
    public RenewalCap? Cap { get; init; }

    internal TodaysPremiums Source { get; }

    /// <summary>Sets the proposed tariff against today's premiums, over standing business given as policies or as cells.</summary>
    /// <exception cref="RefusalException">The data cannot be used, or the cap does not let the tariff meet its income.</exception>
    public Impact Compare(Tariff proposed, Dataset business) => Compare(
        proposed,
        business,
        Weight is null ? RowArrays.Filled(business.RowCount, 1) : new Risks(business, new RowNotes()).Volumes(Weight));

    internal Impact Compare(Tariff proposed, Dataset business, double[] weights)
    {
        using var host = Host.Without(Setting.UnseenAtDearest);
        var (rows, inForce) = TodaysPremiums.InForce(business, weights);
        var ofExisting = new RowNotes();
        var ofProposed = new RowNotes();
        var existing = Source.Of(inForce, weights.Subset(rows), ofExisting);
        if (Array.IndexOf(existing, 0) is >= 0 and var free)
        {
            throw inForce.RowRefusal(free, "the existing tariff charges nothing, so there is no change in per cent. "
                + "Take such rows out, or give that tariff a minimum.");
        }

        var prices = TodaysPremiums.Price(proposed, new Risks(inForce, ofProposed), "proposed");
        List<Warning> notes =
        [
            .. ofExisting.ToWarnings().Select(warning => warning.About("The existing tariff")),
            .. ofProposed.ToWarnings().Select(warning => warning.About("The proposed tariff")),
        ];
        var leftOut = business.CountOfAll() - inForce.CountOfAll();
        return new Impact(this, proposed, inForce, weights.Subset(rows), existing, prices, leftOut, notes);
    }
}
