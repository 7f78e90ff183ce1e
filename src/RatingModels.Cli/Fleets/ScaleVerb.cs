using RatingModels.IO;

namespace RatingModels.Cli;

internal static class ScaleVerb
{
    public static Verb Create()
    {
        var verb = new Verb("scale", "Make a table of fleet adjustments by size and claim ratio.",
            "rating scale --book-size 2000 --loss-ratio 0.75 --save scale.csv");
        var credibility = FleetOptions.AgainstBook(verb);
        var target = verb.Rate("--loss-ratio", "The claim ratio that the book premium aims at");
        var years = verb.Number("--years", "N", "The years of experience; 3 by default");
        var sizes = verb.Numbers("--sizes", "A,B,...", "The edges of the bands of vehicles; 20 to 800 by default");
        var ratios = verb.Numbers("--ratios", "A,B,...", "The edges of the bands of claim ratio; 0.4 to 1.1 by default");
        var save = verb.Text("--save", "FILE", "Write the scale as the CSV file that 'rating fleet --scale' reads");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            if (credibility(call) is not { } formula || target(call) is not { } ratio)
                throw new RefusalException("A scale needs a formula and a target. Give --book-size and --loss-ratio.");
            var scale = CommercialScale.Generate(formula, ratio, years(call) ?? 3, sizes(call), ratios(call));
            if (save(call) is { } path)
                call.Save(path, file => CsvOutput.Write(scale.ToCells(), file));
            return output.Print(call, scale, json => json.Add("cells", scale.Cells, (row, cell) => row
                .Add("vehicles_to", cell.Vehicles).Add("ratio_to", cell.ClaimRatio).Add("adjustment", cell.Adjustment)));
        });
    }
}
