using System.Text.RegularExpressions;
using CsCheck;
using RatingModels.Cli;
using RatingModels.IO;
using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>Holds a review that streams to the same review with its rows held.</summary>
internal sealed partial class StreamedStudyTests : StudyFolder
{
    private const string Plain = """
        version: 2
        policies: {file: policies.csv, exposure: years, stream: true}
        frequency: {formula: "claims ~ area + band(age, 30)", family: poisson}
        claim_types: {all: {cost: {formula: cost ~ 1, family: gamma, exposure: claims}}}
        points: {factors: [area, "band(age, 30)"]}

        """;

    private static readonly int[] PartSizes = [40, 300, 50_000];

    [GeneratedRegex(@"(?<=\.[0-9]{7})[0-9]+")]
    private static partial Regex LastDigits { get; }

    [Test]
    public void Streamed_and_held_rows_give_the_same_review()
    {
        var cases = Gen.Select(Gen.Int, Gen.Int[0, (1 << FaultyBook.FeatureCount) - 1], Gen.Int[0, 2], Gen.Int[1, 3]);
        cases.ForAll(8, sample =>
        {
            var (seed, features, size, threads) = sample;
            var study = StudyFile.Load(new FaultyBook(seed, features).Write(Write));
            var held = study.Run();
            var streamed = Streamed(study, PartSizes[size]).Run(new Workers { Threads = threads });
            var table = streamed.Proposed.Experience.Table;
            Assert.That(table.RowCount, Is.LessThan(table.CountOfAll()), $"{sample}");
            AssertAlike(streamed, held, $"{sample}");
        });
    }

    [TestCase("family: poisson", "family: poisson, method: owls")]
    [TestCase("claims ~ area +", "claims ~ credible(area) + spline(value, 4000) +")]
    [TestCase("band(age, 30)\", family: poisson", "band(age, 30) + factor(written)\", family: poisson, hold: {written: 2022}")]
    [TestCase("family: poisson", "family: poisson, offset: today.csv")]
    [TestCase("{formula: cost ~ 1, family: gamma, exposure: claims}", "[{where: {use: taxi}, value: 900}, {column: value}]")]
    [TestCase("factors: [area, \"band(age, 30)\"]", "factors: [\"credible(area, 2)\", use], separate_by: \"band(value, 3000)\"")]
    [TestCase("exposure: years", "exposure: years, keep: \"use = 'work'\", derive: {old: \"age(born, start)\"}, key: policy")]
    public void Other_kinds_of_study_give_the_same_figures(string old, string changed)
    {
        new FaultyBook(3, 0).Write(Write);
        var text = Plain.Replace(old, changed, StringComparison.Ordinal);
        Assert.That(text, Is.Not.EqualTo(Plain));
        var study = StudyFile.Load(Write("study.yaml", text));
        static List<Figure> Of(StudyResult result) =>
            Figures(result.Proposed.ToTables().Concat(result.Models.SelectMany(model => model.Fit.ToTables())));
        var streamed = Streamed(study, 5).Run();
        var held = Streamed(study, 5, stream: false).Run();
        Assert.That(streamed.Proposed.Experience.Table.Condensation, Is.Not.Null);
        Assert.That(Of(streamed).Zip(Of(held)).Where(pair => !AreAlike(pair.First, pair.Second)).Take(5), Is.Empty);
        Assert.That(streamed.Warnings, Is.EquivalentTo(held.Warnings));
    }

    [Test]
    public void Memory_follows_the_cells_and_the_claims()
    {
        var rows = Enumerable.Range(0, 6000).Select(row =>
            Invariant($"{(row % 2 == 0 ? "a" : "b")},{18 + (row % 53)},0.5,{(row < 100 ? 1 : 0)},{(row < 100 ? 500 + row : 0)}\n"));
        Write("policies.csv", $"area,age,years,claims,cost\n{string.Concat(rows)}");
        var result = StudyFile.Run(Write("study.yaml", Plain + "hold_out: false"));
        Assert.That(result.Proposed.Experience.Table.RowCount, Is.EqualTo(100 + (2 * 2)));
        Assert.That(result.Models[0].Fit.Rows.Used, Is.EqualTo(new RowTotals("Used", 6000, 3000, 100)));
        Assert.That(result.Models[0].Fit.ResidualDegreesOfFreedom, Is.EqualTo(6000 - 3));
    }

    [Test]
    public void The_held_out_policies_are_the_same_whatever_the_parts()
    {
        var study = StudyFile.Load(new FaultyBook(1, 0b11).Write(Write)) with { HoldOut = new() { Share = 0.3 } };
        var result = Streamed(study, 100).Run();
        var test = result.TestHeldOut();
        var other = Streamed(study, 50_000).Run().TestHeldOut();
        Assert.That(Figures(other.ToTables()), Is.EqualTo(Figures(test.ToTables())).Using<Figure>(AreAlike));
        Assert.That(test.Parts[1].Rows / (double)test.Parts.Sum(part => part.Rows), Is.EqualTo(0.3).Within(0.04));
        Assert.That(() => result.TestHeldOut(new() { Seed = 2 }), Refuses("Another random split cannot be had"));
    }

    [Test]
    public void What_needs_single_rows_or_other_values_says_so()
    {
        new FaultyBook(1, 0).Write(Write);
        var result = StudyFile.Run(Write("study.yaml", Plain));
        Assert.That(result.LossRatiosBy("band(age, 30)").Levels, Has.Count.EqualTo(2));
        Assert.That(() => result.LossRatiosBy("band(age, 40)"), Refuses("band(age, 40) cannot be had"));
        Assert.That(() => result.LossRatiosBy("colour"), Refuses("'stream: false'"));
        Assert.That(() => result.Models[0].Fit.AddOne("age"), Refuses("summed by cell"));
        Assert.That(() => result.Models[0].Fit.Residuals(ResidualUnit.Rows), Refuses("summed by cell"));
        var review = result.AllExhibits();
        Assert.That(review.LeftOut.WhyNot, Does.Contain("summed by cell"));
        Assert.That(review.Warnings.Select(warning => warning.Message), Has.Some.Contains("Name it under 'loss_ratios'"));
    }

    [TestCase("family: poisson", "family: negative-binomial", "variance depends on each row's own exposure")]
    [TestCase("family: poisson", "family: poisson, robust: true", "residual")]
    [TestCase("claims ~ area +", "claims ~ area + poly(value, 2) +", "scaled on the rows")]
    [TestCase("version: 2", "version: 2\nexisting: {premium: value}", "each row has its own premium today, in 'value'")]
    public void A_study_that_needs_its_rows_holds_them_and_says_why(string old, string changed, string why)
    {
        new FaultyBook(1, 0).Write(Write);
        var result = StudyFile.Run(Write("study.yaml", Plain.Replace(old, changed, StringComparison.Ordinal)));
        Assert.That(result.Proposed.Experience.Table.Condensation, Is.Null);
        Assert.That(result.Warnings.Single(warning => warning.Code == "not-streamed").Message, Does.Contain(why));
    }

    [TestCase("a,30,-1,0,")]
    [TestCase("a,30,half,0,")]
    [TestCase("a,,1,0,")]
    [TestCase("a,30,1,,")]
    [TestCase("a,30,0,1,200")]
    public void A_bad_row_is_refused_in_the_same_words(string row)
    {
        var good = string.Concat(Enumerable.Range(0, 60).Select(at => Invariant($"a,{20 + at},1,{at % 2},{at % 2 * (100 + at)}\n")));
        Write("policies.csv", $"area,age,years,claims,cost\n{good}{row}\n{good}{row}\n{good}");
        var study = StudyFile.Load(Write("study.yaml", Plain));
        var held = Assert.Throws<RefusalException>(() => Streamed(study, 40, stream: false).Run())!;
        Assert.That(held.Line, Is.EqualTo(62));
        Assert.That(() => study.Run(), Refuses(held.Message));
    }

    [Test]
    public void Dates_in_two_orders_are_refused_though_no_part_has_both()
    {
        Write("policies.csv", "area,age,start,end,claims,cost\na,20,13/01/2022,2023-01-12,1,100\nb,40,01/14/2022,2023-01-13,0,\n");
        var text = Plain.Replace("exposure: years", "cover: {start: start, end: end}", StringComparison.Ordinal);
        Assert.That(() => Streamed(StudyFile.Load(Write("study.yaml", text)), 1).Run(), Refuses("another order than other rows"));
    }

    [Test]
    public void The_command_writes_the_whole_folder_but_for_the_renewals()
    {
        var path = new FaultyBook(2, 0b100011).Write(Write);
        string[] Run(string folder)
        {
            using var errors = new StringWriter();
            Assert.That(Program.Run(["run", path, "--out", PathOf(folder)], TextWriter.Null, errors), Is.Zero, errors.ToString);
            return [.. Directory.GetFiles(PathOf(folder)).Select(file => Path.GetFileName(file))];
        }

        var held = Run("held");
        Write("study.yaml",
            File.ReadAllText(path).Replace("{file: policies.csv", "{stream: true, file: policies.csv", StringComparison.Ordinal));
        Assert.That(Run("streamed"), Is.EquivalentTo(held.Except(["renewals.csv"])));
        Assert.That(File.ReadAllText(PathOf("streamed/report.html")), Does.Contain("renewal premium is not listed"));
        foreach (var file in (string[])["conversion.csv", "rates.csv", "doubtful-rows.csv"])
            Assert.That(File.ReadAllText(PathOf($"streamed/{file}")), Is.EqualTo(File.ReadAllText(PathOf($"held/{file}"))), file);
    }

    private static NUnit.Framework.Constraints.ContainsConstraint Refuses(string words) =>
        Throws.TypeOf<RefusalException>().With.Message.Contains(words);

    private static Study Streamed(Study study, int partRows, bool stream = true) => study with
    {
        Scenarios =
        [
            .. study.Scenarios.Select(scenario => scenario with
            {
                Policies = scenario.Policies with { Stream = stream, PartRows = partRows },
                StandingBusiness = scenario.StandingBusiness is { } business ? business with { Stream = stream } : null,
            }),
        ],
    };

    private static List<Figure> Figures(IEnumerable<ResultTable> tables) =>
    [
        .. from table in tables
           from row in table.Rows
           where row[0].Text != "Iterations"
           from cell in row.Index()
           select new Figure($"{table.Name}, {row[0].Text}, {table.Columns[cell.Index].Header}", cell.Item.Text, cell.Item.Number),
    ];

    // Some figures, such as what rounding gives away, are differences of totals that run to millions.
    private static bool AreAlike(Figure first, Figure second) => (first.Place, first.Text) == (second.Place, second.Text)
        && (first.Number == second.Number || Math.Abs(first.Number - second.Number ?? 1) <= 1e-7 + (1e-9 * Math.Abs(first.Number ?? 0)));

    // The cells that fare best and worst may tie, and are all in the table of every cell.
    private static IEnumerable<ResultTable> Tables(StudyResult result)
    {
        var review = result.AllExhibits();
        return
        [
            .. result.ToTables(), .. result.Models.SelectMany(model => model.Fit.ToTables()),
            .. result.Models[0].Fit.AnalysisOfDeviance().ToTables(),
            .. result.Scenarios.SelectMany(scenario => scenario.ToTables().Concat(scenario.FileTables()))
                .Where(table => table.Name is not ("renewals" or "impact-losers" or "impact-gainers")),
            .. review.HeldOut?.ToTables() ?? [], .. review.StabilityTables, .. result.LossRatiosBy("band(value, 2000)").ToTables(),
            .. review.LargestChanges,
        ];
    }

    private void AssertAlike(StudyResult streamed, StudyResult held, string sample)
    {
        string Saved(Tariff tariff, string name)
        {
            TariffFile.Save(tariff, PathOf(name));
            return File.ReadAllText(PathOf(name));
        }

        string Doubts(StudyResult result)
        {
            CsvOutput.Write(result.Proposed.Data.DoubtfulRows(), PathOf("doubts.csv"));
            return File.ReadAllText(PathOf("doubts.csv"));
        }

        // A summed row is named by its first line alone, so the examples after the first may be other rows.
        static string Worded(Warning warning) => warning is { Code: "rows-excluded", Message: var message }
            && message.Contains("have no years", StringComparison.Ordinal) ? message.Split(',')[0] : warning.Message;
        Assert.That(streamed.Warnings.Where(warning => warning.Code != "no-renewals").Select(Worded),
            Is.EquivalentTo(held.Warnings.Select(Worded)), sample);
        Assert.That(Doubts(streamed), Is.EqualTo(Doubts(held)), sample);
        foreach (var (first, second) in streamed.Scenarios.Zip(held.Scenarios))
        {
            Assert.That(Saved(first.Tariff, "rates.csv"), Is.EqualTo(Saved(second.Tariff, "rates.csv")), sample);

            // The file of points has its base to the last bit, which follows the order in which exposure is added.
            string Points(ScenarioResult scenario) => LastDigits.Replace(Saved(scenario.Points.Tariff, "points.json"), "");
            Assert.That(Points(first), Is.EqualTo(Points(second)), sample);
        }

        var figures = Figures(Tables(streamed));
        var expected = Figures(Tables(held));
        Assert.That(figures.Zip(expected).Where(pair => !AreAlike(pair.First, pair.Second)).Take(5), Is.Empty, sample);
        Assert.That(figures, Has.Count.EqualTo(expected.Count), sample);
    }

    private sealed record Figure(string Place, string? Text, double? Number);
}
