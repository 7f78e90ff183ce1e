using RatingModels.IO;
using RatingModels.Reports;

namespace RatingModels.Cli;

internal static class ConvertVerb
{
    public static Verb Create()
    {
        var verb = new Verb("convert", "Write points as a rate manual, or a manual as points, and show the error.",
            PointsVerb.Example + " --save tariff.json",
            "rating convert tariff.json --out rates.csv");
        var path = verb.Argument("TARIFF", "A points tariff, or a rate manual");
        var target = verb.Required("--out", "FILE", "The file to write: points if it ends in .json, and a manual if in .csv or .xlsx");
        var step = verb.Number("--step", "NUMBER", "What a point multiplies the premium by; 1.0325 by default");
        var factors = verb.Text("--factors", "A,B,...", "The tables of points, with bands for curves; the manual's by default");
        var weight = verb.Text("--weight", "COLUMN", "The standing business of DATA; each row counts once by default");
        var data = new DataOptions(verb, "Risks to fit the points on, and to measure the error by", optional: true);
        var output = new OutputOptions(verb, tableFolder: false);
        verb.Checks(call =>
        {
            if (weight(call) is not null && !data.IsGiven(call))
                throw new RefusalException("--weight needs risks. Name their file after TARIFF.");
        });
        return verb.Does(call =>
        {
            var wantsPoints = WantsPoints(target(call));
            var tariff = TariffFile.Load(call.Input(path(call)));
            if (!(wantsPoints && tariff is RateManual) && (step(call) is not null || factors(call) is not null))
                throw new RefusalException("--step and --factors are for turning a manual into points. Leave them out.");
            var spec = new TariffConversionSpec { Factors = TermList.Split(factors(call) ?? ""), Weight = weight(call) };
            spec = spec with { Step = step(call) ?? spec.Step };
            var risks = data.IsGiven(call) ? data.Read(call) : null;
            var conversion = wantsPoints ? spec.ToPoints(tariff, risks, data.Workers(call)) : spec.ToManual(tariff, risks);
            call.Save(target(call), file => Save(conversion.Tariff, file));
            return output.Print(call, conversion, json => json
                .Add("form", wantsPoints ? "points" : "manual")
                .Add("exact", conversion.IsExact)
                .Add("lowest_error", conversion.LowestError)
                .Add("highest_error", conversion.HighestError)
                .AddImpact(conversion.Policies?.Impact));
        });
    }

    private static void Save(Tariff tariff, string path)
    {
        if (tariff is RateManual manual && path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            Workbook.Save(manual, path);
        else
            TariffFile.Save(tariff, path);
    }

    private static bool WantsPoints(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => true,
        ".CSV" or ".XLSX" => false,
        _ => throw new RefusalException(
            $"{path}: its ending must say which form to write: .json for points, or .csv or .xlsx for a manual.")
        {
            File = path,
        },
    };
}
