using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>What the workbench shows must not turn on rounding, or on how a label happens to start.</summary>
internal sealed class CloseCallTests : StudyFolder
{
    [TestCase(0, false)]
    [TestCase(0.01, true)]
    public void An_exact_fit_gives_no_column_a_gain(double miss, bool hasGains)
    {
        var study = new LiveStudy().Fit(Study(miss), Workers.Default);
        var columns = ColumnRanking.Of(study.Scenario, study.Models[0], Workers.Default)
            .Concat(ColumnRanking.Pairs(study.Scenario, study.Models[0], "gate", Workers.Default))
            .Where(column => column.Objection is null).ToList();
        Assert.That(columns.Select(column => column.Name), Is.EquivalentTo(["gate", "fuel", "fuel"]));
        Assert.That(columns.Select(column => column.Gain is not null), Has.All.EqualTo(hasGains));
    }

    [Test]
    public void Shares_that_are_described_alike_hold_out_their_own_rows()
    {
        var rows = ModelRows.Of(new LiveStudy().Fit(Study(0), Workers.Default).Models[0].Fit);

        // Of 60 rows, these are just under and just over 13.5.
        Assert.That(rows.Folds(Split.Random(0.22499)).Count(fold => fold == 0), Is.EqualTo(13));
        var folds = rows.Folds(Split.Random(0.22501));
        Assert.That(folds.Count(fold => fold == 0), Is.EqualTo(14));
        Assert.That(rows.Folds(Split.Random(0.22501)), Is.SameAs(folds));
    }

    [Test]
    public void Levels_that_start_like_the_points_of_a_curve_are_still_levels()
    {
        var view = new TariffView(new LiveStudy().Run(Study(0.01, "select: {gate: {AT 02: 1.5}}")), TariffForm.Manual);
        Assert.That(view.Tables[0].Levels.Single(level => level.SetBy is not null) is { Label: "at 02", Selected: 1.5 });
    }

    private StudyDocument Study(double miss, string judgement = "")
    {
        Write("policies.csv", "gate,fuel,years,cost\n" + string.Concat(Enumerable.Range(0, 60).Select(row =>
            Invariant($"at 0{1 + (row % 3)},{"xy"[row % 2]},1,{(100.1 * Math.Pow(1.1, row % 3)) + (miss * (row % 7))}\n"))));
        return StudyDocument.Open(Write("study.yaml", $$$"""
            version: 2
            policies: {file: policies.csv, exposure: years}
            claim_types: {all: {pure_premium: {formula: cost ~ gate, family: gamma, exposure: years}} }
            rates:
              factors: [gate]
              {{{judgement}}}
            """));
    }
}
