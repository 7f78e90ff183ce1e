using System.CommandLine;
using System.Runtime.InteropServices;

namespace RatingModels.Benchmarks;

internal static class PeersCommand
{
    public static RootCommand Create()
    {
        string[] usual =
        [
            "french", "wide", "coutts", "review-coutts", "review-french", "review-cells", "review-scenarios", "review-large", "drop",
            "smooth", "build", "workbench", "start", "vectors", "scaling", "bandwidth", "yardstick",
        ];
        var french = new Option<FileInfo>("--french") { Description = "freMTPL2freq.csv; else a synthetic file" }.AcceptExistingOnly();
        var wide = new Option<FileInfo>("--wide") { Description = "The wide portfolio; else a synthetic file" }.AcceptExistingOnly();
        var rating = new Option<FileInfo>("--rating") { Description = "A published rating; else one is published" }.AcceptExistingOnly();
        var rows = new Option<string[]>("--rows")
        { Description = "What to measure", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => usual };
        rows.AcceptOnlyFromAmong([.. usual, "review-tenfold"]);
        var scale = new Option<double>("--scale") { Description = "Multiplies the rows of synthetic data", DefaultValueFactory = _ => 1 };
        var chart = new Option<string>("--chart")
        { Description = "Where the scaling chart goes", DefaultValueFactory = _ => Artifact("scaling.png") };
        var command = new RootCommand("Times RatingModels beside its peers.") { french, wide, rating, rows, scale, chart };
        command.SetAction(call =>
        {
            var size = call.GetValue(scale);
            var comparison = new Comparison(
                new(() => Workload.French(call.GetValue(french)?.FullName ?? Save(Workload.DrawFrench(size), "french.csv"))),
                new(() => Workload.Wide(call.GetValue(wide)?.FullName ?? Save(Workload.DrawWide(size), "wide.csv"))),
                new(() => call.GetValue(rating)?.FullName ?? Publish("src/RatingModels.Cli", "rating")),
                new(() => Publish("benchmarks/Empty", "Empty")));
            Console.WriteLine(Invariant($"{Environment.ProcessorCount} cores, {VectorWidth.Bits}-bit vectors, ")
                + Invariant($"{RuntimeInformation.FrameworkDescription}. Synthetic data is at scale {size}; ")
                + $"french is {call.GetValue(french)?.Name ?? "synthetic"}, wide is {call.GetValue(wide)?.Name ?? "synthetic"}.\n");
            return comparison.Measure(call.GetRequiredValue(rows), size, call.GetRequiredValue(chart)) ? 0 : 1;
        });
        return command;
    }

    public static string Artifact(string name) =>
        Path.Combine(Directory.CreateDirectory(Repository.File("artifacts/peers")).FullName, name);

    private static string Save(Dataset data, string name)
    {
        CsvOutput.Write(data, Artifact(name));
        return Artifact(name);
    }

    private static string Publish(string project, string name)
    {
        Run.Of(["dotnet", "publish", Repository.File(project), "-c", "Release", "--use-current-runtime", "-o", Artifact(name)]);
        return Path.Combine(Artifact(name), name);
    }
}
