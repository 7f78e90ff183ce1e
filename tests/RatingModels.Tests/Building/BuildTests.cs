using System.Globalization;

namespace RatingModels.Tests;

public class BuildTests
{
    private static readonly MadeUpBook Book = new();
    private static readonly BuildSpec Frequency = MadeUpBook.Frequency;

    private static readonly BuildSpec[] Specs =
    [
        Frequency,
        new("cost", Family.Gamma) { Exposure = "claims" },
        new("cost", Family.Tweedie(1.5)) { Exposure = "years" },
    ];

    [Test]
    public void What_bears_on_the_claims_is_in_and_the_rest_is_out_or_doubted()
    {
        var built = Frequency.Build(Book.Table);
        Assert.That(In(built), Is.SupersetOf(["age", "density", "make"]).And.Some.Match("^(age:power|power:age)$"));
        Assert.That(In(built), Has.None.Match("value|colour|cost"));
        Assert.That(built.HeldOut[0], Has.Property("Parameters").EqualTo(1));
        Assert.That(built.HeldOut.MinBy(model => model.Deviance)!.Model, Is.EqualTo("With two-way tables"));
    }

    [Test]
    public void Costs_and_pure_premiums_find_their_own_factors()
    {
        Assert.That(In(Specs[1].Build(Book.Table)), Is.EqualTo(["value"]));
        var premium = (Specs[2] with { Family = Family.Tweedie() }).Build(Book.Table);
        Assert.That(In(premium), Is.SupersetOf(["age", "density", "make", "value"]).And.Not.Contain("claims"));
    }

    [Test]
    public void Nothing_is_built_on_noise([Range(0, 2)] int spec, [Range(1, 3)] int seed)
    {
        var built = (Specs[spec] with { HoldsOut = false }).Build(new MadeUpBook(4000, seed, signal: 0).Table);
        Assert.That(built.Spec.Formula.ToString(), Does.EndWith("~ 1"));
        Assert.That(built.Warnings.Select(warning => warning.Code), Does.Contain("nothing-built"));
    }

    [Test]
    public void One_large_claim_builds_nothing()
    {
        var spread = new RatingModels.Studies.Draws(5);
        var costs = Column.OfNumbers("cost", Book.Each(row => row == 0 ? 2000 : spread.Lognormal(0.5)));
        var trades = Column.OfText("trade", Book.Claims.Select((_, row) => row < 100 ? "rare" : $"T{row % 4}"));
        Assert.That(new BuildSpec("cost", Family.Gamma).Build(new(costs, trades)).Spec.Formula.ToString(), Is.EqualTo("cost ~ 1"));
    }

    [Test]
    public void Counts_that_vary_more_than_poisson_counts_are_still_noise()
    {
        var spread = new RatingModels.Studies.Draws(5);
        var claims = Column.OfNumbers("claims", Book.Each(row => Book.Poisson(5 * Book.Years[row] * spread.Lognormal(0.8))));
        var table = new Dataset([claims, .. Book.Table.Columns.Skip(1)]);
        Assert.That((Frequency with { HoldsOut = false }).Build(table).Spec.Formula.Variables, Is.Empty);
    }

    [Test]
    public void No_identifier_date_outcome_or_repeat_is_a_factor()
    {
        var density = Book.Table["density"].Numbers();
        string Day(int row) => new DateOnly(2020, 1, 1).AddDays(row % 700).ToString("O", CultureInfo.InvariantCulture);
        (Column Column, string Reason)[] traps =
        [
            (Column.OfNumbers("a", Book.Each(row => row)), "an identifier"),
            (Column.OfText("b", Book.Claims.Select((_, row) => $"K{row / 2}")), "6,000 levels, with too few rows for each"),
            (Column.OfText("c", Book.Claims.Select((_, row) => Day(row))), "a time, not a feature of the risk"),
            (Column.OfText("d", Book.Claims.Select(claims => claims > 0 ? "yes" : "no")), "an outcome of the claims"),
            (Column.OfNumbers("e", Book.Costs.Select(cost => cost > 3000 ? 1.0 : 0)), "an outcome of the claims"),
            (Column.OfText("f", density.Select(value => value < 100 ? "A" : value < 500 ? "B" : "C")), "repeats density"),
            (Column.OfNumbers("g", Book.Table["age"].Numbers().Select(age => 2024 - age)), "repeats age"),
            (Column.OfNumbers("h", Book.Years.Select(years => Math.Round(365 * years))), "another form of the exposure"),
            (Column.OfNumbers("i", Book.Each(row => 5000 + (row / 3))), "an identifier"),
            (Column.OfNumbers("j", Book.Each(row => 2023_01_01 + (100 * (row % 12)) + (row % 25))), "a time, not a feature of the risk"),
            (Column.OfNumbers("k", Book.Each(row => row == 7 ? double.NaN : 12 * Book.Years[row])), "another form of the exposure"),
            (Column.OfNumbers("l", Book.Each(row => row == 7 ? double.NaN : 37 * row)), "an identifier"),
        ];
        var built = (Frequency with { HoldsOut = false }).Build(new([.. Book.Table.Columns, .. traps.Select(trap => trap.Column)]));
        Assert.That(built.Verdicts, Is.SupersetOf(traps.Select(trap => new ColumnVerdict(trap.Column.Name, false, trap.Reason))));
    }

    [Test]
    public void A_model_of_costs_takes_no_column_that_is_the_cost_over_again()
    {
        var table = Book.Table.With(Column.OfNumbers("gross", Book.Costs.Select(cost => 50 + (1.2 * cost))));
        Assert.That(In(Specs[1].Build(table)), Is.EqualTo(["value"]));
    }

    [Test]
    public void A_named_column_that_is_no_factor_is_warned_of()
    {
        var built = (Frequency with { Factors = ["age", "cost"] }).Build(Book.Table);
        Assert.That(built.Spec.Formula.Columns, Is.EqualTo(["claims", "age"]));
        Assert.That(built.Warnings.Single(), Has.Property("Code").EqualTo("factor-left-out").And.Property("Message").Contain("'cost'"));
    }

    [Test]
    public void Codes_whose_order_means_nothing_are_labels()
    {
        var codes = Book.Each(row => row % 24);
        var claims = Book.Each(row => Book.Poisson(codes[row] % 2 == 0 ? 0.5 : 0.2));
        var built = new BuildSpec("claims", Family.Poisson).Build(new(Column.OfNumbers("claims", claims), Column.OfNumbers("code", codes)));
        Assert.That(built.Spec.Formula.ToString(), Does.Contain("smooth(factor(code), order = 0"));
    }

    [Test]
    public void A_budget_holds_and_gives_plain_terms_with_round_edges([Values(1, 2, 6, 12)] int budget)
    {
        var built = (Frequency with { MaxParameters = budget, HoldsOut = false }).Build(Book.Table);
        Assert.That(built.Fit.Parameters, Is.InRange(budget - (budget / 4), budget));
        Assert.That(built.Spec.Formula.IsPenalised, Is.False);
        var edges = built.Spec.Formula.Variables.SelectMany(variable => variable.Rule.Bands?.Edges ?? []);
        Assert.That(edges.Select(edge => edge.ToString(CultureInfo.InvariantCulture)), Has.All.Match(@"^\d{1,2}0*$"));
    }

    [Test]
    public void One_banding_can_serve_frequency_and_cost()
    {
        var built = (Frequency with { MaxParameters = 15, Cost = "cost", HoldsOut = false }).Build(Book.Table);
        Assert.That(built.Spec.Formula.Columns, Is.SupersetOf(["age", "density", "make", "value"]));
        Assert.That(built.CostFactors.Select(factor => factor.Column), Is.EqualTo(["value"]));
        Assert.That(built.CostFactors, Is.SubsetOf(built.Spec.Formula.Variables));
    }

    [TestCase(true, "band(age, ")]
    [TestCase(false, " or blank' = [")]
    public void Blanks_are_a_step_of_their_own_only_if_they_differ(bool differ, string written)
    {
        var ages = Book.Table["age"].Numbers();
        bool IsBlank(int row) => differ ? row % 10 == 0 && (Book.Claims[row] > 0 || row % 30 == 0) : row < 40 && Book.Claims[row] == 0;
        var table = new Dataset(
            Book.Table["claims"], Book.Table["years"], Column.OfNumbers("age", Book.Each(row => IsBlank(row) ? double.NaN : ages[row])));
        var built = (Frequency with { MaxParameters = 5 }).Build(table);
        Assert.That(built.Spec.Formula.ToString(), Does.Contain(written).And.Contain("missing = level"));
        var refit = (built.Spec with { Formula = Formula.Parse(built.Spec.Formula.ToString()) }).Fit(table);
        Assert.That(refit.Coefficients.Any(level => level.Level == "(missing)"), Is.EqualTo(differ));
        Assert.That(refit.Parameters, Is.AtMost(5));
        Assert.That(refit.Warnings, Is.Empty);
        Assert.That(Frequency.Build(table).Fit.Coefficients.Select(level => level.Level), Does.Contain("(missing)"));
    }

    [Test]
    public void An_order_holds_and_keeps_its_column_out_of_tables([Values(null, 12)] int? budget)
    {
        var built = (Frequency with { Falling = ["AGE"], Rising = ["density", "cost"], MaxParameters = budget }).Build(Book.Table);
        double[] Effects(string term) =>
            [.. built.Fit.Coefficients.Where(level => level.Term == term).Select(level => level.Estimate ?? 0)];
        Assert.That(Effects("age"), Is.Ordered.Descending.And.Some.Not.Zero);
        Assert.That(Effects("density"), Is.Ordered.And.Some.Not.Zero);
        Assert.That(built.Spec.Rising, Is.EqualTo(["density"]));
        Assert.That(In(built), Has.None.Match("age:|:age"));
    }

    [Test]
    public void Places_make_a_map_or_zones()
    {
        var places = Book.Each(row => row % 100);
        var claims = Book.Each(row => Book.Poisson(places[row] % 10 < 5 ? 0.15 : 0.3));
        var table = new Dataset(
            Column.OfNumbers("claims", claims), Column.OfNumbers("postcode", places),
            Column.OfNumbers("x", places.Select(place => place % 10 / 10)), Column.OfNumbers("y", places.Select(place => place / 100)));
        var spec = new BuildSpec("claims", Family.Poisson) { Place = new("postcode", "x", "y") };
        Assert.That(spec.Build(table).Spec.Formula.ToString(), Does.StartWith("claims ~ spatial(postcode, x, y, strength = "));

        var zones = (spec with { MaxParameters = 2 }).Build(table).Spec.Formula.Variables.Single().Rule.Groups;
        Assert.That(zones.Count(place => place.Value == (place.Key[^1] < '5' ? "zone1" : "zone2")), Is.AtLeast(90));
    }

    [Test]
    public void A_formula_has_room_for_the_zones_of_30000_places()
    {
        var zone = string.Join(", ", Enumerable.Range(10_000, 30_000));
        Assert.That(Formula.Parse($"claims ~ merge(postcode, zone1 = [{zone}])").Variables[0].Rule.Groups, Has.Count.EqualTo(30_000));
    }

    // The kernel's REML, which is held to mgcv's, is another route to the same strength and effective parameters.
    [Test]
    public void A_lone_term_has_the_strength_that_a_fit_would_choose()
    {
        var built = (Frequency with { Factors = ["make"] }).Build(Book.Table);
        var free = new ModelSpec("claims ~ smooth(make, order = 0)", Family.QuasiPoisson) { Exposure = "years" }.Fit(Book.Table);
        var halfNotch = Math.Log(10) / 8;
        Assert.That(Math.Log(built.Fit.PenalisedTerms[0].Strengths[0] / free.PenalisedTerms[0].Strengths[0]), Is.Zero.Within(halfNotch));
        Assert.That(built.Verdicts[0].Reason,
            Does.Contain(FormattableString.Invariant($"worth {built.Fit.PenalisedTerms[0].EffectiveDegreesOfFreedom:0.0} ")));
    }

    [Test]
    public void Threads_change_no_bit([Values(null, 10)] int? budget)
    {
        var spec = Frequency with { MaxParameters = budget };
        var one = spec.Build(Book.Table, new() { Threads = 1 });
        var many = spec.Build(Book.Table, new() { Threads = 5 });
        Assert.That(many.Spec, Is.EqualTo(one.Spec));
        Assert.That(many.Verdicts, Is.EqualTo(one.Verdicts));
        Assert.That(many.HeldOut, Is.EqualTo(one.HeldOut).And.Not.Empty);
    }

    [Test]
    public void Any_family_builds_on_any_few_rows([Values(3, 60)] int rows, [Values(null, 4)] int? budget)
    {
        var book = new MadeUpBook(rows, seed: 2, signal: 3);
        var table = book.Table.With(Column.OfNumbers("claimed", book.Each(row => row == 0 || book.Claims[row] > 0 && row > 1 ? 1 : 0)))
            .With(Column.OfNumbers("loss", book.Each(row => 1 + book.Costs[row])));
        foreach (var family in Family.All)
        {
            var response = family.Range is ResponseRange.Positive or ResponseRange.Any ? "loss" : "claimed";
            var built = new BuildSpec(response, family) { MaxParameters = budget }.Build(table);
            Assert.That(built.Fit.FittedTotal, Is.Positive, family.Name);
            Assert.That(built.HeldOut.Select(model => model.Deviance), Has.All.Positive, family.Name);
        }
    }

    private static IEnumerable<string> In(BuiltModel built) =>
        built.Verdicts.Where(verdict => verdict is { IsUsed: true, MayBeChance: false }).Select(verdict => verdict.Column);
}
