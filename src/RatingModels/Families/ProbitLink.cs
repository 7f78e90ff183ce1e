using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RatingModels;

internal sealed class ProbitLink() : Link("probit")
{
    internal override bool IsForProportions => true;

    internal override double Predictor(double mean) => Normal.InvCDF(0, 1, mean);

    internal override double Mean(double predictor) => SpecialFunctions.Erfc(-predictor / Constants.Sqrt2) / 2;

    internal override void Invert(Block block)
    {
        Span<double> predictor = block.Predictor, mean = block.Mean, slope = block.Slope, growth = block.SlopeGrowth;
        for (var i = 0; i < mean.Length; i++)
        {
            // Beyond these bounds the mean would round to 0 or 1.
            var held = Math.Clamp(predictor[i], -21, 8);
            (mean[i], slope[i], growth[i]) = (Mean(held), Math.Exp(-held * held / 2) * Constants.InvSqrt2Pi, -held);
        }
    }
}
