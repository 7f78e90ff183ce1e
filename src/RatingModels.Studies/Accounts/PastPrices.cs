namespace RatingModels.Studies;

/// <summary>What a source of costs, with its frequency, gives for the past policies.</summary>
/// <param name="Reported">For the claims reported so far.</param>
/// <param name="Complete">With those that an immature year has still to report.</param>
/// <param name="Held">That, at the values at which columns are held, and for every year.</param>
internal sealed record PastPrice(double Reported, double Complete, double Held);

/// <summary>
/// Prices the past policies by a scenario's sources, before any projection. What cannot be priced is null, with a reason.
/// </summary>
internal sealed class PastPrices(Policies policies, PastPolicies past)
{
    /// <summary>Why each source that cannot price the past cannot.</summary>
    public Dictionary<Rater, string> Reasons { get; } = [];

    /// <summary>The claims that one source of a frequency expects to have been reported.</summary>
    public double? Claims(RatedFrequency frequency, Rater source) => Tried(source, () =>
    {
        var rows = source.ShareAmong(frequency.Sources, past.Table, Purpose.Past);
        return (double?)Rates(frequency, Purpose.Past).Subset(rows).Total(ReportedExposure(frequency).Subset(rows));
    });

    public PastPrice? Cost(RatedType type, Rater source) => Tried(source, () =>
    {
        var rows = source.ShareAmong(type.Cost, past.Table, Purpose.Past);
        if (rows.Length == 0)
            return new PastPrice(0, 0, 0);
        double Total(Purpose purpose, double[] exposure)
        {
            var costs = source.Price(past.Table, rows, purpose).Rates;
            var frequencies = type.Frequency is null ? null : Rates(type.Frequency, purpose);

            // A loading that was chosen is not meant to give back the past.
            var unloading = 1 / source.Excess.ChargedOverFound;
            return RowLoops.Total(rows.Length, at => costs[at] * unloading * (frequencies?[rows[at]] ?? 1) * exposure[rows[at]]);
        }
        var isApart = source.IsPastApart || (type.Frequency?.Sources.Exists(other => other.IsPastApart) ?? false);
        var complete = Total(Purpose.Past, past.Exposure);
        var exposed = ReportedExposure(type.Frequency);
        var reported = exposed == past.Exposure ? complete : Total(Purpose.Past, exposed);
        return new PastPrice(reported, complete, isApart ? Total(Purpose.Trial, past.Exposure) : complete);
    });

    private double[] Rates(RatedFrequency frequency, Purpose purpose) => Rater.Rates(frequency.Sources, past.Table, purpose, []);

    // Reported claims are set against reported claims, so an immature year has less exposure.
    private double[] ReportedExposure(RatedFrequency? frequency) => frequency?.Frequency.Development is { Count: > 0 } development
        ? Amounts.ReportedExposure(past.Exposure, Amounts.Years(past.Table, policies.Year), development)
        : past.Exposure;

    // The past need not have all that prices the business, such as a column of given costs.
    private T? Tried<T>(Rater source, Func<T?> price)
    {
        try
        {
            return price();
        }
        catch (RefusalException refusal)
        {
            Reasons[source] = refusal.Column is { } column && !past.Table.Has(column)
                ? $"The past policies have no column '{column}'. Add it, or check the level by other means."
                : refusal.Message;
            return default;
        }
    }
}
