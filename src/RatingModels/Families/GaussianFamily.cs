namespace RatingModels;

internal sealed class GaussianFamily() : Family("gaussian", ResponseRange.Any, Link.Identity, estimatesDispersion: true)
{
    internal override Link CanonicalLink => Link.Identity;

    internal override bool DevianceIsSquares => true;

    internal override GroupSummary Summary => new((y, mean) => (y - mean) * (y - mean), TypicalRow.GeometricMean);

    internal override Func<double, double, (double Z, double Weight)>? TransformFor(Link link) =>
        link == Link.Identity ? (mean, weight) => (mean, weight) : null;

    internal override void Evaluate(Block block)
    {
        Span<double> y = block.Response, mean = block.Mean, deviance = block.UnitDeviance;
        Dense.Fill(block.Precision, 1);
        block.VarianceGrowth.Clear();
        for (var i = 0; i < y.Length; i++)
            deviance[i] = (y[i] - mean[i]) * (y[i] - mean[i]);
    }

    internal override double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion)
    {
        var sum = 0.0;
        foreach (var precision in weight)
            sum -= Math.Log(2 * Math.PI * dispersion / precision) / 2;
        return sum;
    }
}
