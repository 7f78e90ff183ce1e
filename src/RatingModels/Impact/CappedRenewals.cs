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
        var today = existing.Select(cells.FirstRows);
        this.proposed = proposed.Select(cells.FirstRows);
        this.weights = cells.CellOf.Sum(weights);
        unit = moneyUnit;
        target = this.proposed.Total(this.weights);
        limits = new(cap, unit, minimum);
        least = new double[cells.Count];
        most = new double[cells.Count];
        for (var cell = 0; cell < cells.Count; cell++)
            (least[cell], most[cell]) = limits.Around(today[cell]);

        RequireReachable(cap, today.Total(this.weights));
        Loading = Balance();
        Premiums = cells.CellOf.Look(RowArrays.Make(cells.Count, cell => Math.Clamp(Loaded(cell), least[cell], most[cell])));
        HeldDown = WeightWhere(cell => Loaded(cell) > most[cell]);
        HeldUp = WeightWhere(cell => Loaded(cell) < least[cell]);
    }

    public double Loading { get; }

    public double[] Premiums { get; }

    /// <summary>The business whose rise is capped.</summary>
    public double HeldDown { get; }

    /// <summary>The business whose fall is capped.</summary>
    public double HeldUp { get; }

    private double Loaded(int cell) => limits.Loaded(proposed[cell], Loading);

    private double WeightWhere(Func<int, bool> isHeld) => Enumerable.Range(0, weights.Length).Where(isHeld).Sum(cell => weights[cell]);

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
        RowArrays.Make(proposed.Length, cell => Math.Clamp(limits.Units(proposed[cell], loading) * unit, least[cell], most[cell]))
            .Total(weights) - target;
}
