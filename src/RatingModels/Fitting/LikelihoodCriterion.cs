namespace RatingModels;

/// <summary>The criterion of IRLS: the family's deviance, fitted on cells where that is quicker but stated on rows.</summary>
internal static class LikelihoodCriterion
{
    public static Criterion For(ModelSpec spec, ModelData data)
    {
        var criterion = AbsoluteTuning.Settle(Unsettled(spec, data) with { Data = data }, spec.Formula, data);
        return spec.Formula.IsPenalised || spec.Family.NeedsShape ? Tuning.Settle(criterion, spec.Formula) : criterion;
    }

    /// <summary>Whether a rate is more than one claim for each unit of exposure, rounding aside.</summary>
    public static bool IsAboveOne(double rate) => rate > 1 + 1e-12;

    private static Criterion Unsettled(ModelSpec spec, ModelData data)
    {
        if (spec.Family.Range == ResponseRange.Proportion && RowsAboveOne(data) is > 0 and var rows)
            return OnCellsAlone(spec, data, rows);
        var onCells = spec.Family.ReducesToCells && data.CellsPay;
        var frame = onCells ? data.CellFrame : data.Rows;
        return new Criterion(EstimatorFor(spec, data, frame), frame, onCells, data.Coded)
        {
            Sums = data.Sums,
            SummedRows = data.Held.Data.Condensation is null ? null : data.Held.Account.Used.Rows,
            WithinCells = data.Sums?.WithinDeviance(spec.Family, frame) ?? (onCells ? WithinCells(spec.Family, data) : 0),
        };
    }

    private static long RowsAboveOne(ModelData data) =>
        data.Sums?.RowsAboveOne ?? (IsAboveOne(data.Rows.Response.Extremes().Highest) ? data.Rows.Response.Count(IsAboveOne) : 0);

    private static Estimator EstimatorFor(ModelSpec spec, ModelData data, Frame frame) =>
        Criterion.EstimatorFor(spec, data, frame, needsClaims: spec.Link.IsUnitless);

    // A row with one claim in a tenth of a year is no binomial observation, but its cell usually is.
    private static Criterion OnCellsAlone(ModelSpec spec, ModelData data, long rows)
    {
        var cells = data.CellFrame with { WithinSquares = null };
        RefuseLevelsAboveOne(cells, data.Source);
        var above = Enumerable.Range(0, cells.Count).Where(cell => IsAboveOne(cells.Response[cell])).ToList();
        List<Warning> warnings =
        [
            new("statistics-on-cells", Invariant(
                $"{rows:N0} rows have more claims than exposure, so the binomial deviance, ")
                + Invariant($"degrees of freedom and AIC are those of the {cells.Count:N0} cells.")),
        ];
        if (above.Count > 0)
        {
            warnings.Add(new("deviance-undefined", Invariant($"{above.Count:N0} cells have more claims than exposure, ")
                + $"the first being {cells.Describe(above[0])}. "
                + "The estimates and changes in deviance hold, but the residual deviance is not defined. "
                + "The poisson family has no such limit."));
        }

        var estimator = EstimatorFor(spec, data, cells);
        return new Criterion(estimator, cells, OnCells: true, cells) { HasDeviance = above.Count == 0, Warnings = warnings };
    }

    private static void RefuseLevelsAboveOne(Frame cells, string source)
    {
        const string Problem = "more claims than exposure, which no probability can fit. "
            + "Give the number of trials as the exposure, or use the poisson family.";
        var claims = Dense.Products(cells.Response, cells.Weight);
        if (claims.Total() >= cells.Weight.Total())
            throw new RefusalException($"{source}: the rows together have as many or {Problem}") { File = source };
        foreach (var factor in cells.Factors.Where(factor => !factor.IsPenalised))
        {
            var codes = cells.Levels[factor];
            var rates = codes.Sum(claims).Zip(codes.Sum(cells.Weight), (total, exposure) => total / exposure).ToList();
            if (rates.FindIndex(IsAboveOne) is >= 0 and var level)
            {
                throw new RefusalException($"{source}: {factor.Name} {factor.Levels[level]} has {Problem}")
                { File = source, Column = factor.Name, Value = factor.Levels[level] };
            }
        }
    }

    private static double WithinCells(Family family, ModelData data)
    {
        var (cellOf, cellMeans) = (data.Cells.CellOf, data.CellFrame.Response);
        return family.Sum(data.Rows.Response, data.Rows.Weight, FillMeans, Deviance, data.Workers);

        void FillMeans(int start, Span<double> means)
        {
            var cells = cellOf.Span;
            for (var i = 0; i < means.Length; i++)
                means[i] = cellMeans[cells[start + i]];
        }

        // A cell whose mean is at the end of its range has every row there too, and no deviance.
        static double Deviance(int start, Block block)
        {
            Span<double> y = block.Response, mean = block.Mean, deviance = block.UnitDeviance;
            for (var i = 0; i < y.Length; i++)
                deviance[i] = y[i] == mean[i] || !double.IsFinite(deviance[i]) ? 0 : deviance[i];
            return Dense.Dot(deviance, block.Weight);
        }
    }
}
