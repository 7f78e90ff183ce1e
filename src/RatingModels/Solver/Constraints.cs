namespace RatingModels;

/// <summary>What is required of a model's main effects.</summary>
/// <param name="Fixed">For some factors, the effects to hold, by level.</param>
/// <param name="Directions">1 for a factor whose effects must rise in level order, -1 for one whose effects must fall.</param>
internal sealed record Constraints(
    IReadOnlyDictionary<Predictor, Dictionary<int, double>> Fixed, IReadOnlyDictionary<Predictor, int> Directions)
{
    public static Constraints None { get; } = new(new Dictionary<Predictor, Dictionary<int, double>>(), new Dictionary<Predictor, int>());

    public bool Bind(Layout layout) =>
        layout.Predictors.Any(predictor => Fixed.ContainsKey(predictor) || Directions.ContainsKey(predictor));

    /// <summary>1 if a term must rise, -1 if it must fall, and otherwise 0.</summary>
    public int DirectionOf(TermLayout term) => term.Predictors is [var only] ? Directions.GetValueOrDefault(only) : 0;

    public IReadOnlyDictionary<int, double> FixedEffects(Predictor factor) => Fixed.GetValueOrDefault(factor) ?? [];

    /// <summary>Holds the fixed levels' slots.</summary>
    public void Fix(Slots slots)
    {
        foreach (var term in slots.Layout.Terms.Where(term => term.Predictors.Count == 1))
        {
            foreach (var (level, effect) in FixedEffects(term.Predictors[0]))
                slots.Hold(term.FirstSlot + level, effect, CoefficientStatus.Fixed);
        }
    }
}
