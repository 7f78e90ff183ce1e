namespace RatingModels;

internal sealed class LogLink() : Link("log")
{
    // Within this, a cubed mean and its reciprocal stay finite.
    private const double Furthest = 230;

    internal override bool HasRelativities => true;

    internal override double Predictor(double mean) => Math.Log(mean);

    internal override double Mean(double predictor) => Math.Exp(predictor);

    internal override void Invert(Block block)
    {
        var mean = block.Mean;
        Dense.CopyAtLeast(mean, block.Predictor, -Furthest);
        Transcendental.Exp(mean);
        mean.CopyTo(block.Slope);
        Dense.Fill(block.SlopeGrowth, 1);
    }
}
