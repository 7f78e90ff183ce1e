using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Eight policies, few enough for every expected figure to be plain arithmetic.</summary>
internal sealed class StudyRunTests
{
    // Zone A: 40 years and claims of 100, 300 and 200. Zone B: 20 years and claims of 400, 2,000 and 600.
    private static readonly Dataset Book = new(
        Column.OfNumbers("id", [1, 2, 3, 4, 5, 6, 7, 8]),
        Column.OfText("zone", ["A", "A", "A", "A", "B", "B", "B", "B"]),
        Column.OfNumbers("year", [2020, 2020, 2021, 2021, 2020, 2020, 2021, 2021]),
        Column.OfNumbers("years", [10, 10, 10, 10, 5, 5, 5, 5]),
        Column.OfNumbers("reported", [2, 1, 1, 0, 1, 1, 2, 0]));

    private static readonly Dataset Losses = new(
        Column.OfNumbers("id", [1, 1, 3, 5, 7, 7, 99]),
        Column.OfNumbers("paid", [100, 300, 200, 400, 2000, 600, 50]),
        Column.OfText("kind", ["damage", "injury", "damage", "damage", "injury", "damage", "damage"]));

    private static readonly Policies Joined =
        new(Book, "years") { Year = "year", ClaimCount = "reported", Claims = new(Losses, "id", "paid") };
    private static readonly ClaimType All = new("all", Cost("claim_cost ~ zone"));
    private static readonly Scenario Basis =
        new("base", Joined, [All], new PointsSpec("premium", "zone")) { Frequency = Counts("claim_count ~ zone") };

    private static Frequency Counts(string formula) => new(new ModelSource(new ModelSpec(formula, Family.Poisson) { Exposure = "years" }));

    private static ModelSource Cost(string formula) => new(new ModelSpec(formula, Family.Gamma) { Exposure = "claim_count" });

    private static ScenarioResult Run(Scenario scenario) => new Study("", scenario).Run().Proposed;

    private static void AssertPremiums(Scenario scenario, double zoneA, double zoneB)
    {
        var premiums = Run(scenario).Premiums;
        var byZone = new[] { premiums.BuildUp(("zone", "A")).OfficePremium, premiums.BuildUp(("zone", "B")).OfficePremium };
        Assert.That(byZone, Is.EqualTo(new[] { zoneA, zoneB }).Within(1e-6));
    }

    [Test]
    public void Frequency_times_cost_gives_back_each_zone_s_burning_cost() => AssertPremiums(Basis, 600 / 40.0, 3000 / 20.0);

    [Test]
    public void A_Tweedie_model_needs_no_frequency()
    {
        var tweedie = new ModelSource(new ModelSpec("claim_cost ~ zone", Family.Tweedie(1.5)) { Exposure = "years" });
        var pure = new ClaimType("all", tweedie) { IsPurePremium = true };
        AssertPremiums(Basis with { Frequency = null, ClaimTypes = [pure] }, 15, 150);
    }

    [Test]
    public void Types_with_their_own_frequencies_add_up()
    {
        ClaimType Own(string name, double factor) =>
            All with { Name = name, Frequency = Counts("claim_count ~ zone"), Projection = new() { Factor = factor } };
        var byKind = Joined with { Claims = Joined.Claims! with { Type = "kind" } };
        var typed = Basis with { Policies = byKind, Frequency = null, ClaimTypes = [Own("damage", 1), Own("injury", 2)] };
        AssertPremiums(typed, (300 + 2 * 300) / 40.0, (1000 + 2 * 2000) / 20.0);
        AssertPremiums(typed with { Expenses = new() { PerClaim = 40 } }, 22.5 + 40 * 3 / 40.0, 250 + 40 * 3 / 20.0);
        var damageOnly = typed with { ClaimTypes = [Own("damage", 1)] };
        Assert.That(() => Run(damageOnly), Throws.TypeOf<RefusalException>().With.Message.Contains("'injury' is not one of"));
    }

    [Test]
    public void Equal_weights_leave_the_loading_for_large_claims_alone()
    {
        var book = Book.With(Column.OfNumbers("trust", [2, 2, 2, 2, 2, 2, 2, 2])).With(Column.OfNumbers("years", [1, 1, 1, 1, 1, 1, 1, 1]));
        var cost = new ModelSource(new ModelSpec("claim_cost ~ zone", Family.Tweedie(1.5)) { Weight = "trust" });
        var capped = new ClaimType("all", cost) { IsPurePremium = true, Adjustments = new() { Cap = 1000 } };
        var scenario = Basis with { Policies = Joined with { Data = book }, Frequency = null, ClaimTypes = [capped] };
        AssertPremiums(scenario, 600 / 4.0 * 3600 / 2600, 2000 / 4.0 * 3600 / 2600);
    }

    [Test]
    public void The_excess_of_a_large_claim_is_spread() =>
        AssertPremiums(Basis with { ClaimTypes = [All with { Adjustments = new() { Cap = 1000 } }] },
            600 / 40.0 * 3600 / 2600, 2000 / 20.0 * 3600 / 2600);

    [Test]
    public void A_policy_s_own_total_is_capped_by_its_average_claim()
    {
        var book = Book.With(Column.OfNumbers("claims", [2, 0, 1, 0, 1, 0, 2, 0]))
            .With(Column.OfNumbers("cost", [400, 0, 200, 0, 400, 0, 2600, 0]));
        var cost = new ModelSource(new ModelSpec("cost ~ zone", Family.Gamma) { Exposure = "claims" });
        var capped = new ClaimType("all", cost) { Adjustments = new() { Cap = 1000 } };
        var scenario = Basis with { Policies = new(book, "years"), Frequency = Counts("claims ~ zone"), ClaimTypes = [capped] };
        AssertPremiums(scenario, 600 / 40.0 * 1.2, 2400 / 20.0 * 1.2);
    }

    [TestCase(false, 800 + 1000 * 1.5 + 900)]
    [TestCase(true, 800 + 1000 + 900)]
    public void Amounts_are_indexed_and_the_cap_may_be(bool indexed, double cappedB)
    {
        var index = new Dictionary<int, double> { [2020] = 2, [2021] = 1.5 };
        var adjustments = new Adjustments { Index = index, Cap = 1000, CapIsIndexed = indexed };
        var loading = (1100 + 4700) / (1100 + cappedB);
        AssertPremiums(Basis with { ClaimTypes = [All with { Adjustments = adjustments }] }, 1100 / 40.0 * loading, cappedB / 20 * loading);
    }

    [Test]
    public void An_immature_year_is_developed()
    {
        var late = new Dictionary<int, double> { [2021] = 2 };
        AssertPremiums(Basis with { Frequency = Basis.Frequency! with { Development = late } }, 3 / 30.0 * 200, 3 / 15.0 * 1000);
        AssertPremiums(Basis with { ClaimTypes = [All with { Adjustments = new() { Development = late } }] }, 800 / 40.0, 5600 / 20.0);
    }

    [Test]
    public void A_frequency_is_rescaled_and_then_trended() => AssertPremiums(
        Basis with { Frequency = Basis.Frequency! with { Level = 0.2, Trend = new() { Rate = 0.1, Years = 2 } } },
        15 * 2 * 1.21, 150 * 2 * 1.21);

    [Test]
    public void A_term_that_is_not_rated_is_held_at_its_stated_level()
    {
        var byYear = (ModelSource)Counts("reported ~ zone + factor(year)").Sources[0];
        var scenario = Basis with { ClaimTypes = [new("all", new ConstantSource(100))], Frequency = new(byYear) };
        Assert.That(Run(scenario).Warnings.Select(warning => warning.Code), Does.Contain("not-rated"));

        // 2021 has 3 of the 8 reported claims on half of the exposure, and each zone has 4.
        var held = byYear with { Hold = new Dictionary<string, string> { ["year"] = "2021" } };
        AssertPremiums(scenario with { Frequency = new(held) }, 100 * 1.5 / 20, 100 * 1.5 / 10);
    }

    [Test]
    public void One_way_costs_average_each_year_s_relativity_of_capped_costs()
    {
        // Capped, a claim averages 800 / 3 in 2020 and 1,800 / 3 in 2021; uncapped, 600 over both.
        var injury = new ClaimType("all", new OneWaySource("zone")) { Adjustments = new() { Cap = 1000 } };
        var (zoneA, zoneB) = ((400 / (800 / 3.0) + 200 / 600.0) / 3, (400 / (800 / 3.0) + 1600 / 600.0) / 3);
        AssertPremiums(Basis with { ClaimTypes = [injury] }, 3 / 40.0 * 600 * zoneA, 3 / 20.0 * 600 * zoneB);
        var early = injury with { Cost = [new OneWaySource("zone") { LastYear = 2020 }] };
        AssertPremiums(Basis with { ClaimTypes = [early] }, 3 / 40.0 * 200, 3 / 20.0 * 400);
    }

    [Test]
    public void A_frequency_that_counts_other_claims_than_the_cost_does_not_reconcile()
    {
        Assert.That(Run(Basis).Costs.Lines.Single().Difference, Is.Zero.Within(1e-9));
        var trap = Run(Basis with { Frequency = Counts("reported ~ zone") });
        Assert.That(trap.Costs.Lines.Single().Modelled, Is.EqualTo(4 * 200 + 4 * 1000).Within(1e-6));
        Assert.That(trap.Warnings.Select(warning => warning.Code), Does.Contain("cost-not-reconciled"));
    }

    [Test]
    public void Two_types_cannot_both_count_every_claim()
    {
        static ClaimType Own(string name) => new(name, new ConstantSource(100)) { Frequency = Counts("claim_count ~ zone") };
        Assert.That(() => Run(Basis with { Frequency = null, ClaimTypes = [Own("damage"), Own("injury")] }),
            Throws.TypeOf<RefusalException>().With.Message.Contains("column of types"));
    }

    [Test]
    public void The_files_are_reconciled()
    {
        var result = Run(Basis);
        Assert.That(result.Data.Lines, Does.Contain(new DataLine("Claim rows with no policy, left out", 1, null, 1, 50)));
        Assert.That(result.Data.Lines, Does.Contain(new DataLine("Policy rows with claims but no claim row", 2, 15, 2, null)));
        var codes = result.Warnings.Select(warning => warning.Code);
        Assert.That(codes, Is.SupersetOf(new[] { "claims-without-policy", "claim-counts-differ", "past-exposure" }));
    }

    [Test]
    public void A_key_that_stands_twice_is_refused() => Assert.That(
        () => Run(Basis with { Policies = Joined with { Data = Book.With(Column.OfNumbers("id", [1, 1, 3, 4, 5, 6, 7, 8])) } }),
        Throws.TypeOf<RefusalException>().With.Message.Contains("row 2").And.Message.Contains("row 1"));

    [Test]
    public void A_level_with_no_claims_gets_no_tariff() => Assert.That(
        () => Run(Basis with
        {
            Policies = Joined with { Data = Book.With(Column.OfText("zone", ["A", "A", "A", "C", "B", "B", "B", "B"])) },
            ClaimTypes = [new("all", new ConstantSource(100))],
        }),
        Throws.TypeOf<RefusalException>().With.Message.Contains("zone C"));
}
