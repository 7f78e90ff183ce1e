namespace RatingModels.Cli;

/// <summary>The JSON keys of fits, analyses of deviance and comparisons.</summary>
internal static class ModelJson
{
    public static JsonFields AddFit(this JsonFields json, ModelFit fit)
    {
        // The curves, the cells and the likelihood share nothing, and on a large table each takes a while.
        var small = fit.Rows.Used.Rows < RowChunks.Smallest;
        fit.Data.Workers.Run(small, () => _ = fit.Curves, () => _ = fit.ChiSquare, () => _ = (fit.Aic, fit.NullDeviance));
        json.Add("formula", fit.Spec.Formula.ToString())
            .Add("family", fit.Spec.Family.Name).Add("link", fit.Spec.Link.Name).Add("method", fit.Spec.Method)
            .Add("offset", fit.Spec.Offset?.Description)
            .Add("rows", fit.Rows.Read.Rows).Add("rows_used", fit.Rows.Used.Rows).Add("cells", fit.CellCount)
            .Add("parameters", fit.Parameters).Add("effective_parameters", fit.EffectiveParameters)
            .Add("df_residual", fit.ResidualDegreesOfFreedom)
            .Add("deviance", fit.Deviance).Add("null_deviance", fit.NullDeviance).Add("dispersion", fit.Dispersion)
            .Add("log_likelihood", fit.LogLikelihood).Add("aic", fit.Aic).Add("bic", fit.Bic)
            .Add("theta", fit.Family.Theta).Add("power", fit.Family.Power)
            .Add("chi_square", fit.ChiSquare).Add("actual_total", fit.ActualTotal).Add("fitted_total", fit.FittedTotal)
            .Add("robust", fit.Spec.Robust is not null).Add("clusters", (double?)fit.Estimates.Sandwich?.ClusterCount)
            .Add("converged", fit.Converged).Add("iterations", fit.Iterations)
            .Add("coefficients", fit.Coefficients, (row, level) => row.Add("term", level.Term).Add("level", level.Level).AddEffect(level))
            .Add("curves", fit.Curves, (row, curve) => row.Add("column", curve.Column).Add("for", curve.For)
                .Add("points", curve.Values.Zip(curve.Points), (point, pair) => point.Add("value", pair.First).AddEffect(pair.Second)))
            .Add("credible_factors", fit.CredibleFactors, (row, factor) => row
                .Add("term", factor.Name).Add("within_variance", factor.WithinVariance).Add("between_variance", factor.BetweenVariance)
                .Add("k", factor.K).Add("df", factor.DegreesOfFreedom)
                .Add("levels", factor.Levels, (one, level) => one
                    .Add("level", level.Effect.Level).Add("weight", level.Weight)
                    .Add("z", level.Z).Add("relativity", level.Effect.Relativity)))
            .Add("penalised_terms", fit.PenalisedTerms, (row, term) => row
                .Add("term", term.Term).Add("effective_df", term.EffectiveDegreesOfFreedom).Add("chosen", term.IsChosen)
                .Add("parts", term.Strengths, (part, strength) => part.Add("strength", strength)))
            .Add("rows_left_out", fit.Rows.LeftOut, (row, part) => row
                .Add("reason", part.Description).Add("rows", part.Rows).Add("exposure", part.Exposure).Add("response", part.Response));
        return fit.ProductWeights is { } weights ? json.AddProductWeights(weights) : json;
    }

    public static JsonFields AddProductWeights(this JsonFields json, ProductWeights weights) => json
        .Add("product_weights", weights.Levels, (row, level) => row
            .Add("factor", level.Factor).Add("level", level.Level).Add("weight", level.Weight))
        .Add("log_weights", analysis => analysis.AddDeviances(weights.Analysis).Add("explained", weights.Explained));

    public static JsonFields AddDeviances(this JsonFields json, DevianceTable table) => json
        .Add("table", table.Rows, (row, term) => row
            .Add("term", term.Term).Add("df", term.DegreesOfFreedom).Add("change", term.Change)
            .Add("f", term.F).Add("p_value", term.PValue).Add("effective_df", term.EffectiveDegreesOfFreedom))
        .Add("residual", row => row.Add("df", table.ResidualDegreesOfFreedom).Add("deviance", table.ResidualDeviance))
        .Add("total", row => row.Add("df", table.TotalDegreesOfFreedom).Add("deviance", table.TotalDeviance));

    public static JsonFields AddComparison(this JsonFields json, MethodComparison comparison)
    {
        json.Add("cells", comparison.Reference.CellCount).Add("actual_total", comparison.Reference.ActualTotal)
            .Add("methods", comparison.Methods, (row, score) => row
                .Add("method", score.Method).Add("deviance", score.Deviance).Add("chi_square", score.Fit?.ChiSquare)
                .Add("fitted_total", score.Fit?.FittedTotal).Add("balance", score.Balance)
                .Add("share_within_5_percent", score.ShareWithinFivePercent)
                .Add("seconds", score.Fit is null ? null : score.Time.TotalSeconds).Add("refusal", score.Refusal))
            .Add("coefficients", comparison.Reference.Coefficients.Index(), (row, level) =>
            {
                row.Add("term", level.Item.Term).Add("level", level.Item.Level);
                foreach (var score in comparison.Methods)
                    row.Add(Key(score.Method), score.Fit?.Coefficients[level.Index].Estimate);
            })
            .Add("level_differences", comparison.Levels, AddDifference)
            .Add("cell_differences", comparison.Cells, AddDifference);
        return comparison.OwlsWillDo is { } willDo ? json.Add("owls_will_do", willDo) : json.Add("owls_will_do", default(double?));
    }

    public static void AddEffect(this JsonFields row, Coefficient level) => row
        .Add("estimate", level.Estimate).Add("std_error", level.StandardError)
        .Add("lower", level.Lower).Add("upper", level.Upper).Add("p_value", level.PValue).Add("relativity", level.Relativity)
        .Add("exposure", level.Exposure).Add("actual", level.Actual).Add("status", level.Status);

    private static void AddDifference(JsonFields row, RateDifference difference)
    {
        row.Add("name", difference.Name).Add("exposure", difference.Exposure).Add("rate", difference.Rate);
        foreach (var (method, change) in difference.Differences)
            row.Add(Key(method), change);
    }

    private static string Key(Method method) => Names.Spell(method).Replace('-', '_');
}
