using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Runs studies of six cells whose claims are exactly 0.1 × (1, 2, 3 by area) × (1, 0.5 by cover), at 1,000 each.</summary>
internal abstract class RatesFixture : StudyFolder
{
    protected const string Book = "area,cover,years,claims\nA,Comp,3000,300\nA,TP,1000,50\nB,Comp,1000,200\nB,TP,2000,200\n"
        + "C,Comp,500,150\nC,TP,1000,150\n";

    /// <summary>It brings in 80 × (3,000 + 750 + 1,250 + 1,875 + 1,000 + 1,500) = 750,000, against claims of 1,050,000.</summary>
    protected const string TodaysManual =
        "factor,level,value\n(base),,80\narea,A,1\narea,B,1.25\narea,C,2\ncover,Comp,1\ncover,TP,0.75\n";

    protected const string Existing = "existing: {tariff: today.csv}";

    [SetUp]
    public void WriteFiles()
    {
        Write("cells.csv", Book);
        Write("today.csv", TodaysManual);
    }

    protected static ManualRelativity Row(RatesFit fit, string level, string? peril = null) =>
        fit.Relativities.Single(row => row.Level == level && (peril ?? row.Peril) == row.Peril);

    protected static double Premium(Tariff tariff, string area, string cover) => tariff.Quote(("area", area), ("cover", cover)).Premium;

    protected string StudyOf(params string[] lines)
    {
        string[] usual =
        [
            "version: 2", "policies: {file: cells.csv, exposure: years}",
            "frequency: {formula: claims ~ area + cover, family: poisson, base: first}", "claim_types: {all: {cost: 1000}}",
        ];
        var kept = usual.Where(line => !lines.Any(own => own.Split(':')[0] == line.Split(':')[0]));
        return Write("study.yaml", string.Join('\n', kept.Concat(lines)));
    }

    /// <summary>Runs a study, whose income must reconcile.</summary>
    protected ScenarioResult Run(params string[] lines)
    {
        var result = StudyFile.Run(StudyOf(lines)).Proposed;
        Assert.That(result.Income.LeftOver, Is.Zero.Within(0.01));
        return result;
    }

    protected RatesFit Rates(string keys, params string[] lines) => Run([$"rates: {{factors: [area, cover], {keys}}}", .. lines]).Rates!;

    protected Dataset Table(string text) => Extract.Read(Write("table.csv", text));
}
