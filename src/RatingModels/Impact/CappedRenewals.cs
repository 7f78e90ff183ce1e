namespace RatingModels;

/// <summary>The tariff's premiums times one loading, rounded and held within the cap, so that they still earn its income.</summary>
internal sealed class CappedRenewals
{
    private readonly RenewalLimits limits;
    private readonly double[] proposed, weights, least, most;
    private readonly double unit, target;

    public CappedRenewals(RenewalCap cap, double[] existing, double[] proposed, double[] weights, double moneyUnit, double? minimum)
    {
        // Rows with the same two premiums renew alike, so the search need see them only once.
        var cells = Cells.Of(existing.Length, [], [existing, proposed]);
        (existing, proposed, weights) = (existing.Select(cells.FirstRows), proposed.Select(cells.FirstRows), cells.CellOf.Sum(weights));
        (this.proposed, this.weights, unit, target) = (proposed, weights, moneyUnit, proposed.Total(weights));
        limits = new(cap, unit, minimum);
        least = new double[existing.Length];
        most = new double[existing.Length];
        for (var row = 0; row < existing.Length; row++)
            (least[row], most[row]) = limits.Around(existing[row]);

        RequireReachable(cap, existing.Total(weights));
        Loading = Balance();
        Premiums = cells.CellOf.Look(RowArrays.Make(cells.Count, row => Math.Clamp(Loaded(row), least[row], most[row])));
        HeldDown = Enumerable.Range(0, proposed.Length).Where(row => Loaded(row) > most[row]).Sum(row => weights[row]);
        HeldUp = Enumerable.Range(0, proposed.Length).Where(row => Loaded(row) < least[row]).Sum(row => weights[row]);
    }

    public double Loading { get; }

    public double[] Premiums { get; }

    /// <summary>The business whose rise is capped.</summary>
    public double HeldDown { get; }

    /// <summary>The business whose fall is capped.</summary>
    public double HeldUp { get; }

    private double Loaded(int row) => limits.Loaded(proposed[row], Loading);

    private void RequireReachable(RenewalCap cap, double existing)
    {
        var (floor, ceiling) = (target + Excess(0), most.Total(weights));
        var isShort = ceiling < target * (1 - 1e-12);
        if (!isShort && floor <= target * (1 + 1e-12))
            return;
        var (bound, income, way) = isShort ? ("at most", ceiling, "rise") : ("at least", floor, "fall");
        var needed = CellFormat.Percent(2).Show(Math.Abs(target / existing - 1));
        var otherwise = Host.Current is null ? "" : Setting.CapLoading.IfOffered($", or fix the loading with {Setting.CapLoading}");
        throw new RefusalException(Invariant($"With {cap.Description}, renewals earn {bound} {income:N0}, and the tariff ")
            + Invariant($"needs {target:N0} from them. They pay {existing:N0} today, so the average {way} is {needed}. ")
            + $"Allow a larger {way} than that{otherwise}.");
    }

    // Income is a rising staircase in the loading: close in on the stair that crosses the target, and take its nearer side.
    private double Balance()
    {
        var start = Excess(1);
        if (Math.Abs(start) <= 1e-12 * target)
            return 1;
        var (near, far) = (1.0, 1.0);
        bool IsUnmet(double loading) => Math.Sign(start) * Excess(loading) > 1e-12 * target;
        while (IsUnmet(far) && far is > 1e-12 and < 1e12)
            (near, far) = (far, start < 0 ? 2 * far : far / 2);
        while (Math.Abs(far - near) > 1e-10 * far)
        {
            var middle = (near + far) / 2;
            (near, far) = IsUnmet(middle) ? (middle, far) : (near, middle);
        }

        return Math.Abs(Excess(near)) < Math.Abs(Excess(far)) ? near : far;
    }

    private double Excess(double loading) =>
        RowArrays.Make(proposed.Length, row => Math.Clamp(limits.Units(proposed[row], loading) * unit, least[row], most[row]))
            .Total(weights) - target;
}
