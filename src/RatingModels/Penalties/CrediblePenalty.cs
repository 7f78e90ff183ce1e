namespace RatingModels;

/// <summary>
/// Draws a credible factor's levels towards the collective, by a conjugate prior: the deviance of one pseudo-observation for each level,
/// whose predictor is that level's effect alone and whose response is what an effect of 0 gives. Under the logit the effect is
/// added to the collective's log odds, which makes it a beta prior whose mean is the collective.
/// </summary>
/// <param name="term">The factor.</param>
/// <param name="constant">Bühlmann's k, which is each pseudo-observation's working weight.</param>
/// <param name="rate">The collective's rate.</param>
/// <param name="family">The family.</param>
/// <param name="link">The log or the logit.</param>
internal sealed class CrediblePenalty(TermLayout term, double constant, double rate, Family family, Link link)
    : Penalty(term, [.. term.Slots.Select(Contrast.Of)])
{
    private readonly double[] responses = RowArrays.Filled(term.Size, link == Link.Logit ? rate : 1);
    private readonly double[] weights = RowArrays.Filled(term.Size, link == Link.Logit ? constant / (rate * (1 - rate)) : constant);

    protected override double Measure(double[] values, Span<double> scores, Span<double> information, bool observed)
    {
        var origin = link.Predictor(responses[0]);
        var deviance = 0.0;
        for (var start = 0; start < values.Length; start += Block.Capacity)
        {
            var block = Block.Load(responses, weights, start, values.Length);
            Dense.Fill(block.Predictor, origin);
            Dense.AddMultiple(block.Predictor, values.AsSpan(start), 1);
            link.Invert(block);
            deviance += block.Differentiate(family, scores[start..], information[start..], observed && family.CanonicalLink != link);
        }
        return deviance;
    }
}
