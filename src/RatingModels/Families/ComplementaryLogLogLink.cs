namespace RatingModels;

internal sealed class ComplementaryLogLogLink() : Link("cloglog")
{
    internal override bool IsForProportions => true;

    internal override double Predictor(double mean) => Math.Log(-Math.Log(1 - mean));

    internal override double Mean(double predictor) => OfHazard(Math.Exp(predictor));

    internal override void Invert(Block block)
    {
        Span<double> predictor = block.Predictor, mean = block.Mean, slope = block.Slope, hazard = block.SlopeGrowth;

        // Beyond these bounds the mean would round to 0 or 1.
        for (var i = 0; i < mean.Length; i++)
            hazard[i] = Math.Clamp(predictor[i], -230, 3.55);
        Transcendental.Exp(hazard);
        for (var i = 0; i < mean.Length; i++)
        {
            mean[i] = OfHazard(hazard[i]);
            (slope[i], hazard[i]) = (hazard[i] * (1 - mean[i]), 1 - hazard[i]);
        }
    }

    // 1 - exp(-hazard), in a form that keeps its digits when that is small.
    private static double OfHazard(double hazard) => 2 / (1 + 1 / Math.Tanh(hazard / 2));
}
