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
        var (data, output) = (new DataOptions(verb), new OutputOptions(verb, tableFolder: false));
        return verb.Does(call =>
        {
            var (path, extract) = (call.Input(saved(call)), call.Input(data.Path(call)));
            var scored = TariffFile.IsTariff(path)
                ? TariffFile.Load(path).Score(extract, call.Writable(target(call)), weight(call), unseen(call), data.Options(call))
                : weight(call) is null
                    ? ModelFile.Load(path).Score(extract, call.Writable(target(call)), unseen(call), data.Options(call))
                    : throw new RefusalException($"--weight is for a tariff, and {path} is a model, which names its own. Leave it out.");
            return output.Print(call, scored, json => json
                .Add("rows", scored.Rows)
                .Add("fitted_total", scored.FittedTotal)
                .Add("added_columns", scored.AddedColumns, (column, name) => column.Add("name", name)));
        });
    }
}
