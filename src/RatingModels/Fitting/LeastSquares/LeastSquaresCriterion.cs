namespace RatingModels;

/// <summary>The criterion of the least-squares methods: a weighted sum of squares of the cells' transformed rates.</summary>
internal static class LeastSquaresCriterion
{
    public static Criterion For(ModelSpec spec, ModelData data)
    {
        if (spec.Method == Method.Owls && data.Coded.Values.Keys.FirstOrDefault() is { } curve)
        {
            throw new RefusalException($"OWLS needs a weight for each level, and '{curve.Name}' is numeric. "
                + $"Cut it into bands, as in band({Formula.Quote(curve.Variable.Column)}, …), or use wls or irls.")
            { Column = curve.Variable.Column };
        }

        var cells = data.CellFrame;
        var frame = CellTransform.Apply(spec, cells, data.Source);
        var estimator = Criterion.EstimatorFor(spec, data, cells, needsClaims: false) with
        {
            Frame = frame,
            Family = Family.Gaussian,
            Link = Link.Identity,
            MaxIterations = Estimator.DefaultIterations,
        };
        var criterion = spec.Method switch
        {
            Method.Owls => WithProductWeights(estimator),
            Method.Seal => WithFittedWeights(estimator, spec, cells),
            _ => Criterion.OfSquares(estimator),
        };
        return criterion with { Observed = cells };
    }

    private static Criterion WithFittedWeights(Estimator estimator, ModelSpec spec, Frame cells)
    {
        if (spec.Link != Link.Logit)
        {
            throw new RefusalException($"seal is defined for the binomial family with the logit link, "
                + $"not for {spec.Family} with {spec.Link}. Use wls or irls.");
        }
        var (solution, round, change) = (estimator.Estimate(spec.Formula.Terms), 1, double.MaxValue);
        for (; change > 1e-10 && round < spec.MaxIterations; round++)
        {
            var before = solution.Means;
            var rates = CellTransform.Undo(spec with { BackTransform = BackTransform.InverseLink }, cells, before);
            var weights = RowArrays.Make(cells.Count, cell => cells.Weight[cell] * rates[cell] * (1 - rates[cell]));
            estimator = estimator with { Frame = estimator.Frame with { Weight = weights } };
            solution = estimator.Estimate(spec.Formula.Terms, solution);
            change = before.Zip(solution.Means, (old, now) => Math.Abs(now - old)).Max();
        }

        return Criterion.OfSquares(estimator) with { Start = solution, Settled = change <= 1e-10, Iterations = round };
    }

    private static Criterion WithProductWeights(Estimator exact)
    {
        var frame = exact.Frame;
        var occupied = Cells.Of(frame.Count, frame.Levels.Values, []).Count;
        var isFull = occupied == frame.GridSize && occupied == frame.Count;
        var weights = new ProductWeights(exact with { IsOrthogonal = isFull });
        var percentEmpty = Math.Clamp(100 * (1 - occupied / frame.GridSize), 0.1, 99.9);
        var empty = new Warning("empty-cells",
            Invariant($"{frame.GridSize - occupied:N0} of the {frame.GridSize:N0} cells ({percentEmpty:0.#}%) are empty. ")
            + "OWLS is fitted on the others, where it is no longer orthogonal: its sums of squares depend on the order of the terms.");
        return Criterion.OfSquares(exact with { Frame = frame with { Weight = weights.OfCells }, IsOrthogonal = isFull }) with
        {
            ProductWeights = frame.Levels.Count > 0 ? weights : null,
            Warnings = occupied < frame.GridSize ? [empty] : [],
        };
    }
}
