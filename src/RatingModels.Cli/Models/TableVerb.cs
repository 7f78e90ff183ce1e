namespace RatingModels.Cli;

internal static class TableVerb
{
    private static readonly string[] WithoutModel = ["--exposure", "--weight", "--bad-rows"];

    public static Verb Create()
    {
        var verb = new Verb(
            "table",
            "Tabulate exposure, actual and expected by one or two columns.",
            "rating table data/coutts-1984/frequency.csv --by policyholder_age --response claims --exposure exposure",
            $"rating table {ModelOptions.Example} --by cover,car_age");
        var model = new ModelOptions(verb);
        var ofModel = verb.Options.Where(option => !WithoutModel.Contains(option.Name)).ToList();
        ofModel.ForEach(option => option.Required = false);
        var by = verb.Required("--by", "A[,B]", "One or two columns or terms: \"cover, band(age, 25, 35)\"");
        var response = verb.Text("--response", "COLUMN", "The claims or cost, when there is no --formula");
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            string? Given(string name) => call.Parsed.GetValue<string>(name);
            var columns = Grouping.Parse(by(call)).Select(variable => variable.Column);
            if (ofModel.Find(option => call.Parsed.GetResult(option) is { Implicit: false }) is not { } given)
            {
                var claims = response(call)
                    ?? throw new RefusalException("Name the claims or cost with --response, or give a model with --formula and --family.");
                var exposure = Given("--exposure");
                var weight = Given("--weight");
                var rows = data.Read(call, columns.Concat(new[] { claims, exposure, weight }.OfType<string>()));
                return Print(rows.Tabulate(
                    by(call), claims, exposure, weight, Names.Parse<BadRows>(Given("--bad-rows") ?? "refuse", "choice")), true);
            }

            if (Given("--formula") is null || Given("--family") is null)
                throw new RefusalException(
                    $"{given.Name} is part of a model, which needs both --formula and --family. Give them, or leave it out.");
            var spec = model.Spec(call);
            if (response(call) is { } named && !Names.Match(named, spec.Formula.Response.Column))
                throw new RefusalException(
                    $"--response is '{named}', but the formula's is '{spec.Formula.Response.Column}'. Leave --response out.");
            var fit = spec.Fit(data.Read(call, spec.Columns.Concat(columns)), data.Workers(call));
            return Print(fit.Tabulate(by(call)), fit.Converged);

            int Print(ExperienceTable table, bool converged)
            {
                output.Print(call, table, json => json
                    .Add("groups", table.Groups, (row, group) =>
                        AddFigures(row.Add("levels", levels => AddLevels(levels, table, group)), group))
                    .Add("total", total => AddFigures(total, table.Total)));
                return ExitStatus.After(converged);
            }
        });
    }

    private static void AddLevels(JsonFields json, ExperienceTable table, Experience group)
    {
        foreach (var (factor, level) in table.By.Zip(group.Levels))
            json.Add(factor, level);
    }

    private static void AddFigures(JsonFields json, Experience group) => json
        .Add("rows", group.Rows).Add("exposure", group.Exposure).Add("actual", group.Actual).Add("expected", group.Expected)
        .Add("actual_rate", group.ActualRate).Add("expected_rate", group.ExpectedRate)
            .Add("actual_over_expected", group.ActualOverExpected);
}
