using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Runs <c>rating prepare</c> and studies on <c>p.csv</c> and <c>c.csv</c>, whose lines are written with spaces between.</summary>
internal abstract class RecordsFolder : StudyFolder
{
    protected static string[] Codes(Rating run) =>
        [.. run.Json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetProperty("code").GetString()!)];

    protected static string Message(Rating run, string code) => run.Json.GetProperty("warnings").EnumerateArray()
        .First(warning => warning.GetProperty("code").GetString() == code).GetProperty("message").GetString()!;

    protected string Policies(string lines) => Write("p.csv", lines.Replace(' ', '\n'));

    protected string Claims(string lines) => Write("c.csv", lines.Replace(' ', '\n'));

    protected Rating Prepare(string options) => Rating.Run(
    [
        "prepare", PathOf("p.csv"), "--key", "policy", "--out", PathOf("t.csv"), "--json",
        .. File.Exists(PathOf("c.csv")) ? ["--claims", PathOf("c.csv"), "--amount", "paid"] : Array.Empty<string>(),
        .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
    ]);

    protected double[] Written(string column) => Extract.Read(PathOf("t.csv"))[column].Numbers();

    protected ScenarioResult Run(string study) => StudyFile.Run(Write("s.yaml", study)).Proposed;
}
