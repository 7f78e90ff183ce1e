namespace RatingModels;

/// <summary>The premiums that a cap lets a policy renew at, under a tariff's money unit and minimum.</summary>
internal sealed class RenewalLimits(RenewalCap cap, double unit, double? minimum)
{
    // Keeps a limit that is a whole number of money units, but for floating point, from being rounded past.
    private const double Slack = 1e-7;
    private readonly double fewestUnits = Math.Max(1, (minimum ?? 0) / unit);

    /// <summary>The least and the most for a policy that pays so much today.</summary>
    public (double Least, double Most) Around(double existing)
    {
        var units = existing / unit;
        var least = cap.Fall is { } fall ? Money(Math.Ceiling(units * (1 - fall) - Slack)) : 0;
        var most = cap.Rise is { } rise ? Money(Math.Floor(units * (1 + rise) + Slack)) : double.PositiveInfinity;
        return least > most ? (existing, existing) : (least, most);
    }

    /// <summary>The tariff's premium times the loading, in whole money units.</summary>
    public double Units(double proposed, double loading) => Math.Max(fewestUnits, Math.Floor(proposed * loading / unit + 0.5));

    /// <summary>The same in money, which is the renewal premium if the cap allows it.</summary>
    public double Loaded(double proposed, double loading) => Money(Units(proposed, loading));

    public double Renewal(double existing, double proposed, double loading)
    {
        var (least, most) = Around(existing);
        return Math.Clamp(Loaded(proposed, loading), least, most);
    }

    private double Money(double units) => (double)((decimal)units * (decimal)unit);
}
