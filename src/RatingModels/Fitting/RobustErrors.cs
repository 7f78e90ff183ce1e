namespace RatingModels;

/// <summary>
/// Asks for sandwich standard errors (HC1), which take the variance from the rows' residuals and not from the family.
/// Intervals and the p-values of coefficients follow them. Estimates and tests of deviance do not change.
/// </summary>
/// <param name="Cluster">
/// A column, such as the policy number, whose rows of one value may be correlated; null if each row stands alone.
/// </param>
public sealed record RobustErrors(string? Cluster = null)
{
    internal const string NeedsRows = "robust standard errors need each row's residual";

    /// <summary>Refuses a model whose errors have no sandwich.</summary>
    internal static void Check(ModelSpec spec, ModelData data)
    {
        if (spec.Robust is null)
            return;
        var terms = new Layout(spec.Formula.Terms, data.Coded.Predictors).Terms;
        var problem = spec.Method != Method.Irls
                ? $"are of the rows, and {Names.Spell(spec.Method)} fits cells. Use irls, or leave them out."
            : terms.FirstOrDefault(term => term.HasCollective) is { } credible
                ? $"cannot stand beside {credible.Term.Text}, whose errors rest on its variances. "
                    + "Use smooth() of that column with order = 0, or leave them out."
            : terms.FirstOrDefault(term => term.Roughness is { IsAbsolute: true }) is { } absolute
                ? $"cannot stand beside {absolute.Term.Text}, as an absolute penalty has no standard errors. "
                    + "Fit the groups that it finds as a plain factor, or leave them out."
            : null;
        if (problem is not null)
            throw new RefusalException($"Robust standard errors {problem}");
    }

    /// <summary>What to say beside tests of deviance, if robust errors were asked for.</summary>
    internal static Warning[] BesideDeviance(ModelSpec spec) => spec.Robust is null ? [] :
    [
        new("tests-not-robust", "Tests of deviance and AIC take the family's variance, and the rows as independent, though robust "
            + "standard errors were asked for. Where those are the larger, these tests flatter the terms."),
    ];
}
