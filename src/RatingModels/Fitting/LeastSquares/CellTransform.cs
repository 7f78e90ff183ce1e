namespace RatingModels;

/// <summary>Takes each cell's rate to the scale of the link, with the weight that it has there, and back again.</summary>
internal static class CellTransform
{
    /// <summary>The frame whose response is Z, less any offset, and whose weight is w.</summary>
    public static Frame Apply(ModelSpec spec, Frame cells, string source)
    {
        var transform = spec.Family.TransformFor(spec.Link) ?? throw new RefusalException(
            $"{Names.Spell(spec.Method)} is not defined for the {spec.Family} family with the {spec.Link} link. "
            + "It takes binomial with logit, poisson or gamma with log, and gaussian with identity; otherwise use irls.");
        if (spec.Family.Range == ResponseRange.Proportion
            && Array.FindIndex(cells.Response, LikelihoodCriterion.IsAboveOne) is >= 0 and var first)
        {
            var claims = cells.Response[first] * cells.Weight[first];
            var exposure = cells.Weight[first];
            throw new RefusalException(
                Invariant($"{source}: the cell {cells.Describe(first)} has {claims:G6} claims on an exposure of {exposure:G6}, ")
                + Invariant($"so it has no logit ({cells.Response.Count(LikelihoodCriterion.IsAboveOne):N0} cells are like it). ")
                + "Use wider bands, the poisson family or irls.")
            { File = source };
        }

        if (ChangesNothing(spec, cells))
            return cells with { WithinSquares = null };
        var (response, weight) = (new double[cells.Count], new double[cells.Count]);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            (response[cell], weight[cell]) = transform(cells.Response[cell], cells.Weight[cell]);
            response[cell] -= cells.Offset?[cell] ?? 0;
        }

        return cells with { Response = response, Weight = weight, Offset = null, WithinSquares = null };
    }

    /// <summary>Each cell's rate from its fitted Z.</summary>
    public static double[] Undo(ModelSpec spec, Frame cells, double[] fitted)
    {
        double Rate(int cell)
        {
            var rate = spec.Link.Mean(fitted[cell] + (cells.Offset?[cell] ?? 0));
            return spec.BackTransform == BackTransform.InverseLink
                ? rate
                : rate + ((spec.Link == Link.Logit ? rate : 0) - 0.5) / cells.Weight[cell];
        }

        return ChangesNothing(spec, cells) ? fitted : RowArrays.Make(cells.Count, Rate);
    }

    // So it is for points, whose cells may be as many as the policies, and are then not worth copying.
    private static bool ChangesNothing(ModelSpec spec, Frame cells) =>
        spec.Family is GaussianFamily && spec.Link == Link.Identity && cells.Offset is null;
}
