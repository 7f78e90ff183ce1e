namespace RatingModels;

/// <summary>What the totals of some renewals show to be amiss.</summary>
internal static class RenewalDoubts
{
    /// <param name="existing">What they pay today.</param>
    /// <param name="proposed">What the tariff would charge them.</param>
    /// <param name="balanced">What they renew at, if that was meant to be the same.</param>
    public static IEnumerable<Warning> Of(double existing, double proposed, double? balanced)
    {
        if (proposed / existing is (< 0.5 or > 2) and var ratio)
        {
            yield return new("existing-scale", Invariant($"The proposed premiums are {ratio:G3} times the existing ones. ")
                + "Check that those are for one unit of business, such as a policy for a year, and in the same money.");
        }

        if (balanced / proposed - 1 is { } miss && Math.Abs(miss) > 1e-3)
        {
            yield return new("renewals-unbalanced", $"Rounding leaves the income from renewals {CellFormat.Change(2).Show(miss)} "
                + "against the tariff's. A smaller money unit would bring it closer.");
        }
    }
}
