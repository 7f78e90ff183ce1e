using MathNet.Numerics;

namespace RatingModels;

/// <summary>
/// Counts whose variance is m + m² / θ. With an exposure that is of the row's count, as with R's offset; with a weight the row is
/// the average of so many such counts.
/// </summary>
internal sealed class NegativeBinomialFamily(double? theta, bool byExposure = false)
    : Family("negative-binomial", ResponseRange.NonNegative, Link.Log, estimatesDispersion: false)
{
    // At the upper bound the family is the Poisson to six digits.
    private const double LeastTheta = 1e-6, MostTheta = 1e6;

    public override double? Theta => theta;

    internal override bool NeedsShape => theta is null;

    internal override bool IsForCounts => true;

    internal override string ObstacleToCells => "the negative binomial's variance depends on each row's own exposure";

    internal override string? ShapeCaution => theta >= MostTheta
        ? "The counts vary no more than Poisson counts do, so theta has no finite estimate and is held at a million. "
            + "Use the poisson family."
        : null;

    internal override Family Pilot => new NegativeBinomialFamily(1, byExposure);

    internal override Family ForRows(bool byExposure) => new NegativeBinomialFamily(theta, byExposure);

    internal override void Evaluate(Block block)
    {
        Span<double> y = block.Response, weight = block.Weight, mean = block.Mean;
        Span<double> precision = block.Precision, growth = block.VarianceGrowth, deviance = block.UnitDeviance;
        for (var i = 0; i < y.Length; i++)
            (deviance[i], growth[i]) = (y[i] / mean[i] + 1e-300, 1 + (y[i] - mean[i]) / (mean[i] + RateShape(weight[i])));
        Transcendental.Log(deviance);
        growth.CopyTo(precision);
        Transcendental.Log(precision);
        for (var i = 0; i < y.Length; i++)
        {
            // Putting back what was lost in forming 1 + x keeps the log's digits when θ is large.
            var shape = RateShape(weight[i]);
            var log = precision[i] + ((y[i] - mean[i]) / (mean[i] + shape) - (growth[i] - 1)) / growth[i];
            deviance[i] = 2 * (y[i] * deviance[i] - (y[i] + shape) * log);
            precision[i] = 1 / (mean[i] + mean[i] * mean[i] / shape);
            growth[i] = (1 + 2 * mean[i] / shape) * precision[i];
        }
    }

    internal override Family WithBestShape(double[] response, double[] weight, double[] mean)
    {
        double Slope(double logTheta) => Score(response, weight, mean, Math.Exp(logTheta)) * Math.Exp(logTheta);
        var best = Bracketed.FallingRoot(Slope, Math.Log(theta!.Value), Math.Log(LeastTheta), Math.Log(MostTheta), 1e-9);
        return new NegativeBinomialFamily(best < Math.Log(MostTheta) ? Math.Exp(best) : MostTheta, byExposure);
    }

    internal override double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion)
    {
        var sum = 0.0;
        for (var row = 0; row < response.Length; row++)
        {
            var (claims, shape) = (response[row] * weight[row], RateShape(weight[row]) * weight[row]);
            if (claims > 0)
            {
                sum += SpecialFunctions.GammaLn(claims + shape) - SpecialFunctions.GammaLn(shape) - SpecialFunctions.GammaLn(claims + 1)
                    + claims * Math.Log(claims / (claims + shape)) - shape * SpecialFunctions.Log1p(claims / shape);
            }
        }

        return sum;
    }

    // The k for which a rate's variance is (μ + μ² / k) over its weight.
    private double RateShape(double weight) => byExposure && weight > 0 ? theta!.Value / weight : theta!.Value;

    private double Score(double[] response, double[] weight, double[] mean, double trial)
    {
        var sum = 0.0;
        for (var row = 0; row < response.Length; row++)
        {
            var (claims, expected, copies) = (response[row] * weight[row], mean[row] * weight[row], byExposure ? 1 : weight[row]);
            var shape = trial * copies;
            var rise = claims > 0 ? SpecialFunctions.DiGamma(claims + shape) - SpecialFunctions.DiGamma(shape) : 0;
            sum += copies == 0 ? 0 : copies * (rise - SpecialFunctions.Log1p(expected / shape) + (expected - claims) / (shape + expected));
        }

        return sum;
    }
}
