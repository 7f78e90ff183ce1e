namespace RatingModels;

/// <summary>
/// States a model's effects about a new origin: for each factor, the average of its levels in given shares.
/// A share of 1 makes that level the base. The model must hold the margins of its terms.
/// </summary>
internal sealed class Rebasing(Layout layout, IReadOnlyDictionary<Predictor, double[]> shares)
{
    public static Rebasing ToLevels(Layout layout, IReadOnlyDictionary<Predictor, int> levels) =>
        new(layout, levels.ToDictionary(pair => pair.Key, pair => RowArrays.Make(pair.Key.Width, level => level == pair.Value ? 1 : 0)));

    public static Rebasing ToMean(Layout layout, Frame frame, double[] weights) => new(layout, Shares(frame, weights));

    /// <summary>Each level's share of the weights, by factor.</summary>
    public static Dictionary<Predictor, double[]> Shares(Frame frame, double[] weights)
    {
        var total = weights.Total();
        return frame.Levels.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(pair.Value.Sum(weights), sum => sum / total));
    }

    /// <summary>A slot's new coefficient in terms of the old: its own term centred, plus the averages that higher terms give up.</summary>
    public Contrast Of(int slot)
    {
        var own = layout.TermOf(slot);
        var higher = layout.Terms.Where(term => term.Term.Contains(own.Term) && term.Curves.Count() == own.Curves.Count());
        return new Contrast(higher.SelectMany(term => term.Predictors.Aggregate(
            Enumerable.Repeat((Slot: term.FirstSlot, Weight: 1.0), 1),
            (parts, predictor) =>
                from part in parts
                from level in Along(predictor, own, slot)
                select (part.Slot + level.Index * term.Stride(predictor), part.Weight * level.Weight))));
    }

    private IEnumerable<(int Index, double Weight)> Along(Predictor predictor, TermLayout own, int slot)
    {
        if (predictor is CurvePredictor)
            return [(own.Index(slot, predictor), 1)];
        var level = own.Predictors.Contains(predictor) ? own.Index(slot, predictor) : -1;
        return shares[predictor].Select((share, index) => (index, Weight: level < 0 ? share : (index == level ? 1 : 0) - share))
            .Where(part => part.Weight != 0);
    }
}
