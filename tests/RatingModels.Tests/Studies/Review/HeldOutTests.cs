using MathNet.Numerics.Statistics;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class HeldOutTests : BookFixture
{
    // Variances, a strength, groups of zones and a large-claim loading are all learnt from the claims.
    private const string Learnt = "frequency: {formula: claim_count ~ area + smooth(age) + credible(zone), family: poisson}";
    private const string GroupedPoints = "points: {factors: [area, \"band(age, 30, 50)\", \"credible(zone, 3)\"]}";

    [TestCase(GroupedPoints)]
    [TestCase("rates: {factors: [area, \"band(age, 30, 50)\", zone], change: 8%, select: {area: {B: 1.3}}}")]
    public void The_tariff_that_is_judged_is_that_of_files_without_the_held_out_policies(string tariff)
    {
        var whole = Run(Learnt, tariff, Today);
        var test = whole.TestHeldOut();
        var held = Keys(test.Policies);
        Assert.That((held.Count, test.Policies.RowCount), Is.EqualTo((200, 400)));
        var without = Run(Book.Where(row => !held.Contains(row.Policy)), Learnt, tariff, Today);
        Assert.That(Saved(test.Tariff),
            Is.EqualTo(Saved(without.Proposed.Tariff)).And.Not.EqualTo(Saved(whole.Proposed.Tariff)));

        Row Changed(Row row) => held.Contains(row.Policy) ? row with { Claims = [1e6, 7], Age = 18, Area = "C", Years = 1 } : row;
        Assert.That(Saved(Run(Book.Select(Changed), Learnt, tariff, Today).TestHeldOut().Tariff), Is.EqualTo(Saved(test.Tariff)));
    }

    [Test]
    public void A_held_out_year_has_no_say_though_it_is_developed_and_held()
    {
        const string Frequency =
            "frequency: {formula: claim_count ~ area + factor(year), family: poisson, hold: {year: 2022}, development: {2022: 1.1}}";
        var test = Run(Frequency, Points, "hold_out: {years: 2022}").AllExhibits().HeldOut!;
        Assert.That(Enumerable.Range(0, test.Policies.RowCount).Select(test.Policies["year"].Number),
            Has.Exactly(1000).Items.And.All.EqualTo(2022));
        var earlier = Run(Book.Where(row => row.Year == 2021), "frequency: {formula: claim_count ~ area, family: poisson}", Points);
        Assert.That(Saved(test.Tariff), Is.EqualTo(Saved(earlier.Proposed.Tariff)));
        Assert.That(Table(test, "held-out-split").Notes[0], Is.EqualTo("The rows of 2022 are held out."));
    }

    [TestCase(Points)]
    [TestCase(Rates)]
    public void Gini_lift_and_double_lift_are_those_of_the_held_out_rows_worked_pair_by_pair(string tariff)
    {
        var test = Run(tariff, Today, "hold_out: {share: 30%, seed: 5}").TestHeldOut();
        var held = Keys(test.Policies);
        var rows = Book.Where(row => held.Contains(row.Policy)).ToList();
        var premiums = rows.ToDictionary(row => row, row => Premium(test.Tariff, row));
        var exposure = rows.Sum(row => row.Years);
        double Gini(Func<Row, double> rate) =>
            rows.Sum(row => row.Cost * rows.Sum(other => other.Years * Math.Sign(rate(row) - rate(other)))) / rows.Sum(row => row.Cost)
                / exposure;
        Assert.That(held, Has.Count.EqualTo(300));
        Assert.That(test.Gini, Is.EqualTo(Gini(row => premiums[row])).Within(1e-12));
        Assert.That(test.ExistingGini, Is.EqualTo(Gini(TodaysRate)).Within(1e-12));

        IEnumerable<double> Bands(Func<Row, double> key, Func<Row, double> total) => rows
            .GroupBy(row => (int)(10 * rows.Sum(other => other.Years * (1 + Math.Sign(key(row) - key(other))) / 2) / exposure))
            .OrderBy(band => band.Key).Select(band => band.Sum(total) / band.Sum(row => row.Years));
        double Ratio(Row row) => premiums[row] / TodaysRate(row);
        Assert.That(test.Lift.Select(band => band.Actual), Is.EqualTo(Bands(row => premiums[row], row => row.Cost)).Within(1e-9));
        Assert.That(test.Lift.Select(band => band.Expected),
            Is.EqualTo(Bands(row => premiums[row], row => premiums[row] * row.Years)).Within(1e-9));
        Assert.That(test.DoubleLift.Select(band => band.Actual), Is.EqualTo(Bands(Ratio, row => row.Cost)).Within(1e-9));
        Assert.That(test.DoubleLift.Select(band => band.Rival!.Value),
            Is.EqualTo(Bands(Ratio, row => TodaysRate(row) * row.Years)).Within(1e-9));
    }

    [Test]
    public void The_standard_errors_are_the_spread_of_the_index_over_fresh_claims()
    {
        var random = new Random(3);
        var exposure = RowArrays.Make(1500, _ => 0.5 + random.NextDouble() / 2);
        var rates = RowArrays.Make(1500, _ => 0.1 + 0.3 * random.NextDouble());
        var unused = new PastCost(rates, null);
        var premium = new RankedPremium(rates, unused, exposure);
        var rival = new RankedPremium(RowArrays.Make(1500, row => rates[row] + 0.2 * random.NextDouble()), unused, exposure);
        var draws = Enumerable.Range(0, 600).Select(_ =>
            RowArrays.Make(1500, row => random.NextDouble() < rates[row] * exposure[row] ? -Math.Log(1 - random.NextDouble()) : 0))
                .ToList();

        // The spread of 600 draws is itself uncertain by 3%.
        Assert.That(draws.Average(cost => premium.StandardError(cost)),
            Is.EqualTo(draws.Select(premium.GiniOf).StandardDeviation()).Within(9).Percent);
        Assert.That(draws.Average(cost => premium.StandardError(cost, rival)),
            Is.EqualTo(draws.Select(cost => premium.GiniOf(cost) - rival.GiniOf(cost)).StandardDeviation()).Within(9).Percent);
    }

    [TestCase("hold_out: false", "turns the test off")]
    [TestCase("hold_out: 2%", "too few claims")]
    [TestCase("claim_types: {all: {cost: {column: age}}}",
        "other files or columns, which may rest on the claims that would be held out: all cost")]
    public void A_test_that_cannot_be_made_is_explained_and_the_other_exhibits_stand(string line, string reason)
    {
        var review = Run(Points, line).AllExhibits();
        Assert.That(review.HeldOut, Is.Null);
        Assert.That(review.Warnings.Single(warning => warning.Code == "not-shown").Message,
            Does.StartWith("Held-out test").And.Contain(reason));
        Assert.That(review.LossRatios, Is.Not.Empty);
    }

    [Test]
    public void Rating_cells_are_not_split_at_random() => Assert.That(
        () => HtmlReportTests.Coutts.Run().TestHeldOut(), Throws.TypeOf<RefusalException>().With.Message.Contains("rating cells"));

    [Test]
    public void A_level_that_only_held_out_policies_have_is_priced_and_counted()
    {
        var lone = Keys(Run(Points).TestHeldOut().Policies).Order(StringComparer.Ordinal).First();
        var test = Run(Book.Select(row => row.Policy == lone ? row with { Area = "D", Claims = [500] } : row), Points).TestHeldOut();
        Assert.That(test.Warnings.Select(warning => warning.Message),
            Has.Some.Contains("2 rows").And.Some.Contains("unseen level of 'area'"));
    }

    [Test]
    public void A_held_out_policy_beyond_the_refitted_curve_is_priced_at_its_end_and_counted()
    {
        const string Curve = "rates: {factors: [area, curve(age)]}";
        var lone = Keys(Run(Points).TestHeldOut().Policies).Order(StringComparer.Ordinal).First();
        HeldOutPremium Test(int age) => Run(Book.Select(row => row.Policy == lone ? row with { Age = age } : row), Curve).TestHeldOut();
        var beyond = Test(99);
        Assert.That(beyond.Warnings.Select(warning => warning.Message), Has.Some.Contains("from 18 to 69, in 2 of the rows"));
        Assert.That(beyond.Lift, Is.EqualTo(Test(69).Lift));
    }

    [TestCase("hold_out: 100%", "cannot be held out")]
    [TestCase("hold_out: 20", "such as 20%")]
    [TestCase("hold_out: never", "true or false")]
    [TestCase("hold_out: {years: 2022, seed: 2}", "'years' does nothing beside seed")]
    [TestCase("hold_out: {years: 2020}", "no year 2020 to hold out. Choose from: 2021")]
    [TestCase("hold_out: {years: [2021, 2022]}", "leaves no year")]
    [TestCase("last_review: .", "not a folder of results")]
    [TestCase("loss_ratios: color", "there is no column 'color'")]
    public void A_mistaken_key_is_refused_by_the_run(string line, string message) =>
        Assert.That(() => Run(Points, line), Throws.TypeOf<RefusalException>().With.Message.Contains(message));

    [Test]
    public void A_run_fits_nothing_twice_and_a_later_review_reads_no_file_again()
    {
        var stages = new Stages();
        var study = WriteStudy(Book, Points, Today, "standing_business: {file: business.csv}");
        Write("business.csv", "area,age\nA,20\nB,40\nC,60\nA,45\nB,65\nC,25\n");
        var result = StudyFile.Run(study, workers: new() { Progress = stages });
        Assert.That(stages.Seen, Has.None.Contains("Hold-out"));
        Array.ForEach(Directory.GetFiles(Folder), File.Delete);
        Assert.That(result.AllExhibits().HeldOut?.ExistingGini, Is.Not.Null);
        Assert.That(stages.Seen, Has.Some.Contains("Hold-out"));
    }

    private string Saved(Tariff tariff)
    {
        var path = PathOf(tariff is RateManual ? "saved.csv" : "saved.json");
        TariffFile.Save(tariff, path);
        return File.ReadAllText(path);
    }

    private sealed class Stages : IProgress<WorkProgress>
    {
        public System.Collections.Concurrent.ConcurrentBag<string> Seen { get; } = [];

        public void Report(WorkProgress value) => Seen.Add(value.Stage);
    }
}
