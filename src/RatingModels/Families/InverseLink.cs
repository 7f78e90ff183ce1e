namespace RatingModels;

internal sealed class InverseLink() : Link("inverse")
{
    internal override bool IsUnitless => false;

    internal override double Predictor(double mean) => 1 / mean;

    internal override double Mean(double predictor) => 1 / predictor;

    internal override void Invert(Block block)
    {
        Span<double> predictor = block.Predictor, mean = block.Mean, slope = block.Slope, growth = block.SlopeGrowth;
        for (var i = 0; i < mean.Length; i++)
        {
            mean[i] = Mean(predictor[i]);
            (slope[i], growth[i]) = (-mean[i] * mean[i], -2 * mean[i]);
        }
    }
}
