namespace RatingModels;

/// <summary>The criterion of the least-squares methods: a weighted sum of squares of the cells' transformed rates.</summary>
internal static class LeastSquaresCriterion
{
    public static Criterion For(ModelSpec spec, ModelData data)
    {
        if (spec.Method == Method.Owls && data.Rows.Values.Keys.FirstOrDefault() is { } curve)
        {
            throw new RefusalException($"OWLS needs a weight for each level, and '{curve.Name}' is numeric. "
                + $"Cut it into bands, as in band({Formula.Quote(curve.Variable.Column)}, …), or use wls or irls.")
            { Column = curve.Variable.Column };
        }

        var cells = data.CellFrame;
        var frame = CellTransform.Apply(spec, cells, data.Table.Source);
        var estimator = Criterion.EstimatorFor(spec, data, cells, needsClaims: false) with { Frame = frame, Family = Family.Gaussian, Link = Link.Identity };
        return (spec.Method == Method.Owls ? WithProductWeights(estimator) : Criterion.OfSquares(estimator)) with { Observed = cells };
    }

    private static Criterion WithProductWeights(Estimator exact)
    {
        var frame = exact.Frame;
        var occupied = Cells.Of(frame.Count, frame.Levels.Values, []).Count;
        var isFull = occupied == frame.GridSize && occupied == frame.Count;
        var weights = new ProductWeights(exact with { IsOrthogonal = isFull });
        var empty = new Warning("empty-cells", Invariant($"{frame.GridSize - occupied:N0} of the {frame.GridSize:N0} cells ({100 * (1 - occupied / frame.GridSize):0.#}%) are empty. ")
            + "OWLS is fitted on the others, where it is no longer orthogonal: its sums of squares depend on the order of the terms.");
        return Criterion.OfSquares(exact with { Frame = frame with { Weight = weights.OfCells }, IsOrthogonal = isFull }) with
        {
            ProductWeights = weights,
            Warnings = occupied < frame.GridSize ? [empty] : [],
        };
    }
}
