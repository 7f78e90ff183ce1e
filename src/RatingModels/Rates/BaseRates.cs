namespace RatingModels;

/// <summary>Solves a manual's base rates last, for the income that it really brings with its fee, minimum and rounding.</summary>
internal sealed class BaseRates
{
    private const int Halvings = 50, Figures = 6;

    // A miss smaller than this share of the income is left to rounding, so that rates which are round stay so.
    private const double Tolerance = 2e-5;

    private readonly RatesSpec spec;
    private readonly double fee;
    private readonly double[][] products;

    /// <summary>Scales the perils' rates alike until Σ <paramref name="counted"/> × premium is <paramref name="income"/>.</summary>
    public BaseRates(RatesSpec spec, double fee, RatedCells cells, IReadOnlyList<PerilFit> perils, double[] counted, double income)
    {
        this.spec = spec;
        this.fee = fee;
        products = [.. perils.Select(peril => (peril with { Base = 1 }).Premiums(cells))];
        RequireRoom(income / counted.Total());
        double[] Scaled(double scale) => [.. perils.Select(peril => scale * peril.Base)];
        double[] Published(double scale) => Array.ConvertAll(Scaled(scale), rate => Math.Round(rate, DecimalsOf(rate)));
        double Charged(double scale) => Income(Published(scale), counted, isRounded: true);

        // 1. Without rounding. A minimum only adds, so the scale that would do without one is the most that is needed.
        var indicated = Scaled(1);
        var most = (income - fee * counted.Total()) / RowLoops.Total(counted.Length, cell => Sum(indicated, cell) * counted[cell]);
        var exact = spec.MinimumPremium is null ? most : Bracket(scale => Income(Scaled(scale), counted), income, 0, most).Above;

        // 2. With it, income rises in steps, and the nearer side of the step is taken.
        double Miss(double scale) => Math.Abs(Charged(scale) / income - 1);
        var chosen = exact;
        if (Miss(exact) > Tolerance && Bracket(Charged, income, exact / 2, exact * 2) is var (below, above))
            chosen = new[] { below, above }.Where(scale => Miss(scale) < Miss(exact) - Tolerance).DefaultIfEmpty(exact).MinBy(Miss);

        CutForMinimum = 1 - exact / most;
        Rates = Published(chosen);
        Premiums = RowArrays.Make(counted.Length, cell => Round(Exact(Rates, cell)));
        TargetTotal = Income(Scaled(exact), cells.Weights);
        LiftedWeight = RowLoops.Total(counted.Length, cell => Sum(Rates, cell) + fee < spec.MinimumPremium ? cells.Weights[cell] : 0);
    }

    public double[] Rates { get; }

    /// <summary>What each cell is charged.</summary>
    public double[] Premiums { get; }

    /// <summary>The income of all the business before any rounding.</summary>
    public double TargetTotal { get; }

    public double LiftedWeight { get; }

    /// <summary>The share by which the rates are lower than they would be without the minimum.</summary>
    public double CutForMinimum { get; }

    private static int DecimalsOf(double rate) => Math.Clamp(Figures - 1 - (int)Math.Floor(Math.Log10(rate)), 2, 15);

    private static (double Below, double Above) Bracket(Func<double, double> rising, double wanted, double below, double above)
    {
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (below + above) / 2;
            if (rising(middle) < wanted)
                below = middle;
            else
                above = middle;
        }

        return (below, above);
    }

    private void RequireRoom(double average)
    {
        Money.RequireWholeMinimum(spec.MinimumPremium, spec.MoneyUnit);
        var (name, floor) = spec.MinimumPremium > fee ? ("minimum premium", spec.MinimumPremium.Value) : ("fee", fee);
        if (floor >= average)
        {
            throw new RefusalException(Invariant($"The {name} of {floor} is not below the average premium that is wanted, {average:N2}, ")
                + "so no base rates can balance. Lower it.");
        }
    }

    private double Income(double[] rates, double[] weights, bool isRounded = false) =>
        RowLoops.Total(weights.Length, cell => (isRounded ? Round(Exact(rates, cell)) : Exact(rates, cell)) * weights[cell]);

    private double Sum(double[] rates, int cell)
    {
        var sum = 0.0;
        for (var peril = 0; peril < rates.Length; peril++)
            sum += products[peril][cell] * rates[peril];
        return sum;
    }

    private double Exact(double[] rates, int cell) => Math.Max(Sum(rates, cell) + fee, spec.MinimumPremium ?? 0);

    private double Round(double premium) => Money.Units(premium, spec.MoneyUnit) * spec.MoneyUnit;
}
