using MathNet.Numerics;

namespace RatingModels;

internal sealed class BinomialFamily(bool quasi)
    : Family(quasi ? "quasi-binomial" : "binomial", ResponseRange.Proportion, Link.Logit, quasi)
{
    internal override Link CredibleLink => Link.Logit;

    internal override Link CanonicalLink => Link.Logit;

    internal override bool IsForCounts => true;

    internal override Family ChiSquare => new ChiSquareFamily(EstimatesDispersion);

    internal override string WiderFamilies => "quasi-binomial";

    // The rows of a group have one rate, so their deviance is not summed.
    internal override GroupSummary Summary =>
        new((_, _) => 0, TypicalRow.Mean, new RowFigure.Rate(), new RowFigure.IfPositive(new RowFigure.Rate(), new RowFigure.Weight()));

    internal override Func<double, double, (double Z, double Weight)>? TransformFor(Link link) =>
        link == Link.Logit ? (rate, n) => Logit(rate * n, n) : null;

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

    private static (double Z, double Weight) Logit(double claims, double n) =>
        (Math.Log((claims + 0.5) / (n - claims + 0.5)), n * (claims + 1) * (n - claims + 1) / ((n + 1) * (n + 2)));
}
