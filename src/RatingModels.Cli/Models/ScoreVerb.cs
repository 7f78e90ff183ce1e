using RatingModels.IO;

namespace RatingModels.Cli;

internal static class ScoreVerb
{
    public static Verb Create()
    {
        var verb = new Verb("score", "Add a saved model's rates, or a tariff's premiums, to every row of a file.",
            $"rating fit {ModelOptions.Example} --save model.json",
            "rating score model.json data/coutts-1984/frequency.csv --out scored.csv");
        var saved = verb.Argument("MODEL-OR-TARIFF", "A saved model, a points tariff, or a rate manual in CSV or a workbook");
        var target = verb.Required("--out", "FILE", "The CSV file to write: the data with the new columns");
        var unseen = verb.Choice<UnseenLevels>("--unseen", "What to do with a level that was not fitted (dearest is for a tariff)");
        var weight = verb.Text("--weight", "COLUMN", "For a tariff, what each premium counts for in the total");
        var renewals = new RenewalOptions(verb);
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb, tableFolder: false);
        return verb.Does(call =>
        {
            var path = call.Input(saved(call));
            var extract = call.Input(data.Path(call));
            var cap = renewals.Read(call);
            var file = call.Writable(target(call));
            var options = data.Options(call);
            var scored = (TariffFile.IsTariff(path) ? TariffFile.Load(path) : null, cap) switch
            {
                ({ } tariff, null) => tariff.Score(extract, file, weight(call), unseen(call), options),
                ({ } tariff, _) =>
                    tariff.ScoreRenewals(extract, file, cap with { Weight = weight(call) }, renewals.Loading(call), unseen(call), options),
                (_, not null) => throw new RefusalException($"A cap on renewals is for a tariff, and {path} is a model. Leave it out."),
                _ when weight(call) is not null =>
                    throw new RefusalException($"--weight is for a tariff, and {path} is a model, which names its own. Leave it out."),
                _ => ModelFile.Load(path).Score(extract, file, unseen(call), options),
            };
            return output.Print(call, scored, json => json
                .Add("rows", scored.Rows)
                .Add("fitted_total", scored.FittedTotal)
                .Add("added_columns", scored.AddedColumns, (column, name) => column.Add("name", name))
                .AddRenewals(scored.Renewals));
        });
    }

    private static JsonFields AddRenewals(this JsonFields json, ScoredRenewals? renewals) => renewals is null ? json : json
        .Add("renewals", all => all
            .Add("loading", renewals.Loading).Add("existing_total", renewals.ExistingTotal).Add("tariff_total", renewals.TariffTotal)
            .Add("renewal_total", renewals.RenewalTotal)
            .Add("share_held_down", renewals.ShareHeldDown).Add("share_held_up", renewals.ShareHeldUp));
}
