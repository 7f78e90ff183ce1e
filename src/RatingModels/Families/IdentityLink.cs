namespace RatingModels;

internal sealed class IdentityLink() : Link("identity")
{
    internal override bool IsUnitless => false;

    internal override double Predictor(double mean) => mean;

    internal override double Mean(double predictor) => predictor;

    internal override void Invert(Block block)
    {
        block.Predictor.CopyTo(block.Mean);
        Dense.Fill(block.Slope, 1);
        block.SlopeGrowth.Clear();
    }
}
