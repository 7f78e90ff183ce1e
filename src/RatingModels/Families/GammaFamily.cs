using MathNet.Numerics;

namespace RatingModels;

internal sealed class GammaFamily() : Family("gamma", ResponseRange.Positive, Link.Log, estimatesDispersion: true)
{
    internal override Link CredibleLink => Link.Log;

    internal override double? MarginalPower => 2;

    internal override Link CanonicalLink => Link.Inverse;

    internal override GroupSummary Summary =>
        new((y, mean) => 2 * ((y - mean) / mean - new RowFigure.Log(y / mean)), TypicalRow.GeometricMean, new RowFigure.Weight());

    internal override Func<double, double, (double Z, double Weight)>? TransformFor(Link link) =>
        link == Link.Log ? (mean, weight) => (Math.Log(mean), weight) : null;

    internal override void Evaluate(Block block)
    {
        Span<double> y = block.Response, mean = block.Mean;
        Span<double> precision = block.Precision, growth = block.VarianceGrowth, deviance = block.UnitDeviance;
        for (var i = 0; i < y.Length; i++)
        {
            var reciprocal = 1 / mean[i];
            (precision[i], growth[i], deviance[i]) = (reciprocal * reciprocal, 2 * reciprocal, y[i] * reciprocal);
        }

        Transcendental.Log(deviance);
        for (var i = 0; i < y.Length; i++)
            deviance[i] = (y[i] - mean[i]) * growth[i] - 2 * deviance[i];
    }

    internal override double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion)
    {
        var sum = 0.0;
        for (var row = 0; row < response.Length; row++)
        {
            var shape = weight[row] / dispersion;
            sum += shape * (Math.Log(shape) - 1) - SpecialFunctions.GammaLn(shape) - Math.Log(response[row]);
        }

        return sum;
    }
}
