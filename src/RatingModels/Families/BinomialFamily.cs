using MathNet.Numerics;

namespace RatingModels;

internal sealed class BinomialFamily(bool quasi)
    : Family(quasi ? "quasi-binomial" : "binomial", ResponseRange.Proportion, Link.Logit, quasi)
{
    internal override Link CanonicalLink => Link.Logit;

    internal override void Evaluate(Block block)
    {
        Span<double> y = block.Response, mean = block.Mean;
        Span<double> precision = block.Precision, growth = block.VarianceGrowth, deviance = block.UnitDeviance;

        // With more claims than exposure the absolute value keeps changes in deviance right, though its level means nothing.
        for (var i = 0; i < y.Length; i++)
        {
            precision[i] = 1 / (mean[i] * (1 - mean[i]));
            deviance[i] = y[i] * (1 - mean[i]) * precision[i] + 1e-300;
            growth[i] = Math.Abs(1 - y[i]) * mean[i] * precision[i] + 1e-300;
        }

        Transcendental.Log(deviance);
        Transcendental.Log(growth);
        for (var i = 0; i < y.Length; i++)
        {
            deviance[i] = 2 * (y[i] * deviance[i] + (1 - y[i]) * growth[i]);
            growth[i] = (1 - 2 * mean[i]) * precision[i];
        }
    }

    internal override double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion)
    {
        var sum = EstimatesDispersion ? double.NaN : 0;
        for (var row = 0; row < response.Length; row++)
        {
            var (y, trials) = (response[row], weight[row]);
            if (y is > 0 and < 1)
            {
                sum += SpecialFunctions.GammaLn(trials + 1) - SpecialFunctions.GammaLn(trials * y + 1)
                    - SpecialFunctions.GammaLn(trials * (1 - y) + 1)
                    + trials * (y * Math.Log(y) + (1 - y) * Math.Log(1 - y));
            }
        }

        return sum;
    }
}
