namespace RatingModels;

/// <summary>What a term's penalty is made of: Σ strength × Σ (cᵀβ)², or |cᵀβ|, over the contrasts c of each part.</summary>
/// <param name="Parts">The parts, each of which has a strength of its own.</param>
/// <param name="Strengths">Those strengths, if the formula gives them.</param>
internal sealed record Roughness(IReadOnlyList<IReadOnlyList<Contrast>> Parts, IReadOnlyList<double>? Strengths)
{
    public bool IsAbsolute { get; init; }

    /// <summary>
    /// The differences of an order along some slots, Δᵏβ, whose weights are the binomial coefficients with alternate signs.
    /// </summary>
    public static List<Contrast> Differences(IReadOnlyList<int> chain, int order)
    {
        double[] weights = [1];
        for (var done = 0; done < order; done++)
            weights = [.. weights.Prepend(0).Zip(weights.Append(0), (before, own) => before - own)];
        Contrast From(int first) => new(weights.Select((weight, step) => (chain[first + step], weight)));
        return [.. Enumerable.Range(0, Math.Max(0, chain.Count - order)).Select(From)];
    }

    /// <summary>Each of some slots less the last, which is their centre.</summary>
    public static List<Contrast> Deviations(int count) =>
        [.. Enumerable.Range(0, count - 1).Select(slot => new Contrast([(slot, 1), (count - 1, -1)]))];

    /// <summary>The same among a model's slots, of which the term's start at <paramref name="firstSlot"/>.</summary>
    public Roughness From(int firstSlot)
    {
        Contrast Moved(Contrast contrast) => new(contrast.Parts.Select(part => (firstSlot + part.Slot, part.Weight)));
        return this with { Parts = [.. Parts.Select(part => part.Select(Moved).ToList())] };
    }
}
