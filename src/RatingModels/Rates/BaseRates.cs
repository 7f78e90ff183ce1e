namespace RatingModels;

/// <summary>Solves a manual's base rates last, for the income that it really brings with its fee, minimum and rounding.</summary>
internal sealed class BaseRates
{
    private const int Halvings = 50, Figures = 6;

    // A miss smaller than this share of the income is left to rounding, so that rates which are round stay so.
    private const double Tolerance = 2e-5;

    private readonly RatesSpec spec;
    private readonly double fee;
    private readonly List<double[]> products;

    /// <summary>Scales the perils' rates alike until Σ <paramref name="counted"/> × premium is <paramref name="income"/>.</summary>
    public BaseRates(RatesSpec spec, double fee, RatedCells cells, IReadOnlyList<PerilRates> perils, double[] counted, double income)
    {
        this.spec = spec;
        this.fee = fee;
        products = [.. perils.Select(peril => (peril with { Base = 1 }).Premiums(cells))];
        RequireRoom(income / counted.Total());
        double[] Scaled(double scale) => [.. perils.Select(peril => scale * peril.Base)];
        double[] Published(double scale) => Array.ConvertAll(Scaled(scale), rate => Math.Round(rate, DecimalsOf(rate)));
        double Charged(double scale) => Round(Exact(Published(scale))).Total(counted);

        // 1. Without rounding. A minimum only adds, so the scale that would do without one is the most that is needed.
        var most = (income - fee * counted.Total()) / Sums(Scaled(1)).Total(counted);
        var exact = spec.MinimumPremium is null ? most : Bracket(scale => Exact(Scaled(scale)).Total(counted), income, 0, most).Above;

        // 2. With it, income rises in steps, and the nearer side of the step is taken.
        double Miss(double scale) => Math.Abs(Charged(scale) / income - 1);
        var chosen = exact;
        if (Miss(exact) > Tolerance && Bracket(Charged, income, exact / 2, exact * 2) is var (below, above))
            chosen = new[] { below, above }.Where(scale => Miss(scale) < Miss(exact) - Tolerance).DefaultIfEmpty(exact).MinBy(Miss);

        Rates = Published(chosen);
        Premiums = Round(Exact(Rates));
        TargetTotal = Exact(Scaled(exact)).Total(cells.Weights);
        LiftedWeight = Array.ConvertAll(Sums(Rates), sum => sum + fee < spec.MinimumPremium ? 1.0 : 0).Total(cells.Weights);
    }

    public double[] Rates { get; }

    /// <summary>What each cell is charged.</summary>
    public double[] Premiums { get; }

    /// <summary>The income of all the business before any rounding.</summary>
    public double TargetTotal { get; }

    public double LiftedWeight { get; }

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
        if (spec.MinimumPremium is { } minimum && !ConversionTable.IsMultiple(minimum, spec.MoneyUnit))
        {
            throw new RefusalException(
                Invariant($"A minimum premium of {minimum} is no multiple of {spec.MoneyUnit}, the money unit. Round it."));
        }

        var (name, floor) = spec.MinimumPremium > fee ? ("minimum premium", spec.MinimumPremium.Value) : ("fee", fee);
        if (floor >= average)
        {
            throw new RefusalException(Invariant($"The {name} of {floor} is not below the average premium that is wanted, {average:N2}, ")
                + "so no base rates can balance. Lower it.");
        }
    }

    private double[] Sums(double[] rates)
    {
        var sums = new double[products[0].Length];
        foreach (var (rate, product) in rates.Zip(products))
            Dense.AddMultiple(sums, product, rate);
        return sums;
    }

    private double[] Exact(double[] rates) => Array.ConvertAll(Sums(rates), sum => Math.Max(sum + fee, spec.MinimumPremium ?? 0));

    private double[] Round(double[] premiums) =>
        Array.ConvertAll(premiums, premium => Math.Floor(premium / spec.MoneyUnit * Money.Nudge + 0.5) * spec.MoneyUnit);
}
