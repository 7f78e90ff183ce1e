namespace RatingModels.Cli;

internal static class InitVerb
{
    public static Verb Create()
    {
        var verb =
            new Verb("init", "Write a first study file for an extract.", "rating init data/coutts-1984/frequency.csv --out first.yaml");
        var target = verb.Text("--out", "FILE", "The study file to write; study.yaml by default");
        var force = verb.Flag("--force", "Replace that file if it exists");
        var guesses = new StarterOptions(verb);
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb, tableFolder: false);
        data.AddFile("claims");
        return verb.Does(call =>
        {
            var starter = guesses.Draft(call, data);
            var path = call.Writable(target(call) ?? "study.yaml");
            starter.Save(path, force(call));
            var status = output.Print(call, starter, json => json
                .Add("study", path)
                .Add("exposure", starter.Roles.Exposure.Name)
                .Add("claim_count", starter.Roles.Count?.Name)
                .Add("cost", starter.Roles.Cost?.Parts[0].Name)
                .Add("cost_sum", starter.Roles.Cost?.Sum)
                .Add("key", starter.Roles.Key)
                .Add("claim_id", starter.Roles.ClaimsFile?.Id?.Name)
                .Add("columns", starter.Plan.Columns, (row, guess) => row
                    .Add("column", guess.Column).Add("term", guess.Term?.Text).Add("reason", guess.Reason)));
            call.Error.Write("\n" + PlainText.Paragraph("Wrote ", path));
            return status;
        });
    }
}
