namespace RatingModels;

/// <summary>
/// Limits on how far a premium moves at renewal. What they give away is recovered from the other renewals, by one loading on the tariff.
/// </summary>
public sealed record RenewalCap
{
    /// <summary>The largest rise, as 0.2 for 20%; any unless set.</summary>
    public double? Rise
    {
        get;
        init => field = value is { } rise
            ? Require.That(rise is >= 0 and <= 1, rise, "The cap on rises", "from 0 to 1, such as 0.2 for 20%")
            : null;
    }

    /// <summary>The largest fall, as 0.1 for 10%; any unless set.</summary>
    public double? Fall { get; init => field = value is { } fall ? Require.Share(fall, "The cap on falls") : null; }

    internal string Description => (Rise, Fall) switch
    {
        ({ } rise, { } fall) => $"rises capped at {Show(rise)} and falls at {Show(fall)}",
        ({ } rise, null) => $"rises capped at {Show(rise)}",
        (null, { } fall) => $"falls capped at {Show(fall)}",
        _ => "no limit",
    };

    private static string Show(double share) => Invariant($"{100 * share:0.##}%");
}
