namespace RatingModels;

/// <summary>A variance of μ to a power. Between 1 and 2 that is a Poisson number of gamma claims, which may be none.</summary>
internal sealed class TweedieFamily(double? power)
    : Family("tweedie", power > 2 ? ResponseRange.Positive : ResponseRange.NonNegative, Link.Log, estimatesDispersion: true)
{
    // Nearer to 1 or 2 than this, the likelihood has spikes or no zeros.
    private const double LeastPower = 1.02, MostPower = 1.98;

    public override double? Power => power;

    internal override Link CredibleLink => Link.Log;

    internal override double? MarginalPower => Power;

    internal override bool NeedsShape => power is null;

    internal override string? ShapeCaution => power is <= LeastPower or >= MostPower
        ? Invariant($"The likelihood is greatest at the end of the range searched, a power of {power}. ")
            + $"Try the {(power < 1.5 ? "quasi-poisson" : "gamma")} family, or give the power."
        : null;

    internal override Family Pilot => new TweedieFamily(1.5);

    internal override string? ObstacleToCells =>
        NeedsShape ? $"a Tweedie power is estimated from each row's own cost (give it with {Setting.Power})" : null;

    internal override GroupSummary Summary => new(UnitDeviance, TypicalRow.None);

    internal override void Evaluate(Block block)
    {
        Span<double> y = block.Response, mean = block.Mean;
        Span<double> precision = block.Precision, growth = block.VarianceGrowth, deviance = block.UnitDeviance;
        var p = power!.Value;
        mean.CopyTo(precision);
        Transcendental.Log(precision);
        Dense.Scale(precision, -p);
        Transcendental.Exp(precision);
        var (first, second) = (2 / (1 - p), 2 / (2 - p));
        for (var i = 0; i < y.Length; i++)
        {
            growth[i] = p / mean[i];
            deviance[i] = precision[i] * mean[i] * (mean[i] * second - y[i] * first);
            if (y[i] > 0)
                deviance[i] += Math.Pow(y[i], 2 - p) * (first - second);
        }
    }

    /// <summary>With many zeros the deviance says little of the dispersion, so that is by maximum likelihood too.</summary>
    internal override double LogLikelihood(double[] response, double[] weight, double deviance) =>
        power < 2 ? new TweedieDensity(power.Value, response, weight).GreatestLogLikelihood(deviance) : double.NaN;

    internal override double StartLikelihood(double[] response, double[] weight, Action<double> addLogSize)
    {
        if (power > 2)
            return double.NaN;
        var logCosts = 0.0;
        for (var row = 0; row < response.Length; row++)
        {
            if (response[row] > 0 && Math.Log(response[row]) is var logCost)
            {
                logCosts += logCost;
                addLogSize(TweedieDensity.LogSize(power!.Value, logCost, weight[row]));
            }
        }

        return -logCosts;
    }

    internal override double FinishLikelihood(double known, long rows, IEnumerable<(double LogSize, double Rows)> sizes, double deviance) =>
        power < 2 ? known + new TweedieDensity(power.Value, rows, sizes).GreatestLogLikelihood(deviance) : double.NaN;

    internal override Family WithBestShape(double[] response, double[] weight, double[] mean)
    {
        const double Nudge = 1e-4;
        double Profile(TweedieFamily family) => family.LogLikelihood(response, weight, family.Deviance(response, weight, mean));
        double Slope(double p) => Profile(new(p + Nudge)) - Profile(new(p - Nudge));
        return new TweedieFamily(Bracketed.FallingRoot(Slope, power!.Value, LeastPower, MostPower, 1e-7));
    }

    private RowFigure UnitDeviance(RowFigure y, double mean)
    {
        var (first, second) = (1 - power!.Value, 2 - power.Value);
        return 2 * (new RowFigure.Power(y, second) / first / second - y * new RowFigure.Power(mean, first) / first
            + new RowFigure.Power(mean, second) / second);
    }
}
