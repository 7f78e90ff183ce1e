namespace RatingModels;

/// <summary>Describes a comparison of methods as tables.</summary>
internal static class ComparisonTables
{
    public static IReadOnlyList<ResultTable> Of(MethodComparison comparison) =>
    [
        Methods(comparison),
        .. comparison.Owls is { } owls ? [Verdict(comparison, owls)] : Array.Empty<ResultTable>(),
        Relativities(comparison),
        .. new[] { Differences(comparison, "Level", comparison.Levels), Differences(comparison, "Cell", comparison.Cells) }
            .Where(table => table.Rows.Count > 0),
    ];

    private static string Heading(Method method) => Names.Spell(method).ToUpperInvariant();

    private static ResultTable Methods(MethodComparison comparison)
    {
        var reference = comparison.Reference;
        return new ResultTable(
            "methods",
            "Methods compared",
            [
                new("Method"), new("Deviance", CellFormat.Significant()), new("Chi-square", CellFormat.Significant()),
                new("Fitted total", CellFormat.Significant(6)),
                new("Against actual", CellFormat.Change()), new("Seconds", CellFormat.Fixed(3)),
            ],
            comparison.Methods.Select(score => score.Fit is { } fit
                ? new ResultCell[]
                {
                    Heading(score.Method), score.Deviance, fit.ChiSquare, fit.FittedTotal, score.Balance, score.Time.TotalSeconds,
                }
                : [$"{Heading(score.Method)} (refused)", default, default, default, default, default]))
        {
            Notes =
            [
                FitTables.Describe(reference.Spec),
                Invariant($"All are scored on the same {reference.CellCount:N0} cells, ")
                    + Invariant($"whose actual total is {reference.ActualTotal:#,0.##}."),
            ],
        };
    }

    private static ResultTable Verdict(MethodComparison comparison, MethodScore owls)
    {
        static string Word(bool holds) => holds ? "yes" : "no";
        var (reference, isBalanced) = (comparison.Reference, Math.Abs(owls.Balance ?? 1) <= MethodComparison.BalanceLimit);
        var cause = reference.Spec.Family.IsForCounts && owls.Balance > MethodComparison.BalanceLimit
            ? " OWLS adds half a claim to each cell, "
                + Invariant($"and these average only {reference.ActualTotal / reference.CellCount:#,0.##} claims.")
            : "";
        return new ResultTable(
            "owls-verdict",
            "Will OWLS do?",
            [new("Test"), new("Found", CellFormat.Percent()), new("Needed"), new("Met")],
            [
                ["Its total against the actual", new ResultCell(owls.Balance, CellFormat.Change()), "within 3%", Word(isBalanced)],
                ["Exposure rated within 5% of IRLS", owls.ShareWithinFivePercent, "95% or more",
                    Word(owls.ShareWithinFivePercent >= MethodComparison.ShareNeeded)],
            ])
        {
            Notes = [comparison.OwlsWillDo == true
                ? "OWLS will do for this portfolio."
                : $"OWLS will not do for this portfolio: use IRLS.{cause}"],
        };
    }

    private static ResultTable Relativities(MethodComparison comparison)
    {
        var (reference, fits) = (comparison.Reference, comparison.Methods.Select(score => score.Fit).OfType<ModelFit>().ToList());
        var ratios = reference.Spec.Link.HasRelativities;
        return new ResultTable(
            "relativities",
            $"{FitTables.EffectHeading(reference.Spec.Link)} by method",
            [
                new("Term"), new("Level"),
                new(reference.Spec.Volume.Heading, FitTables.TotalFormat(reference.Coefficients.Select(level => level.Exposure))),
                .. fits.Select(fit => new ResultColumn(Heading(fit.Spec.Method), ratios ? CellFormat.Fixed(4) : CellFormat.Significant())),
            ],
            reference.Coefficients.Select((level, index) => (ResultCell[])
                [
                    level.Term, level.Level, level.Exposure,
                    .. fits.Select(fit => fit.Coefficients[index]).Select(own => new ResultCell(ratios ? own.Relativity : own.Estimate)),
                ]));
    }

    private static ResultTable Differences(MethodComparison comparison, string kind, IReadOnlyList<RateDifference> differences)
    {
        var spec = comparison.Reference.Spec;
        var others = differences.SelectMany(difference => difference.Differences.Keys).Distinct().ToList();
        return new ResultTable(
            $"{kind.ToLowerInvariant()}-differences",
            $"{kind}s that differ most, in per cent of the {Heading(spec.Method)} rate",
            [
                new(kind),
                new(spec.Volume.Heading, FitTables.TotalFormat(differences.Select(difference => difference.Exposure).DefaultIfEmpty())),
                new("Rate", CellFormat.Significant(4)), .. others.Select(method => new ResultColumn(Heading(method), CellFormat.Change())),
            ],
            differences.Select(difference => (ResultCell[])
                [
                    difference.Name, difference.Exposure, difference.Rate,
                    .. others.Select(method => new ResultCell(difference.Differences[method])),
                ]));
    }
}
