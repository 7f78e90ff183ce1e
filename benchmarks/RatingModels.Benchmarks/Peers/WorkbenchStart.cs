using System.Text.Json.Nodes;

namespace RatingModels.Benchmarks;

/// <summary>Times a small fit by two copies of the tool, from one of which the workbench is taken out.</summary>
internal static class WorkbenchStart
{
    private const string Assembly = "RatingModels.Workbench";
    private const int Runs = 15;
    private const double Noise = 1.05;

    public static void Measure(string rating, string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var whole = Copy(rating, Path.Combine(folder.FullName, "whole"));
            var trimmed = Copy(rating, Path.Combine(folder.FullName, "trimmed"));
            TakeOutWorkbench(trimmed);

            // They take turns, so that a change in the machine's load falls on both.
            var times = Enumerable.Range(0, Runs)
                .Select(_ => (With: Run.Of([whole, .. arguments]).Elapsed, Without: Run.Of([trimmed, .. arguments]).Elapsed)).ToList();
            var with = times.Min(time => time.With);
            var without = times.Min(time => time.Without);
            Table.Row("Coutts's 120 cells, whole command", with, "the tool without the workbench", without,
                Invariant($"{with / without:F2} × the time"), Invariant($"at most {Noise} ×"), with <= Noise * without);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Copy(string tool, string folder)
    {
        Run.Of(["cp", "--recursive", Path.GetDirectoryName(tool)!, folder]);
        return Path.Combine(folder, Path.GetFileName(tool));
    }

    private static void TakeOutWorkbench(string tool)
    {
        File.Delete(Path.Combine(Path.GetDirectoryName(tool)!, Assembly + ".dll"));
        var manifest = JsonNode.Parse(File.ReadAllText(tool + ".deps.json"))!;
        foreach (var libraries in manifest["targets"]!.AsObject().Select(target => target.Value).Append(manifest["libraries"]))
            libraries!.AsObject().Remove(libraries.AsObject().Select(library => library.Key).FirstOrDefault(IsWorkbench) ?? "");
        File.WriteAllText(tool + ".deps.json", manifest.ToJsonString());
    }

    private static bool IsWorkbench(string library) => library.StartsWith(Assembly + "/", StringComparison.Ordinal);
}
