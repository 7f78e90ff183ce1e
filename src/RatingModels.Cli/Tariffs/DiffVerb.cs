using RatingModels.IO;
using RatingModels.Reports;

namespace RatingModels.Cli;

internal static class DiffVerb
{
    public static Verb Create()
    {
        var verb = new Verb("diff", "Show what changed between two tariffs, manuals or folders of results.",
            PointsVerb.Example + " --save old.json",
            PointsVerb.Example + " --step 1.05 --save new.json",
            "rating diff old.json new.json data/coutts-1984/premiums.csv --weight standing_business");
        var old = verb.Argument("OLD", "A rate manual, a points tariff, or a folder that 'rating run' wrote");
        var now = verb.Argument("NEW", "Another, of any of these kinds");
        var weight = verb.Text("--weight", "COLUMN", "The standing business of DATA; each row counts once by default");
        var target = verb.Text("--out", "FILE", "Write the rows of DATA there as CSV, with their old and new premiums");
        var data = new DataOptions(verb, "Risks to price by both: CSV, Excel or Parquet", optional: true);
        var output = new OutputOptions(verb, tableFolder: false);
        verb.Checks(call =>
        {
            if (!data.IsGiven(call) && (target(call) ?? weight(call)) is not null)
                throw new RefusalException($"{(target(call) is null ? "--weight" : "--out")} needs risks. Name their file after NEW.");
        });
        return verb.Does(call =>
        {
            var before = Open(call, old(call));
            var after = Open(call, now(call));
            var risks = data.IsGiven(call) ? data.Read(call) : null;
            var review = before.Review is null || after.Review is null
                ? null
                : ReviewChanges.Between(before.Review, after.Review, risks, weight(call));
            var changes = review?.Tariff ?? TariffChanges.Between(before.Tariff, after.Tariff, risks, weight(call));
            if (target(call) is { } path)
                call.Save(path, file => CsvOutput.Write(changes.Policies!.ToPolicyTable(), file, call.Workers));
            return output.Print(call, review ?? (Result)changes, json => Describe(json, changes, review),
                [.. before.Review?.Warnings ?? [], .. after.Review?.Warnings ?? []]);
        });
    }

    private static (Tariff Tariff, SavedReview? Review) Open(Call call, string path)
    {
        if (!Directory.Exists(path))
            return (TariffFile.Load(call.Input(path)), null);
        var review = new SavedReview(path);
        foreach (var file in review.Files)
            call.Input(file);
        return (review.Tariff, review);
    }

    private static void Describe(JsonFields json, TariffChanges changes, ReviewChanges? review)
    {
        json.Add("changed", review?.HasChanges ?? changes.HasChanges);
        if (review is not null)
            json.Add("inputs", review.Inputs, Describe).Add("settings", review.Settings, Describe).Add("totals", review.Totals, Describe);
        json.Add("base_rates", changes.BaseRates, Describe)
            .Add("amounts", changes.Amounts, Describe)
            .Add("dates", changes.Dates, Describe)
            .Add("tables", changes.Tables, (row, table) => row
                .Add("peril", table.Peril).Add("factor", table.Factor).Add("kind", table.Kind).Add("base_level", table.BaseLevel)
                .Add("levels", table.Levels, (line, level) => line
                    .Add("level", level.Level).Add("old", level.Old).Add("new", level.New).Add("change", level.Change)
                    .Add("kind", level.Kind)));
        if (changes.Policies is { } policies)
        {
            json.Add("rows_changed", policies.RowsChanged)
                .Add("largest_in_money", policies.LargestInMoney, Describe)
                .Add("largest_in_per_cent", policies.LargestInPerCent, Describe)
                .AddImpact(policies.Impact);
        }
    }

    private static void Describe(JsonFields json, TextChange change) =>
        json.Add("name", change.Name).Add("old", change.Old).Add("new", change.New);

    private static void Describe(JsonFields json, FigureChange figure) =>
        json.Add("name", figure.Name).Add("old", figure.Old).Add("new", figure.New).Add("change", figure.Change).Add("kind", figure.Kind);

    private static void Describe(JsonFields json, PolicyChange policy) => json
        .Add("place", policy.Place)
        .Add("risk", policy.Risk, (row, answer) => row.Add("column", answer.Column).Add("value", answer.Value))
        .Add("old", policy.Old).Add("new", policy.New).Add("difference", policy.Difference).Add("change", policy.Change);
}
