using ClosedXML.Excel;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ReviewTests : BookFixture
{
    private const string ByArea = "frequency: {formula: claim_count ~ area, family: poisson}";

    [TestCase(Points)]
    [TestCase(Rates)]
    public void Loss_ratios_by_a_column_that_is_not_rated_are_of_the_projected_cost(string tariff)
    {
        var result = Run(tariff, Today,
            "frequency: {formula: claim_count ~ area, family: poisson, development: {2022: 1.1}, trend: {factor: 0.9}}",
            "claim_types: {all: {cost: {formula: claim_cost ~ 1, family: gamma, exposure: claim_count}, cap: 3000, "
                + "development: {2022: 1.2}, index: {2021: 1.05, 2022: 1}, inflation: {rate: 10%, years: 2}}}");
        static double Cost(Row row) => row.Cost * (row.Year == 2022 ? 1.1 * 1.2 : 1.05) * 0.9 * 1.21;
        static double Capped(Row row) =>
            row.Claims.Sum(paid => row.Year == 2022 ? 1.1 * Math.Min(Cap, 1.2 * paid) : 1.05 * Math.Min(Cap, paid));
        var table = result.LossRatiosBy("colour");
        Assert.That(table.Levels.Select(level => level.Level), Is.EqualTo(["blue", "red"]));
        foreach (var level in table.Levels.Append(table.Total))
        {
            var rows = Book.Where(row => level == table.Total || row.Colour == level.Level).ToList();
            var premium = rows.Sum(row => row.Years * Premium(result.Proposed.Tariff, row));
            Assert.That(level.Proposed, Is.EqualTo(rows.Sum(Cost) / premium).Within(1e-12));
            Assert.That(level.Existing, Is.EqualTo(rows.Sum(Cost) / rows.Sum(row => row.Years * TodaysRate(row))).Within(1e-12));
            Assert.That(level.Spread!.Proposed, Is.EqualTo(rows.Sum(Capped) * Book.Sum(Cost) / Book.Sum(Capped) / premium).Within(1e-12));
        }
    }

    [Test]
    public void Cells_with_their_own_averages_and_some_premiums_unknown_have_loss_ratios()
    {
        Write("cells.csv", "area,use,years,claims,mean,today\nA,x,100,10,500,80\nA,y,200,20,800,\nB,x,100,30,600,150\nB,y,50,10,400,160\n");
        var result = StudyFile.Run(Write("study.yaml", """
            version: 1
            policies: {file: cells.csv, exposure: years}
            frequency: {formula: claims ~ area, family: poisson}
            claim_types: {all: {cost: {formula: mean ~ area, family: gamma, weight: claims}}}
            points: {factors: [area]}
            existing: {premium: today}
            """));
        var table = result.LossRatiosBy("use");
        Assert.That(table.Levels.Select(level => level.Cost), Is.EqualTo([23_000, 20_000]).Within(1e-9));
        Assert.That(table.Levels.Select(level => level.Existing!.Value), Is.EqualTo([1, 0.5]).Within(1e-12));
        Assert.That(table.Warnings.Single().Message, Does.StartWith("1 of the 4 past rows"));
    }

    [Test]
    public void Claims_with_no_amounts_count_at_the_given_cost_and_at_the_held_years_level()
    {
        Write("cells.csv", "area,year,years,claims\nA,2021,100,10\nA,2022,100,20\nB,2021,100,30\nB,2022,100,60\n");
        var table = StudyFile.Run(Write("study.yaml", """
            version: 1
            policies: {file: cells.csv, exposure: years, year: year}
            frequency: {formula: claims ~ area + factor(year), family: poisson, hold: {year: 2022}}
            claim_types: {all: {cost: [{where: {area: A}, value: 500}, {value: 100}], inflation: {factor: 1.1}}}
            points: {factors: [area]}
            """)).LossRatiosBy("area");
        Assert.That(table.Levels.Select(level => level.Cost), Is.EqualTo([40 * 550, 120 * 110]).Within(1e-4));
        Assert.That(table.Warnings.Single().Message, Does.Contain("only the frequency is put to the test"));
    }

    [Test]
    public void The_review_has_every_column_of_the_risk_and_the_studys_own_bands()
    {
        var all = Run(Points, "loss_ratios: [\"band(age, 21)\"]").AllExhibits().LossRatios;
        Assert.That(all.Select(table => table.By), Is.EqualTo(["area", "colour", "zone", "year", "age"]));
        Assert.That(all[^1].Levels[0].Cost, Is.EqualTo(Book.Where(row => row.Age < 21).Sum(row => row.Cost)).Within(1e-6));
    }

    [TestCase("policies: {file: policies.csv, keep_totals: true, key: policy, year: year, cover: {start: start, end: end}}")]
    [TestCase("policies: {file: policies.csv, keep_totals: true, key: policy, cover: {start: start, end: end}}")]
    public void A_lone_factors_relativities_by_year_are_ratios_of_crude_rates(string policies)
    {
        var review = Run(policies, "frequency: {formula: claim_count ~ area, family: poisson}", Points).AllExhibits();
        static double Rate(string area, int year) => Book.Where(row => row.Area == area && row.Year == year).ToList() is var rows
            ? rows.Sum(row => row.Claims.Length) / rows.Sum(row => row.Years)
            : 0;
        var shown = Table(review, "relativities-by-period").Rows.Where(row => row[0].Text == "frequency")
            .ToDictionary(row => (row[2].Text, row[3].Text), row => row[5].Number!.Value);
        Assert.That(shown[("C", "2021")] / shown[("A", "2021")], Is.EqualTo(Rate("C", 2021) / Rate("A", 2021)).Within(1e-7));
        Assert.That(shown[("B", "2022")] / shown[("A", "2022")], Is.EqualTo(Rate("B", 2022) / Rate("A", 2022)).Within(1e-7));
    }

    [Test]
    public void Every_rated_level_is_followed_by_its_loss_ratio_against_the_years()
    {
        var result = Run(Points, "claim_types: {all: {cost: {formula: claim_cost ~ 1, family: gamma, exposure: claim_count}}}");
        double Ratio(Func<Row, bool> test) => Book.Where(test).Sum(row => row.Cost)
            / Book.Where(test).Sum(row => row.Years * Premium(result.Proposed.Tariff, row));
        var young = Table(result.AllExhibits(), "loss-ratios-by-year").Rows.Single(row => row[1].Text == "<30");
        Assert.That(young[3].Number,
            Is.EqualTo(Ratio(row => row is { Age: < 30, Year: 2022 }) / Ratio(row => row.Year == 2022)).Within(1e-12));
    }

    [Test]
    public void A_column_left_out_adds_the_deviance_that_balancing_its_margins_gives()
    {
        var means = Book.ToDictionary(row => row, row => row.Years);
        double Balanced(params Func<Row, string>[] factors)
        {
            foreach (var level in Enumerable.Repeat(factors, 40).SelectMany(round => round).SelectMany(factor => Book.GroupBy(factor)))
            {
                var scale = level.Sum(row => row.Claims.Length) / level.Sum(row => means[row]);
                level.ToList().ForEach(row => means[row] *= scale);
            }
            return 2 * Book.Sum(row => row.Claims.Length * Math.Log(means[row]));
        }
        var without = Balanced(row => row.Area);
        var rows = Table(Run(ByArea, Points).AllExhibits(), "left-out").Rows;
        Assert.That(rows.Select(row => row[0].Text).Distinct(), Is.EqualTo(["age", "colour", "zone"]));
        var colour = rows.Single(row => row is [{ Text: "colour" }, { Text: "frequency" }, ..]);
        Assert.That(colour[2].Number, Is.EqualTo(1));
        Assert.That(colour[3].Number, Is.EqualTo(Balanced(row => row.Area, row => row.Colour) - without).Within(1e-6));
    }

    [Test]
    public void Association_is_cramers_v_by_exposure()
    {
        static double Years(Func<Row, bool> test) => Book.Where(test).Sum(row => row.Years);
        var total = Years(_ => true);
        var chiSquare = Book.GroupBy(row => (row.Area, row.Colour)).Sum(cell =>
        {
            var expected = Years(row => row.Area == cell.Key.Area) * Years(row => row.Colour == cell.Key.Colour) / total;
            return Math.Pow(cell.Sum(row => row.Years) - expected, 2) / expected;
        });
        var closest = Table(Run(ByArea, "points: {factors: [area, colour]}").AllExhibits(), "associations").Rows.Single();
        Assert.That(closest[2].Number, Is.EqualTo(Math.Sqrt(chiSquare / total)).Within(1e-12));
    }

    [TestCase(Points)]
    [TestCase(Rates)]
    public void The_largest_changes_and_the_worked_risks_are_those_of_the_lines_named(string tariff)
    {
        var result = Run(tariff, Today);
        var review = result.AllExhibits();
        double Proposed(Row row) => Premium(result.Proposed.Tariff, row);
        var money = Table(review, "largest-changes-money").Rows[0];
        Assert.That(money[4].Number, Is.EqualTo(Book.Max(row => Proposed(row) - TodaysRate(row))).Within(1e-9));
        Assert.That(money[3].Number, Is.EqualTo(Proposed(OnLine(money[0].Text!))));
        Assert.That(Table(review, "largest-changes-per-cent").Rows[0][5].Number,
            Is.EqualTo(Book.Max(row => Proposed(row) / TodaysRate(row) - 1)).Within(1e-12));

        var worked = Table(review, "worked-risk-dear");
        var risk = OnLine(worked.Notes[^1].Split(", ")[1]);
        Assert.That(worked.Rows[^1][^1].Number, Is.EqualTo(Proposed(risk)));
        Assert.That(worked.Notes[^1], Does.EndWith(FormattableString.Invariant($"it pays {TodaysRate(risk):F2} today.")));
    }

    [Test]
    public void The_command_puts_every_exhibit_in_the_report_the_workbook_and_the_tables()
    {
        var study = WriteStudy(Book, Rates, Today);
        var run = Rating.Run("run", study, "--out", PathOf("out"));
        Assert.That(run.Status, Is.Zero, run.Error);
        var page = File.ReadAllText(PathOf("out/report.html"));
        using var book = new XLWorkbook(PathOf("out/workbook.xlsx"));
        var tables = StudyFile.Run(study).AllExhibits().ToTables();
        Assert.That(tables, Has.Count.EqualTo(15));
        foreach (var table in tables)
        {
            Assert.That(page, Does.Contain($">{HtmlTable.Escape(table.Title)}</caption>"));
            Assert.That(book.Worksheets.Select(sheet => sheet.Cell(1, 1).GetText()), Does.Contain(table.Title));
            Assert.That(PathOf($"out/tables/{table.Name}.csv"), Does.Exist);
        }
    }

    [Test]
    public void A_manuals_chart_sets_the_selected_beside_the_indicated_and_the_current()
    {
        var result = Run(ByArea, Today, "claim_types: {all: {cost: 1000}}", "rates: {factors: [area], select: {area: {B: 1.3}}}");
        var exhibit = RatesEvidence.Manual(result.Proposed.Rates!).Exhibits[1];
        var chart = (LevelChart)exhibit.Charts.Single();
        var areas = Book.GroupBy(row => row.Area).OrderBy(area => area.Key, StringComparer.Ordinal).ToList();
        var crude = areas.ConvertAll(area => area.Sum(row => row.Claims.Length) / area.Sum(row => row.Years));
        double[] Line(string name) => [.. chart.Series.Single(series => series.Name == name).Marks.Select(mark => mark.Value!.Value)];
        Assert.That(chart.Sizes, Is.EqualTo(areas.Select(area => area.Sum(row => row.Years))).Within(1e-9));
        Assert.That(Line("Selected")[1], Is.EqualTo(1.3));
        Assert.That(Line("Indicated").Select(value => value / Line("Indicated")[0]),
            Is.EqualTo(crude.Select(rate => rate / crude[0])).Within(1e-7));
        Assert.That(Line("Current").Select(value => value / Line("Current")[0]), Is.EqualTo([1, 1.5, 1.2]).Within(1e-9));
        Assert.That(exhibit.Tables[0].Rows.Select(row => row[1].Text), Is.EqualTo(["B"]));
    }

    [Test]
    public void The_changes_since_the_last_review_are_those_between_the_two_folders()
    {
        var first = Run(Book.Where(row => row.Year == 2021), Points, "hold_out: false");
        ReviewFolder.SaveOutline(first, PathOf("first"));
        var second = Run(Rates, "hold_out: false", "last_review: first", "expenses: {share_of_premium: 30%}");
        Assert.That(() => second.Save(PathOf("first")), Throws.TypeOf<RefusalException>().With.Message.Contains("last review"));
        second.Save(PathOf("second"));

        var changes = ReviewChanges.Since(PathOf("first"), second);
        var saved = ReviewChanges.Between(PathOf("first"), PathOf("second"));
        Assert.That(changes.Inputs.Concat(changes.Settings), Is.EqualTo(saved.Inputs.Concat(saved.Settings)));
        Assert.That(changes.Totals, Is.EqualTo(saved.Totals).And.Contain(new FigureChange("Policy rows read: rows", 1000, 2000)));
        double Income(StudyResult review) => Book.Sum(row => row.Years * Premium(review.Proposed.Tariff, row));
        Assert.That(changes.Tariff.Policies!.Impact.Overall.Change, Is.EqualTo(Income(second) / Income(first) - 1).Within(1e-12));
        Assert.That(File.ReadAllText(PathOf("second/tables/changes-settings.csv")), Does.Contain("share_of_premium,0.2,0.3"));
        Assert.That(File.ReadAllText(PathOf("second/manifest.json")), Does.Contain("\"last_review\": \"first\""));

        var unpriced = ReviewChanges.Since(PathOf("first"), Run(Book.Select(row => row with { Area = row.Area + "2" }), Points));
        Assert.That(unpriced.Tariff.Policies, Is.Null);
        Assert.That(unpriced.Warnings.Select(warning => warning.Message), Has.Some.StartsWith("No policy is compared"));
    }

    [Test]
    public void A_report_says_why_an_exhibit_is_missing() => Assert.That(
        HtmlReport.Of(HtmlReportTests.Coutts.Run()),
        Does.Contain("not tested on held-out policies. The rows seem to be rating cells")
            .And.Contain("only the frequency is put to the test").And.Contain("The policies have no years"));

    private static Row OnLine(string place) =>
        Book[int.Parse(place["line ".Length..], System.Globalization.CultureInfo.InvariantCulture) - 2];
}
