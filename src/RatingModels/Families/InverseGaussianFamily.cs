namespace RatingModels;

internal sealed class InverseGaussianFamily() : Family("inverse-gaussian", ResponseRange.Positive, Link.Log, estimatesDispersion: true)
{
    internal override GroupSummary Summary => new((y, mean) => (y - mean) * (y - mean) / mean / mean / y, TypicalRow.GeometricMean);

    internal override void Evaluate(Block block)
    {
        Span<double> y = block.Response, mean = block.Mean;
        Span<double> precision = block.Precision, growth = block.VarianceGrowth, deviance = block.UnitDeviance;
        for (var i = 0; i < y.Length; i++)
        {
            var reciprocal = 1 / mean[i];
            var miss = (y[i] - mean[i]) * reciprocal;
            (precision[i], growth[i], deviance[i]) = (reciprocal * reciprocal * reciprocal, 3 * reciprocal, miss * miss / y[i]);
        }
    }

    internal override double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion)
    {
        var sum = 0.0;
        for (var row = 0; row < response.Length; row++)
            sum -= Math.Log(2 * Math.PI * dispersion / weight[row] * response[row] * response[row] * response[row]) / 2;
        return sum;
    }
}
