using RatingModels.IO;

namespace RatingModels.Cli;

internal static class PrepareVerb
{
    public static Verb Create()
    {
        var verb = new Verb("prepare", "Make a modelling table from records of policies and claims.",
            "rating prepare data/examples/policy-records.csv --key policy --start start --end end --split-years --out out/table.csv");
        var data = new DataOptions(verb, "The file with a row for each policy, or for each period of its cover") { SharesSheet = false };
        var path = verb.Required("--out", "FILE", "Where to write the table, as CSV");
        var doubts = verb.Text("--doubts", "FILE", "Where to list the doubtful rows, as CSV");
        var key = verb.Text("--key", "COLUMN", "The column that names each policy");
        var exposure = verb.Text("--exposure", "COLUMN", "The column of exposure, or the name of that made from dates");
        var year = verb.Text("--year", "COLUMN", "The name of the column that --split-years makes; 'year' by default");
        var dates = verb.Choice<DateOrder>("--dates", "How to read 03/04/2024");
        var cover = PrepareOptions.Cover(verb);
        var claims = PrepareOptions.Claims(verb, data);
        var steps = PrepareOptions.Steps(verb, data);
        var output = new OutputOptions(verb, tableFolder: false);
        return verb.Does(call =>
        {
            var spec = new PreparationSpec
            {
                Key = key(call),
                Cover = cover(call),
                Exposure = exposure(call),
                Year = year(call) ?? "year",
                Dates = dates(call),
                Steps = steps(call),
            };
            var prepared = spec.Prepare(data.Read(call), claims(call));
            var list = doubts(call) is { } named ? call.Writable(named) : null;
            CsvOutput.Write(prepared.Table, call.Writable(path(call)), call.Workers);
            if (list is not null)
                CsvOutput.Write(prepared.DoubtfulRows(), list, call.Workers);
            return output.Print(call, prepared,
                json => json.Add("data", prepared.Lines, Describe).Add("remarks", prepared.Remarks, Describe));
        });
    }

    public static void Describe(JsonFields json, DataLine line) => json
        .Add("description", line.Description).Add("rows", line.Rows).Add("exposure", line.Exposure)
        .Add("claims", line.Claims).Add("cost", line.Cost);
}
