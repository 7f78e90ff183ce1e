using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace RatingModels;

internal sealed class PoissonFamily(bool quasi) : Family(quasi ? "quasi-poisson" : "poisson", ResponseRange.NonNegative, Link.Log, quasi)
{
    internal override Link CredibleLink => Link.Log;

    internal override Link CanonicalLink => Link.Log;

    internal override bool IsForCounts => true;

    internal override Family ChiSquare => new ChiSquareFamily(EstimatesDispersion);

    internal override string WiderFamilies => "quasi-poisson or negative-binomial";

    internal override GroupSummary Summary => new(
        (y, mean) => 2 * (y * new RowFigure.Log(y / mean) - (y - mean)),
        TypicalRow.Mean,
        EstimatesDispersion ? [] : [new RowFigure.Claims()]);

    internal override Func<double, double, (double Z, double Weight)>? TransformFor(Link link) =>
        link == Link.Log ? (rate, n) => (Math.Log((rate * n + 0.5) / n), rate * n + 0.5) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Evaluate(Block block)
    {
        Span<Vector<double>> y = block.Lanes(block.Response), mean = block.Lanes(block.Mean);
        Span<Vector<double>> precision = block.Lanes(block.Precision), deviance = block.Lanes(block.UnitDeviance);
        for (var i = 0; i < y.Length; i++)
        {
            precision[i] = Vector<double>.One / mean[i];

            // The tiny addend keeps 0 ln 0 at 0 without a branch, and is lost in any other ratio.
            deviance[i] = y[i] * precision[i] + new Vector<double>(1e-300);
        }

        block.Precision.CopyTo(block.VarianceGrowth);
        Transcendental.Log(block.UnitDeviance);
        for (var i = 0; i < y.Length; i++)
            deviance[i] = 2 * (y[i] * deviance[i] - (y[i] - mean[i]));
    }

    internal override double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion)
    {
        var sum = EstimatesDispersion ? double.NaN : 0;
        for (var row = 0; row < response.Length; row++)
        {
            if (response[row] * weight[row] is > 0 and var claims)
                sum += claims * (Math.Log(claims) - 1) - SpecialFunctions.GammaLn(claims + 1);
        }

        return sum;
    }
}
