namespace RatingModels;

internal sealed class LogitLink() : Link("logit")
{
    internal override bool HasRelativities => true;

    internal override bool IsForProportions => true;

    internal override double Predictor(double mean) => Math.Log(mean / (1 - mean));

    internal override double Mean(double predictor) => 1 / (1 + Math.Exp(-predictor));

    internal override void Invert(Block block)
    {
        Span<double> predictor = block.Predictor, mean = block.Mean, slope = block.Slope, growth = block.SlopeGrowth;

        // Beyond these bounds the mean would round to 0 or 1.
        for (var i = 0; i < mean.Length; i++)
            mean[i] = -Math.Clamp(predictor[i], -230, 36);
        Transcendental.Exp(mean);
        for (var i = 0; i < mean.Length; i++)
        {
            mean[i] = 1 / (1 + mean[i]);
            slope[i] = mean[i] * (1 - mean[i]);
            growth[i] = 1 - 2 * mean[i];
        }
    }
}
