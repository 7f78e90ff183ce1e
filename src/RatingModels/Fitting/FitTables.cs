namespace RatingModels;

/// <summary>Describes a fit as tables.</summary>
internal static class FitTables
{
    public static IReadOnlyList<ResultTable> Of(ModelFit fit) =>
    [
        Summary(fit),
        .. fit.Rows.LeftOut.Count > 0
            ? [fit.Rows.ToTable(fit.Spec.Volume.Heading, fit.Spec.Formula.Response.Column)]
            : Array.Empty<ResultTable>(),
        .. PenalisedTerm.ToTables(fit.PenalisedTerms),
        Coefficients(fit),
        .. fit.Curves.Count > 0 ? [Curves(fit)] : Array.Empty<ResultTable>(),
        .. CredibleFactor.ToTables(fit),
        .. fit.ProductWeights?.ToTables() ?? [],
    ];

    /// <summary>The model in a line: its formula, family, link and volume.</summary>
    public static string Describe(ModelSpec spec) =>
        $"{spec.Formula}; {spec.Family} family, {spec.Link} link"
        + (spec.Volume.Column is { } column ? $", {spec.Volume.Heading.ToLowerInvariant()} '{column}'." : ".")
        + (spec.Offset is { } offset ? $" The offset is {offset.Description}." : "");

    /// <summary>A format for totals that shows whole ones whole.</summary>
    public static CellFormat TotalFormat(IEnumerable<double> totals) =>
        totals.Max() >= 10_000 || totals.All(total => Math.Abs(total - Math.Round(total)) < 1e-6) ? CellFormat.Count : CellFormat.Fixed(2);

    /// <summary>What a model's effects are called under its link.</summary>
    public static string EffectHeading(Link link) => link == Link.Logit ? "Odds ratio" : link.HasRelativities ? "Relativity" : "Effect";

    private static ResultTable Summary(ModelFit fit)
    {
        static ResultCell Count(double count) => new(count, CellFormat.Count);
        static ResultCell Amount(double? amount) =>
            new(amount, Math.Abs(amount ?? 0) >= 1 ? CellFormat.Fixed(2) : CellFormat.Significant(4));
        var isSquares = fit.Criterion.IsLeastSquares;
        var isChiSquare = fit.Spec.Method == Method.MinChiSquare;
        return ResultTable.Summary(
            "summary",
            $"Fit by {Names.Spell(fit.Spec.Method).ToUpperInvariant()}{(fit.Converged ? "" : ", NOT CONVERGED")}",
            [
                ("Rows used", Count(fit.Rows.Used.Rows)),
                ("Cells", Count(fit.CellCount)),
                fit.PenalisedTerms.Count == 0
                    ? ("Parameters", Count(fit.Parameters))
                    : ("Effective parameters", new(fit.EffectiveParameters, CellFormat.Fixed(1))),
                ("Residual degrees of freedom", Count(fit.ResidualDegreesOfFreedom)),
                (isSquares ? "Residual sum of squares" : "Deviance", isChiSquare ? default : Amount(fit.Deviance)),
                (isSquares ? "Total sum of squares" : isChiSquare ? "Chi-square with no terms" : "Null deviance", Amount(fit.NullDeviance)),
                ("Dispersion", fit.Criterion.EstimatesDispersion ? fit.Dispersion : null),
                ("Power", fit.Family.Power),
                ("Theta", fit.Family.Theta),
                ("AIC", Amount(fit.Aic)),
                ("BIC", Amount(fit.Bic)),
                ("Chi-square over cells", Amount(fit.ChiSquare)),
                ("Actual total", Amount(fit.ActualTotal)),
                ("Fitted total", Amount(fit.FittedTotal)),
                ("Iterations", fit.Spec.Method is Method.Wls or Method.Owls ? default : Count(fit.Iterations)),
            ],
            Describe(fit.Spec));
    }

    private static ResultTable Coefficients(ModelFit fit) => Effects(
        fit,
        "coefficients",
        fit.Spec.Link.HasRelativities ? "Relativities" : "Effects",
        "Level",
        [.. fit.FreeCoefficients],
        (fit.Spec.Base.IsMean ? "about the weighted mean." : "against each factor's base level.")
            + (fit.Curves.Count > 0 ? " A straight line's is for one more unit." : ""));

    private static ResultTable Curves(ModelFit fit) => Effects(
        fit,
        "curves",
        "Numeric terms, on their own scales",
        "Value",
        [.. fit.Curves.SelectMany(curve => curve.Points.Select(point => Named(point, curve)))],
        "for all of a column's terms together. Each value has the rows nearest to it.");

    private static Coefficient Named(Coefficient point, Curve curve) =>
        curve.For is null ? point : point with { Term = $"{curve.Column}, {curve.For}" };

    private static ResultTable Effects(
        ModelFit fit, string name, string title, string heading, IReadOnlyList<Coefficient> levels, string basis)
    {
        var link = fit.Spec.Link;
        var ratios = link.HasRelativities;
        var effect = ratios ? CellFormat.Fixed(4) : CellFormat.Significant();

        // A slope for one unit of a large number would round to nothing.
        ResultCell Small(double? value, Coefficient level) =>
            new(value, ratios && level.StandardError is > 0 and < 0.0001 ? CellFormat.Significant(2) : null);
        static ResultCell Ratio(double? ratio) => new(ratio, ratio >= 1000 ? CellFormat.Significant(ratio < 1e6 ? 6 : 2) : null);
        ResultCell End(double? value, Coefficient level) =>
            !ratios ? value : level.Relativity is null || value is null ? default : Ratio(Math.Exp(value.Value));
        return new ResultTable(
            name,
            title,
            [
                new("Term"), new(heading), new(fit.Spec.Volume.Heading, TotalFormat(levels.Select(level => level.Exposure))),
                new("Estimate", effect), new("Std. error", effect),
                .. ratios ? [new(EffectHeading(link), effect)] : Array.Empty<ResultColumn>(),
                new("95% from", effect), new("95% to", effect), new("Status"),
            ],
            levels.Select(level => (ResultCell[])
            [
                level.Term, level.Level, level.Exposure, Small(level.Estimate, level), Small(level.StandardError, level),
                .. ratios ? [Ratio(level.Relativity)] : Array.Empty<ResultCell>(),
                End(level.Lower, level), End(level.Upper, level),
                level.Status == CoefficientStatus.Estimated ? null : Names.Spell(level.Status),
            ]))
        {
            Notes =
            [
                $"Estimates are on the {link} scale, {basis}"
                    + (ratios ? $" The interval is that of the {EffectHeading(link).ToLowerInvariant()}." : "")
                    + (fit.Spec.Offset is { } offset ? $" Each is a move from {offset.Description}, which 1 leaves as it is." : "")
                    + (fit.Estimates.Sandwich is { } sandwich ? $" {sandwich.Note}" : ""),
            ],
        };
    }
}
