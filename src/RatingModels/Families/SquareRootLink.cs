namespace RatingModels;

internal sealed class SquareRootLink() : Link("sqrt")
{
    internal override bool IsUnitless => false;

    internal override double Predictor(double mean) => Math.Sqrt(mean);

    internal override double Mean(double predictor) => predictor > 0 ? predictor * predictor : double.NaN;

    internal override void Invert(Block block)
    {
        Span<double> predictor = block.Predictor, mean = block.Mean, slope = block.Slope, growth = block.SlopeGrowth;
        for (var i = 0; i < mean.Length; i++)
            (mean[i], slope[i], growth[i]) = (Mean(predictor[i]), 2 * predictor[i], 1 / predictor[i]);
    }
}
