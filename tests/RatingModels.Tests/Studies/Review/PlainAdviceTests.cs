using ClosedXML.Excel;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Hints and notes that a newcomer acts on.</summary>
internal sealed class PlainAdviceTests : BookFixture
{
    [TestCase("1020", "No group lists it, but")]
    [TestCase("Leed", "The nearest is 'Leeds'.")]
    public void A_code_that_no_group_lists_is_offered_no_near_one(string place, string hint)
    {
        var cells = new Dataset(Column.OfText("place", ["8020", "1000", "Leeds"]), Column.OfNumbers("premium", [100.0, 200, 200]));
        var tariff =
            new PointsSpec("premium", "merge(place, coast = [8020], city = [1000, Leeds])") { Weight = "premium" }.Fit(cells).Tariff;
        Assert.That(() => tariff.Quote(("place", place)), Throws.TypeOf<RefusalException>().With.Message.Contains(hint));
        Assert.That(tariff.Quote(("place", "city")).Premium, Is.EqualTo(tariff.Quote(("place", "1000")).Premium));
    }

    [TestCase("area", false)]
    [TestCase("area + smooth(band(age, 30, 40, 50))", true)]
    public void The_columns_left_out_of_a_smoothed_model_say_what_is_tested(string terms, bool isSaid)
    {
        var result = Run($"frequency: {{formula: 'claim_count ~ {terms}', family: poisson}}", Points);
        var notes = string.Join(' ', Table(result.AllExhibits(), "left-out").Notes);
        Assert.That(notes.Contains("with its penalties", StringComparison.Ordinal), Is.EqualTo(isSaid));
    }

    [Test]
    public void The_quote_sheet_of_points_says_that_it_is_not_the_manuals()
    {
        Workbook.Save(Run("frequency: {formula: claim_count ~ area, family: poisson}", Points).Proposed.Points, PathOf("points.xlsx"));
        using var book = new XLWorkbook(PathOf("points.xlsx"));
        Assert.That(book.Worksheet("Quote").Cell(1, 1).GetText(), Is.EqualTo("Price a risk by points"));
    }

    [Test]
    public void The_hints_of_a_draft_run_when_they_are_taken()
    {
        var rows = Enumerable.Range(0, 2000).Select(row => (row % 2, row / 2 % 10) switch
        {
            (0, 0) => "town,1,1,1000",
            (0, _) => "town,1,0,0",
            (_, < 3) => FormattableString.Invariant($"city,1,1,{2900 + 100 * (row / 2 % 10)}"),
            _ => "city,1,0,0",
        });
        var draft = new StarterSpec(Write("own.csv", $"area,exposure,claims,cost\n{string.Join('\n', rows)}\n")).Draft().ToYaml(Folder);
        var taken = draft.Replace("# profit: 5%", "per_claim: 100\n  profit: 5%", StringComparison.Ordinal)
            .Replace("# by_peril", "by_peril", StringComparison.Ordinal);

        var rates = StudyFile.Run(Write("own.yaml", taken)).Proposed.Rates!;

        // 100 claims of 1,000 and 300 of 3,000, each with 100 of expenses, are 70% of the premium.
        Assert.That(rates.IndicatedTotal, Is.EqualTo(1_040_000 / 0.7).Within(1));
        Assert.That(rates.Perils, Has.Count.EqualTo(1));
    }
}
