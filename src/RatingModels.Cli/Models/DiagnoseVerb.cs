using RatingModels.IO;

namespace RatingModels.Cli;

internal static class DiagnoseVerb
{
    public static Verb Create()
    {
        var verb = new Verb("diagnose", "Check a model: dispersion, influential cells, and which levels differ.",
            $"rating diagnose {ModelOptions.Example}");
        var model = new ModelOptions(verb);
        var file = verb.Text("--residuals", "FILE", "Write every residual, leverage and Cook's distance there as CSV");
        var unit = verb.Choice<ResidualUnit>("--residuals-of", "What that file lists");
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var spec = model.Spec(call);
            if (file(call) is null && unit(call) != ResidualUnit.Cells)
                throw new RefusalException("--residuals-of says what a file of residuals lists. Name the file with --residuals.");
            var fit = spec.Fit(data.Read(call, spec.Columns), data.Workers(call));
            var diagnosis = fit.Diagnose();
            if (file(call) is { } path)
            {
                var residuals = unit(call) == ResidualUnit.Cells ? diagnosis.Residuals : fit.Residuals(unit(call));
                call.Save(path, target => CsvOutput.Write(residuals.ToFullTable(), target, call.Workers));
            }

            output.Print(call, diagnosis, json => AddDiagnosis(json, diagnosis));
            return ExitStatus.After(fit.Converged);
        });
    }

    private static void AddDiagnosis(JsonFields json, Diagnosis diagnosis)
    {
        var dispersion = diagnosis.Dispersion;
        var residuals = diagnosis.Residuals;
        json.Add("dispersion", test => test.Add("df", dispersion.DegreesOfFreedom).Add("pearson_ratio", dispersion.PearsonRatio)
            .Add("deviance_ratio", dispersion.DevianceRatio).Add("statistic", dispersion.Statistic).Add("p_value", dispersion.PValue)
            .Add("advice", dispersion.Advice));
        json.Add("influential", residuals.MostInfluential(), (row, cell) =>
        {
            row.Add("cell", residuals.Describe(cell)).Add("line", cell.Line)
                .Add("exposure", cell.Exposure).Add("actual", cell.Actual).Add("expected", cell.Expected)
                .Add("deviance_residual", cell.Deviance).Add("pearson_residual", cell.Pearson)
                .Add("leverage", cell.Leverage).Add("cooks_distance", cell.CooksDistance);
            if (residuals.PartOf(cell) is { } part)
                row.Add("file", part);
        });
        json.Add("associations", diagnosis.Associations.Pairs, (row, pair) =>
            row.Add("first", pair.First).Add("second", pair.Second).Add("cramers_v", pair.CramersV));
        json.Add("levels", diagnosis.Levels, (factor, tests) => factor
            .Add("factor", tests.Factor)
            .Add("differences", tests.Differences, (row, test) => row
                .Add("level", test.Level).Add("against", test.Against).Add("difference", test.Difference)
                .Add("std_error", test.StandardError).Add("p_value", test.PValue).Add("adjusted_p_value", test.AdjustedPValue)));
    }
}
