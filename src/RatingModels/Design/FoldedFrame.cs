namespace RatingModels;

/// <summary>
/// A coded frame under some folds. A fold weighs each observation by 0 or 1, and those at 0 are passed over, so that they cost no time
/// and count in no degrees of freedom. Both parts keep the whole's predictors: coefficients fitted to one apply to the other.
/// </summary>
/// <param name="whole">The rows or cells.</param>
/// <param name="foldOf">The fold in which each is held out, from 0; or -1 for one that is only ever fitted.</param>
internal sealed class FoldedFrame(Frame whole, int[] foldOf)
{
    public int Count { get; } = foldOf.Max() + 1;

    public FramePart Learning(int fold) => Where(row => foldOf[row] != fold);

    public FramePart HeldOut(int fold) => Where(row => foldOf[row] == fold);

    private FramePart Where(Func<int, bool> test)
    {
        int[] rows = [.. Enumerable.Range(0, whole.Count).Where(test)];
        var levels = whole.Levels.ToDictionary(pair => pair.Key, pair => pair.Value.Select(rows));
        var values = whole.Values.ToDictionary(pair => pair.Key, pair => pair.Value.Select(rows));
        var frame = new Frame(
            whole.Predictors, levels, values, whole.Response.Select(rows), whole.Weight.Select(rows), whole.Offset?.Select(rows));
        return new(rows, frame with { WithinSquares = whole.WithinSquares?.Select(rows) });
    }
}

/// <summary>Some observations of a frame, with their positions in it.</summary>
internal sealed record FramePart(int[] Rows, Frame Frame)
{
    /// <summary>The part as it would be coded by itself, from its rows of the table, so that nothing is learnt from the others.</summary>
    public Frame LearntAlone(Dataset data)
    {
        var predictors = Frame.Predictors.ToDictionary();
        var levels = Frame.Levels.ToDictionary();
        var values = new Dictionary<Predictor, double[]>();

        // A factor that lacks a level here is learnt fold by fold: that level is unseen, and can be no base nor count in a variance.
        // Merged groups are read again too, as each stands where its first level present does.
        bool Differs(FactorPredictor factor) => (factor.Placement.Rule.Groups.Count > 0 || Frame.Levels[factor].Present().Contains(false))
            && !factor.Placement.Rule.Read(factor.Name, data).Levels.SequenceEqual(factor.Levels);

        // A penalised factor may learn more than its levels: its edges, its groups or its neighbours.
        foreach (var factor in Frame.Factors.Where(factor => factor.Variable is PenalisedFactor || Differs(factor)))
        {
            var own = factor.Variable.Learn(factor.Name, data, Frame.Weight);
            predictors[factor.Variable] = own.Predictor;
            levels.Remove(factor);
            levels[own.Predictor] = own.Levels!;
        }

        // So is every curve, whose range, end knots and scaling come from the learning rows.
        foreach (var (curve, numbers) in Frame.Values)
        {
            predictors[curve.Variable] = curve.Variable.Learn(curve.Name, data, Frame.Weight).Predictor;
            values[predictors[curve.Variable]] = numbers;
        }

        return Frame with { Predictors = predictors, Levels = levels, Values = values };
    }
}
