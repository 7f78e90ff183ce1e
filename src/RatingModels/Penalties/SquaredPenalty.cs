namespace RatingModels;

/// <summary>The strength of each part of a squared penalty.</summary>
internal sealed record SquaredStrength(ValueList<double> Values) : Strength
{
    public override IReadOnlyList<double> ByPart => Values;

    public override Penalty On(TermLayout term, Family family, Link link, double scale) => SquaredPenalty.Of(term, Values);

    public override bool Agrees(Strength? before) => Equals(before);
}

/// <summary>Σ strength × (cᵀβ)², which is βᵀSβ.</summary>
internal sealed class SquaredPenalty(TermLayout term, IReadOnlyList<Contrast> contrasts, double[] strengths) : Penalty(term, contrasts)
{
    /// <summary>A part whose strength is 0 is left out, so that what it alone would settle counts as free.</summary>
    public static SquaredPenalty Of(TermLayout term, IReadOnlyList<double> strengths)
    {
        var parts = term.Roughness!.Parts.Zip(strengths).Where(part => part.Second > 0).ToList();
        double[] each = [.. parts.SelectMany(part => Enumerable.Repeat(part.Second, part.First.Count))];
        return new(term, [.. parts.SelectMany(part => part.First)], each);
    }

    protected override double Measure(double[] values, Span<double> scores, Span<double> information, bool observed)
    {
        strengths.CopyTo(information);
        Dense.Multiply(values, strengths, scores);
        var total = Dense.Dot(scores, values);
        Dense.Scale(scores, -1);
        return total;
    }
}
