namespace RatingModels.Cli;

internal static class ReviseVerb
{
    public static Verb Create()
    {
        var verb = new Verb("revise", "Move each class's rate towards its experience, capped and balanced.",
            "rating credibility revise data/examples/class-rates.csv --group class --exposure car_years --existing rate " +
            "--indicated indicated --claim-count claims --full 1082 --cap 0.25");
        var group = verb.Required("--group", "COLUMN", "The names of the classes");
        var exposure = verb.Required("--exposure", "COLUMN", "The exposure, which weights the overall level");
        var existing = verb.Required("--existing", "COLUMN", "Today's rates");
        var indicated = verb.Required("--indicated", "COLUMN", "The rates that each class's own experience indicates");
        var claims = verb.Required("--claim-count", "COLUMN", "The numbers of claims");
        var rule = verb.Choice<PartialRule>("--rule", "The rule for partial credibility");
        var full = verb.Number("--full", "N", "The claims for full credibility, as 1082");
        var k = verb.Number("--k", "K", "The K of n / (n + K); half of --full by default");
        var cap = verb.Rate("--cap", "The largest change either way, as 0.25", "RATE");
        var change = verb.Rate("--overall-change", "The change in income to reach; the indicated one by default", "RATE");
        var balance = verb.Choice<RevisionBalance>("--balance", "How to reach it");
        var data = new DataOptions(verb, "A CSV file with a row for each class");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var scale = new PartialCredibility(rule(call), full(call), k(call));
            var revision = new RevisionSpec(group(call), exposure(call), existing(call), indicated(call), claims(call), scale)
            {
                Cap = cap(call),
                OverallChange = change(call),
                Balance = balance(call),
            }.Revise(data.Read(call));
            return output.Print(call, revision, json => json
                .Add("overall_change", revision.OverallChange).Add("balancing_factor", revision.BalancingFactor)
                .Add("groups", revision.Classes, (row, rate) => row.Add("group", rate.Group).Add("z", rate.Z)
                    .Add("weighted", rate.Weighted).Add("revised", rate.Revised).Add("change", rate.Change)));
        });
    }
}
