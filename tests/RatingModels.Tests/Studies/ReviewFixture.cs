using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Runs small studies of a table of cells, <c>cells.csv</c>, whose exposure is <c>years</c>.</summary>
internal abstract class ReviewFixture : StudyFolder
{
    protected const string Frequency = "frequency: {formula: claims ~ area, family: poisson}";
    protected const string Cost = "cost: {formula: cost ~ 1, family: gamma, exposure: claims}";

    /// <summary>1,000 years with 100 claims that cost 100,000.</summary>
    protected const string Cells =
        "area,year,years,claims,cost\nA,2021,300,20,21000\nA,2022,300,20,19000\nB,2021,200,30,28000\nB,2022,200,30,32000\n";

    protected static IEnumerable<string> Codes(ScenarioResult result) => result.Warnings.Select(warning => warning.Code);

    protected static string Said(ScenarioResult result, string code) =>
        string.Join('\n', result.Warnings.Where(warning => warning.Code == code).Select(warning => warning.Message));

    protected ScenarioResult Run(string cells, params string[] lines)
    {
        Write("cells.csv", cells);
        string[] usual = ["version: 1", "policies: {file: cells.csv, exposure: years, year: year}", "points: {factors: [area]}"];
        var kept = usual.Where(line => !lines.Any(own => own.Split(':')[0] == line.Split(':')[0]));
        return StudyFile.Run(Write("study.yaml", string.Join('\n', kept.Concat(lines)))).Proposed;
    }
}
