namespace RatingModels;

/// <summary>Says in plain words what a fit could not estimate, and what else its user should know.</summary>
internal static class FitWarnings
{
    private const string ThinLevelRemedy = "Merge such levels with others, fix their relativities, or use credible().";

    // Second differences leave a line free, which falls without end if the claims are all at one end of the levels.
    private const double UnboundedError = 1e4;

    public static IEnumerable<Warning> Of(ModelFit fit) =>
        new[]
        {
            NotConverged(fit), NoClaims(fit), Separation(fit), Boundary(fit), NoData(fit), Unbalanced(fit),
            NegativeRates(fit), CountedTwice(fit), MeanOverGaps(fit),
        }
        .OfType<Warning>()
        .Concat(Aliased(fit)).Concat(Pooled(fit)).Concat(UnknownLevels(fit)).Concat(FewValues(fit)).Concat(Identifiers(fit))
        .Concat(Orders(fit))
        .Concat(fit.Data.Coded.Factors.SelectMany(factor => LevelSlips.Of(factor.Variable, factor.Levels)));

    private static Warning? NotConverged(ModelFit fit) => fit.Converged ? null : new(
        "not-converged",
        Invariant($"The fit did not converge in {fit.Iterations} {(fit.Iterations == 1 ? "iteration" : "iterations")}, ")
        + "and its figures are only its last state. "
        + $"Try {Setting.MaxIterations.IfOffered($"more iterations ({Setting.MaxIterations}), ")}"
        + "the family's default link, fewer or wider levels, or a cap on extreme values.");

    // Found from the totals, since the least-squares methods and the identity link give such a level a finite estimate.
    private static Warning? NoClaims(ModelFit fit)
    {
        var ofFactors = fit.Solution.Layout.Terms.Where(term => !term.HasCurves).Select(term => term.Name).ToHashSet();
        var penalised = fit.Solution.Layout.Terms.Where(term => term.IsPenalised).Select(term => term.Name).ToHashSet();
        var shared = fit.Coefficients.Where(level => level is { Actual: > 0, Estimate: not (null or 0) })
            .Select(level => (level.Term, level.Estimate)).ToHashSet();
        bool IsUnsupported(Coefficient level) => level is { Exposure: > 0, Actual: 0, Status: not CoefficientStatus.Fixed }
            && ((fit.Spec.Family.Range != ResponseRange.Any && !penalised.Contains(level.Term))
                || level.Status == CoefficientStatus.NoClaims || (fit.Spec.Link.IsUnitless && level.StandardError > UnboundedError))
            && !shared.Contains((level.Term, level.Estimate));
        var levels = fit.FreeCoefficients.Where(level => ofFactors.Contains(level.Term) && IsUnsupported(level)).ToList();
        var effect = fit.Criterion.IsLeastSquares ? "Their fitted rates rest on the half claim that least squares adds to each cell."
            : fit.Spec.Link.IsUnitless ? "Their fitted rate is nil, which is no price; the other estimates are the limiting ones."
            : "Their fitted rates are as low as the model allows, which is no price.";
        return levels.Count == 0
            ? null
            : new("no-claims", $"These levels have exposure and no claims: {Describe(levels)}. {effect} {ThinLevelRemedy}");
    }

    private static Warning? Separation(ModelFit fit) => With(fit, CoefficientStatus.Separated) is [_, ..] levels
        ? new("separation", "These have no finite estimate, "
            + $"because together they pick out rows with no claims, or with nothing but claims: {Describe(levels)}. "
            + $"The other estimates are the limiting ones. {ThinLevelRemedy} "
            + "If such a cell is at a base level, another base leaves more of them finite.")
        : null;

    private static Warning? Boundary(ModelFit fit) => fit.Solution is NewtonSolution { IsOnBoundary: true }
        ? new("boundary", $"The best fit holds some rates at the very edge of their range, where standard errors do not apply. "
            + $"The {fit.Spec.Family.DefaultLink} link has no such edge.")
        : null;

    private static Warning? NoData(ModelFit fit) => With(fit, CoefficientStatus.NoData) is [_, ..] levels
        ? new("no-data", $"No row has these combinations, so they have no estimate: {Describe(levels)}.")
        : null;

    private static Warning? Unbalanced(ModelFit fit) =>
        fit.Criterion.IsLeastSquares && Math.Abs(fit.ActualTotal) > 0
        && fit.FittedTotal / fit.ActualTotal - 1 is var miss && Math.Abs(miss) > 0.05
        ? new("unbalanced", Invariant($"The fitted total, {fit.FittedTotal:#,0.##}, is {CellFormat.Change().Show(miss)} ")
            + Invariant($"off the actual, {fit.ActualTotal:#,0.##}. ")
            + "Least squares is biased where cells are thin. Use fewer or wider levels, or irls.")
        : null;

    private static Warning? CountedTwice(ModelFit fit) =>
        fit.Spec.Exposure is { } exposure && fit.Spec.Formula.Offsets.Any(offset => Names.Match(offset.Column, exposure))
        ? new("exposure-twice", $"'{exposure}' is both the exposure and in an offset, so it counts twice. "
            + $"The exposure alone does the work of R's offset(log({exposure})).")
        : null;

    private static Warning? MeanOverGaps(ModelFit fit) => fit.Spec.Base.IsMean && Gaps(fit) is [_, ..] gaps
        ? new("mean-not-unique", $"The means count {Describe(gaps)} as having no effect, which the data does not show. "
            + "The fitted rates hold, but read the effects against a base level instead.")
        : null;

    private static List<Coefficient> Gaps(ModelFit fit) =>
        [.. With(fit, CoefficientStatus.Aliased), .. With(fit, CoefficientStatus.NoData)];

    private static Warning? NegativeRates(ModelFit fit) =>
        fit.Spec.BackTransform == BackTransform.Empirical && fit.Rates.Count(rate => rate < 0) is > 0 and var cells
        ? new("negative-rates", Invariant($"Taking away half a claim leaves {cells:N0} small cells with a negative rate. ")
            + "Use the inverse-link back-transform.")
        : null;

    private static IEnumerable<Warning> Aliased(ModelFit fit)
    {
        var layout = fit.Solution.Layout;
        return
            from alias in (fit.Solution as NewtonSolution)?.Aliases ?? []
            group alias by layout.TermOf(alias.Slot) into aliases
            let involved = aliases.SelectMany(alias => alias.Involved.Where(slot => slot != alias.Slot))
            let others = involved.Select(slot => layout.TermOf(slot).Name).Distinct().DefaultIfEmpty(Term.InterceptName)
            let lost = aliases.Select(alias => layout.Describe(alias.Slot))
            select new Warning("aliased", $"The data cannot tell {Names.List(lost)} from {Names.List(others)}, "
                + "which carry the effect. Drop one of the terms, or merge the levels that coincide.");
    }

    private static IEnumerable<Warning> Pooled(ModelFit fit) =>
        from factor in fit.Criterion.Estimator.Constraints.Directions.Keys
        where factor.Variable is not AbsoluteVariable
        let pools = fit.Coefficients.Where(level => level.Term == factor.Name && level.Estimate is not null)
            .GroupBy(level => level.Estimate, level => level.Level).Where(pool => pool.Count() > 1)
            .Select(pool => factor.IsPenalised && pool.Count() > 3 ? $"{pool.First()} = … = {pool.Last()}" : string.Join(" = ", pool))
                .ToList()
        where pools.Count > 0
        select new Warning("pooled", $"To keep '{factor.Name}' in order, these levels share a relativity: "
            + $"{string.Join("; ", pools)}. Standard errors take that as given.");

    private static IEnumerable<Warning> UnknownLevels(ModelFit fit) =>
        from merged in fit.Spec.Formula.Variables.Where(variable => variable.Rule.Groups.Count > 0)
        let levels = merged.Rule.Ungrouped.Read(merged.Column, fit.Data.Sums?.Groups ?? fit.Data.Table).Levels
        from unknown in merged.Rule.Groups.Keys.Except(levels)
        select new Warning("unknown-level", $"merge() names '{unknown}', and no row has that level of '{merged.Column}'. "
            + Names.Suggest(unknown, levels));

    private static IEnumerable<Warning> Orders(ModelFit fit) =>
    [
        .. fit.Data.Coded.Factors.SelectMany(factor => StatedOrder.Absent(factor.Variable, factor.Levels)),
        .. fit.Data.Coded.Factors.Except(fit.Criterion.Estimator.Constraints.Directions.Keys.OfType<FactorPredictor>())
            .SelectMany(StatedOrder.LackingToSmooth),
        .. fit.Criterion.Estimator.Constraints.Directions.Keys.OfType<FactorPredictor>()
            .SelectMany(factor => StatedOrder.Lacking(factor.Variable, factor.Name, factor.Levels)),
    ];

    private static IEnumerable<Warning> FewValues(ModelFit fit)
    {
        foreach (var (curve, values) in fit.Data.Coded.Values.Where(pair => pair.Key.Variable is { IsPlain: true, Source: ColumnValue }))
        {
            if (values.Few(12) is { Length: >= 3 } distinct && Array.TrueForAll(distinct, double.IsInteger))
            {
                yield return new Warning("few-values", Invariant($"'{curve.Name}' has only {distinct.Length} values, all whole numbers, ")
                    + $"and is fitted as a straight line. If they are codes for levels, write factor({curve.Variable.Text}).");
            }
            else if (values.Length == fit.Rows.Used.Rows && CountsUp(values))
            {
                yield return new Warning("identifier", $"'{curve.Name}' is a whole number that rises with every row, and is fitted as a "
                    + "straight line. If it is an identifier, take it out of the formula.");
            }
        }
    }

    private static bool CountsUp(double[] values)
    {
        var row = 1;
        while (row < values.Length && values[row] > values[row - 1] && double.IsInteger(values[row]))
            row++;
        return row == values.Length && row > 200;
    }

    private static IEnumerable<Warning> Identifiers(ModelFit fit) =>
        from factor in fit.Data.Coded.Factors
        where !factor.IsPenalised && factor.Width > 200 && factor.Width > fit.Rows.Used.Rows / 2
        select new Warning("identifier", Invariant($"'{factor.Name}' has {factor.Width:N0} levels in {fit.Rows.Used.Rows:N0} rows. ")
            + "If it is an identifier, take it out of the formula; otherwise band it, or use credible().");

    private static List<Coefficient> With(ModelFit fit, CoefficientStatus status) =>
        [.. fit.Coefficients.Where(level => level.Status == status)];

    private static string Describe(IEnumerable<Coefficient> levels) =>
        Names.List(levels.Select(level => $"{level.Term} {level.Level}".TrimEnd()));
}
