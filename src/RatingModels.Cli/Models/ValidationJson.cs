namespace RatingModels.Cli;

/// <summary>The JSON keys of tests on held-out rows.</summary>
internal static class ValidationJson
{
    public static void AddValidation(this JsonFields json, ModelValidation validation)
    {
        json.Add("formula", validation.Spec.Model.Formula.ToString()).Add("split", validation.Spec.Split.ToString())
            .Add("model", part => part.AddHeldOut(validation.Model)).Add("flat", part => part.AddHeldOut(validation.Flat))
            .Add("in_sample", part => part.AddPerformance(validation.InSample))
            .Add("lift", validation.Lift, (row, band) => row.AddBand(band));
        if (validation.Rival is { } rival)
            json.Add("rival", part => part.AddHeldOut(rival))
                .Add("double_lift", validation.DoubleLift, (row, band) => row.AddBand(band).Add("rival", band.Rival));
        if (validation.Stability is not { } stability)
            return;
        json.Add("stability", stability.Terms, (row, term) => row
            .Add("term", term.Term).Add("df", term.Test.DegreesOfFreedom).Add("change", term.Test.Change).Add("p_value", term.Test.PValue)
            .Add("coefficients", term.Levels.SelectMany(level => level.Zip(stability.Periods)), (cell, pair) => cell
                .Add("level", pair.First.Level).Add("period", pair.Second).AddEffect(pair.First)));
    }

    public static JsonFields AddMethods(this JsonFields json, MethodValidation? validation) => validation is null ? json
        : json.Add("out_of_sample", validation.Methods, (row, method) => row.Add("method", method.Key).AddHeldOut(method.Value));

    private static void AddHeldOut(this JsonFields json, OutOfSample score) =>
        json.AddPerformance(score.Overall).Add("unseen_rows", score.UnseenRows)
        .Add("folds", score.Folds, (row, fold) =>
            row.Add("fold", fold.Number).AddPerformance(fold.Performance).Add("unseen_rows", fold.UnseenRows)
            .Add("levels_without_claims", fold.LevelsWithoutClaims, (one, level) => one.Add("level", level)));

    private static JsonFields AddPerformance(this JsonFields json, Performance score) => json
        .Add("rows", score.Rows).Add("exposure", score.Exposure).Add("actual_total", score.Actual).Add("fitted_total", score.Expected)
        .Add("deviance", score.Deviance).Add("rows_ruled_out", score.RowsRuledOut).Add("gini", score.Gini)
        .Add("normalised_gini", score.NormalisedGini);

    private static JsonFields AddBand(this JsonFields json, LiftBand band) =>
        json.Add("band", band.Number).Add("exposure", band.Exposure).Add("actual", band.Actual).Add("expected", band.Expected);
}
