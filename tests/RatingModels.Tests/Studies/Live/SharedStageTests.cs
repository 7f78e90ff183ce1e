using System.Runtime.CompilerServices;
using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>What scenarios, and one review after another, take from each other; and that it is what a fresh run gives.</summary>
internal sealed class SharedStageTests : RatesFixture
{
    private const string Points = "points: {factors: [area, cover]}";
    private const string Flat = "scenarios: {plain: {}, flat: {frequency: {formula: claims ~ area}}}";
    private const string Dearer = "scenarios: {plain: {}, dearer: {expenses: {renewal: 20}}}";

    [Test]
    public void Scenarios_that_differ_in_expenses_price_the_claims_once()
    {
        var scenarios = StudyFile.Run(StudyOf(Points, Dearer)).Scenarios;
        Assert.That(scenarios[1].Premiums.Parts[0].Frequency, Is.SameAs(scenarios[0].Premiums.Parts[0].Frequency));
        Assert.That(scenarios[0].Premiums.Premiums, Is.EqualTo([100.0, 50, 200, 100, 300, 150]).Within(1e-6));
        Assert.That(scenarios[1].Premiums.Premiums, Is.EqualTo([120.0, 70, 220, 120, 320, 170]).Within(1e-6));
    }

    [Test]
    public void A_scenario_that_rescales_the_frequency_leaves_the_others_alone()
    {
        // The book has 1,050 claims in 8,500 years.
        var level = Invariant($"scenarios: {{double: {{frequency: {{level: {2100 / 8500.0}}}}}, plain: {{}}}}");
        var scenarios = StudyFile.Run(StudyOf(Points, level)).Scenarios;
        Assert.That(scenarios.Select(scenario => scenario.Premiums.Premiums[0]), Is.EqualTo([200.0, 100]).Within(1e-6));
        Assert.That(scenarios.Select(scenario => scenario.Costs.Claims[0].Modelled), Has.All.EqualTo(1050).Within(1e-6));
    }

    [Test]
    public void A_selection_repeats_no_fit_of_models_points_or_indicated_rates()
    {
        var live = new LiveStudy();
        using var stop = new CancellationTokenSource();
        var first = Review(live, new() { Cancellation = stop.Token }, Points, Flat, Existing, Selecting(2.1));
        stop.Cancel();
        var stages = new Stages();
        var second = Review(live, new() { Progress = stages }, Points, Flat, Existing, Selecting(2.2));

        Assert.That(stages.Seen, Has.None.Contain("Fitting"));
        Assert.That(second.Proposed.Points, Is.SameAs(first.Proposed.Points));
        Assert.That(Row(second.Proposed.Rates!, "B").Selected, Is.EqualTo(2.2));
        Assert.That(Row(first.Proposed.Rates!, "B").Selected, Is.EqualTo(2.1));
        Assert.That(Shown(second), Is.EqualTo(Shown(StudyFile.Run(PathOf("study.yaml")))));
    }

    [TestCase("expenses: {renewal: 20}")]
    [TestCase("claim_types: {all: {cost: 1100}}")]
    [TestCase("frequency: {formula: claims ~ area, family: poisson}")]
    [TestCase("standing_business: {file: cells.csv, weight: claims}")]
    [TestCase("points: {factors: [area], step: 1.1}")]
    [TestCase("rates: {factors: [area, cover], fee: 10}")]
    [TestCase("rates: {factors: [area, cover], change: 5%, decimals: 1, minimum_premium: 60, limit: {area: 10%}}")]
    [TestCase("existing: {premium: years}")]
    public void A_review_after_a_change_is_that_of_a_fresh_run(string change)
    {
        string[] before = [Points, Existing, "rates: {factors: [area, cover]}"];
        var live = new LiveStudy();
        Review(live, Workers.Default, before);
        var after = Review(live, Workers.Default, [.. before.Where(line => line.Split(':')[0] != change.Split(':')[0]), change]);
        Assert.That(Shown(after), Is.EqualTo(Shown(StudyFile.Run(PathOf("study.yaml")))));
    }

    [Test]
    public void Only_the_last_review_is_kept()
    {
        var live = new LiveStudy();
        var fits = Enumerable.Range(1, 4).Select(renewal => WeakPoints(live, renewal)).ToList();
        GC.Collect();
        Assert.That(fits.Select(fit => fit.IsAlive), Is.EqualTo([false, false, false, true]));
        GC.KeepAlive(live);
    }

    [Test]
    public void A_later_scenario_of_a_large_book_is_let_go_and_worked_out_again()
    {
        var rows = Enumerable.Range(0, ScenarioRun.MostRowsKept + 1).Select(row => $"{"ABC"[row % 3]},{(row % 2 == 0 ? "Comp" : "TP")}");
        var business = Write("business.csv", string.Join('\n', rows.Prepend("area,cover")));
        string[] lines = [Points, Existing, "standing_business: {file: business.csv}", "rates: {factors: [area, cover]}"];
        var alone = StudyFile.Run(StudyOf([.. lines, "expenses: {renewal: 20}"])).Proposed;
        var result = StudyFile.Run(StudyOf([.. lines, "scenarios: {a: {}, b: {expenses: {renewal: 20}}, c: {expenses: {renewal: 30}}}"]));
        File.Delete(business);

        var fits = result.Scenarios.Select(WeakPoints).ToList();
        GC.Collect();
        Assert.That(fits.Select(fit => fit.IsAlive), Is.EqualTo([true, false, true]));
        Assert.That(result.Scenarios[1].ToString(), Is.EqualTo(alone.ToString()));
        Assert.That(result.Scenarios[1].Premiums.Premiums.SequenceEqual(alone.Premiums.Premiums));
        Assert.That(Premium(result.Scenarios[1].Tariff, "B", "Comp"), Is.EqualTo(220));
    }

    private static string Selecting(double relativity) =>
        Invariant($"rates: {{factors: [area, cover], select: {{area: {{B: {relativity}}}}}}}");

    private static string[] Shown(StudyResult result) =>
        [result.ToString(), .. result.Scenarios.Select(scenario => scenario.ToString()), .. result.Warnings.Select(each => each.Message)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference WeakPoints(ScenarioResult scenario) => new(scenario.Points);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference WeakPoints(LiveStudy live, int renewal) =>
        new(Review(live, Workers.Default, Points, Invariant($"expenses: {{renewal: {renewal}}}")).Proposed.Points);

    private StudyResult Review(LiveStudy live, Workers workers, params string[] lines) =>
        live.Fit(StudyDocument.Open(StudyOf(lines)), workers).Review(workers);

    private sealed class Stages : IProgress<WorkProgress>
    {
        public List<string> Seen { get; } = [];

        public void Report(WorkProgress value) => Seen.Add(value.Stage);
    }
}
