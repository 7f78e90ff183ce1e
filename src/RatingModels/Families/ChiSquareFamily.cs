namespace RatingModels;

/// <summary>
/// Bailey and Simon's criterion (A − E)² / E as a deviance. Its slope is a family's score with the variance 2μ² / (y + μ).
/// </summary>
internal sealed class ChiSquareFamily(bool estimatesDispersion)
    : Family("chi-square", ResponseRange.NonNegative, Link.Log, estimatesDispersion)
{
    internal override bool DevianceIsPearson => true;

    internal override string ObstacleToCells => "chi-square is not linear in the claims";

    internal override void Evaluate(Block block)
    {
        Span<double> y = block.Response, mean = block.Mean;
        Span<double> precision = block.Precision, growth = block.VarianceGrowth, deviance = block.UnitDeviance;
        for (var i = 0; i < y.Length; i++)
        {
            var reciprocal = 1 / mean[i];
            precision[i] = (y[i] + mean[i]) * reciprocal * reciprocal / 2;
            growth[i] = 2 * reciprocal - 1 / (y[i] + mean[i]);
            deviance[i] = (y[i] - mean[i]) * (y[i] - mean[i]) * reciprocal;
        }
    }
}
