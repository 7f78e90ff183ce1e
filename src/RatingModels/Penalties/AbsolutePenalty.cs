namespace RatingModels;

/// <summary>The strength of an absolute penalty.</summary>
/// <param name="Value">What the sum of the sizes is multiplied by.</param>
/// <param name="Order">For labels that have no order of their own, the levels in the order in which they are fused.</param>
internal sealed record AbsoluteStrength(double Value, ValueList<int>? Order) : Strength
{
    public override IReadOnlyList<double> ByPart => [Value];

    /// <summary>What is penalised: each is one slot less another, or the slope of a line.</summary>
    public IReadOnlyList<Contrast> Contrasts(TermLayout term) => Value == 0 ? []
        : Order is null ? term.Roughness!.Parts[0]
        : Roughness.Differences([.. Order.Select(level => term.FirstSlot + level)], 1);

    public override Penalty On(TermLayout term, Family family, Link link, double scale) => new AbsolutePenalty(term, Contrasts(term));

    public override bool Agrees(Strength? before) => Equals(before);
}

/// <summary>Σ strength × |cᵀβ|. It settles its slots, but has no smooth part: the solver takes the whole of it as corners.</summary>
internal sealed class AbsolutePenalty(TermLayout term, IReadOnlyList<Contrast> contrasts) : Penalty(term, contrasts)
{
    protected override double Measure(double[] values, Span<double> scores, Span<double> information, bool observed) => 0;
}
