using System.Globalization;
using RatingModels.Studies;
using static RatingModels.Tests.Studies.ColumnBook;

namespace RatingModels.Tests.Studies;

/// <summary>A Poisson model of one factor gives each level its own rate, so the figures can be had from plain sums.</summary>
internal sealed class ColumnFigureTests
{
    private const double Tolerance = 1e-6;

    private static IReadOnlyList<Policy> Book => ColumnBook.Policies;

    [Test]
    public void Bands_have_their_relativities_and_intervals_among_a_point_for_each_age()
    {
        var figure = ColumnFigure.Of(Fit("band(age, 30, 45)"), "age", null);
        var ofBase = Rate(policy => policy.Age >= 45);
        var young = Rate(policy => policy.Age < 30) / ofBase;
        var error = Math.Sqrt((1 / Claims(policy => policy.Age < 30)) + (1 / Claims(policy => policy.Age >= 45)));
        Assert.That(figure.Levels.Select(level => level.Label), Is.EqualTo(["<30", "30 to <45", ">=45"]));
        Assert.That(figure.Levels[0].Value, Is.EqualTo(young).Within(Tolerance));
        Assert.That(figure.Levels[0].Upper, Is.EqualTo(young * Math.Exp(1.959964 * error)).Within(1e-5));
        Assert.That(figure.Levels[0].Extents.Single().To, Is.EqualTo(12.0 / 52).Within(Tolerance));
        var ages = Enumerable.Range(18, 52).ToList();
        Assert.That(
            figure.Points.Select(point => point.Observed),
            Is.EqualTo(ages.Select(age => Rate(policy => policy.Age == age) / ofBase)).Within(Tolerance));
        Assert.That(figure.Points[0].Outcome.FittedRate, Is.EqualTo(young * ofBase).Within(Tolerance));
        Assert.That(figure.Scale!.Snaps, Is.EqualTo(ages.Skip(1)));
    }

    [Test]
    public void The_reference_keeps_its_own_edges_and_takes_the_new_base()
    {
        var figure = ColumnFigure.Of(Fit("band(age, 45, 55)"), "age", Fit("band(age, 50)"));
        var old = Rate(policy => policy.Age >= 50) / Rate(policy => policy.Age < 50);
        Assert.That(figure.Reference.Select(step => step.Value), Is.EqualTo([1, old]).Within(Tolerance));
        Assert.That(figure.Reference[0].Extent.To, Is.EqualTo(32.0 / 52).Within(Tolerance));

        var rebased = ColumnFigure.Of(Fit("band(age, 25, 35)"), "age", Fit("band(age, 35)", "first"));
        var young = Rate(policy => policy.Age < 35) / Rate(policy => policy.Age >= 35);
        Assert.That(rebased.Levels.Select(level => level.Reference), Is.EqualTo([young, young, 1]).Within(Tolerance));
    }

    [Test]
    public void Merged_levels_stand_together_and_keep_a_point_each()
    {
        var figure = ColumnFigure.Of(Fit("merge(region, sides = [east, west])"), "region", Fit("region"));
        var sides = figure.Levels.Single(level => level.Label == "sides").Extents.Single();
        var members = figure.Points.Where(point => point.Extent.Middle > sides.From && point.Extent.Middle < sides.To).ToList();
        Assert.That(members.Select(point => point.Label), Is.EqualTo(["east", "west"]));
        Assert.That(
            members[0].Observed,
            Is.EqualTo(Rate(policy => policy.Region == "east") / Rate(policy => policy.Region is "east" or "west")).Within(Tolerance));
    }

    [Test]
    public void A_column_that_is_not_in_the_model_shows_its_blanks_apart()
    {
        var figure = ColumnFigure.Of(Fit("fuel"), "power", null);
        var rates = Book.GroupBy(policy => policy.Fuel).ToDictionary(fuel => fuel.Key, fuel => Rate(policy => policy.Fuel == fuel.Key));
        var expected = Book.Where(policy => double.IsNaN(policy.Power)).Sum(policy => policy.Years * rates[policy.Fuel]);
        Assert.That(figure.Points[^1].Label, Is.EqualTo("(missing)"));
        Assert.That(figure.Points[^1].Observed, Is.EqualTo(Claims(policy => double.IsNaN(policy.Power)) / expected).Within(Tolerance));
        Assert.That(figure.Levels.Select(level => level.Status), Is.All.Null);
    }

    [TestCase("fuel", "value")]
    [TestCase("fuel", "postcode")]
    [TestCase("smooth(value)", "value")]
    [TestCase("smooth(power)", "power")]
    [TestCase("fuse(age, strength = 5)", "age")]
    [TestCase("spline(age, 30, 50) + band(age, 25)", "age")]
    [TestCase("band(log(value), 6, 9)", "value")]
    [TestCase("band(age, 5, 30, 30.5, 200)", "age")]
    [TestCase("merge(band(power, 50, 60, missing = level), ends = ['<50', '>=60', '(missing)'])", "power")]
    [TestCase("factor(cap(age, 25))", "age")]
    [TestCase("credible(postcode)", "postcode")]
    [TestCase("fuel + smooth(age, fuel, strength = 10)", "age")]
    public void Every_row_is_in_one_point_and_one_level(string terms, string column)
    {
        var figure = ColumnFigure.Of(Fit(terms), column, Fit("band(age, 40) + log(value)"));
        Assert.That(figure.Exposure, Is.EqualTo(Book.Sum(policy => policy.Years)).Within(Tolerance));
        Assert.That(figure.Points.Sum(point => point.Outcome.Actual), Is.EqualTo(Claims(_ => true)).Within(Tolerance));
        Assert.That(figure.Points.Select(point => point.Extent.Middle), Is.Ordered.And.All.InRange(0, 1));
        Assert.That(figure.Levels.Select(level => level.Label), Is.Unique);
    }

    [Test]
    public void A_skewed_number_is_stretched_and_its_curve_is_the_fitted_power()
    {
        var fit = Fit("log(value)");
        var figure = ColumnFigure.Of(fit, "value", null);
        var values = figure.Levels.Select(level => double.Parse(level.Label, CultureInfo.InvariantCulture)).ToList();
        Assert.That(
            figure.Levels.Select(level => level.Value / figure.Levels[0].Value),
            Is.EqualTo(values.Select(value => Math.Pow(value / values[0], fit.Coefficients[1].Estimate!.Value))).Within(Tolerance));
        var median = Book.Select(policy => policy.Value).Order().ElementAt(2500);
        Assert.That(figure.Levels[0].Value, Is.EqualTo(Math.Pow(values[0] / median, fit.Coefficients[1].Estimate!.Value)).Within(0.002));
        Assert.That(figure.Scale!.Position(median), Is.InRange(0.3, 0.7));
        Assert.That(figure.Scale.Snaps, Is.SupersetOf([500.0, 1000, 10_000]).And.All.Matches<double>(snap => snap % 1 == 0));
    }

    [Test]
    public void A_column_only_in_an_interaction_is_shown_at_the_others_base()
    {
        var figure = ColumnFigure.Of(Fit("fuel + fuel:band(age, 30)"), "age", null);
        var young = Rate(policy => policy is { Fuel: "oil", Age: < 30 }) / Rate(policy => policy is { Fuel: "oil", Age: >= 30 });
        Assert.That(figure.Levels.Select(level => level.Value), Is.EqualTo([young, 1]).Within(Tolerance));
        Assert.That(figure.Notes, Has.One.Contains("only in fuel:age"));
    }

    [Test]
    public void Other_links_give_odds_ratios_and_differences()
    {
        var gas = Rate(policy => policy.Fuel == "gas");
        var oil = Rate(policy => policy.Fuel == "oil");
        var added = new ModelSpec("claims ~ fuel", Family.Poisson) { Exposure = "years", Link = Link.Identity }.Fit(Table);
        var difference = ColumnFigure.Of(added, "fuel", null);
        Assert.That(new[] { difference.Levels[0].Value, difference.Points[0].Observed }, Is.All.EqualTo(gas - oil).Within(Tolerance));

        double Odds(Func<Policy, bool> among) =>
            (double)Book.Where(among).Count(policy => policy.Claims > 0) / Book.Where(among).Count(policy => policy.Claims == 0);
        var any = Table.With(Column.OfNumbers("any", Book.Select(policy => Math.Min(1, policy.Claims))));
        var odds = ColumnFigure.Of(new ModelSpec("any ~ band(age, 30)", Family.Binomial).Fit(any), "age", null);
        Assert.That(odds.Points[0].Observed,
            Is.EqualTo(Odds(policy => policy.Age == 18) / Odds(policy => policy.Age >= 30)).Within(Tolerance));
    }

    [Test]
    public void Rows_that_the_fit_left_out_are_in_no_figure()
    {
        var some = Table.With(Column.OfNumbers("years", Book.Select(policy => policy is { Fuel: "gas", Claims: 0 } ? 0 : policy.Years)));
        var figure = ColumnFigure.Of(new ModelSpec("claims ~ fuel", Family.Poisson) { Exposure = "years" }.Fit(some), "age", null);
        Assert.That(
            figure.Points[0].Outcome.ObservedRate,
            Is.EqualTo(Rate(policy => policy is { Age: 18 } and not { Fuel: "gas", Claims: 0 })).Within(Tolerance));
    }

    [Test]
    public void A_pair_has_each_cell_with_its_surprise_and_its_interaction()
    {
        bool IsInCell(Policy policy) => policy is { Fuel: "gas", Age: < 30 };
        var cell = PairFigure.Of(Fit("band(age, 30)"), "age", "fuel")[0, 0];
        var expected = Book.Where(IsInCell).Sum(policy => policy.Years) * Rate(policy => policy.Age < 30);
        Assert.That(cell.Surprise, Is.EqualTo((Claims(IsInCell) - expected) / Math.Sqrt(expected)).Within(Tolerance));

        double Youth(string fuel) => Rate(policy => policy.Fuel == fuel && policy.Age is >= 25 and < 30)
            / Rate(policy => policy.Fuel == fuel && policy.Age >= 30);
        var crossed = Fit("band(age, 25, 30) * fuel");
        Assert.That(
            new[] { PairFigure.Of(crossed, "age", "fuel")[0, 1].Interaction, PairFigure.Of(crossed, "fuel", "age")[1, 0].Interaction },
            Is.All.EqualTo(Youth("gas") / Youth("oil")).Within(Tolerance));
    }

    [Test]
    public void Each_year_is_observed_against_its_own_level()
    {
        var fit = Fit("fuel");
        var policies = new Policies(new DataSource("policies.csv"), "years");
        var figure = YearFigure.Of(policies with { Year = "year" }, fit, "fuel");
        var (year, values) = figure.Years[0];
        var rates = Book.GroupBy(policy => policy.Fuel).ToDictionary(fuel => fuel.Key, fuel => Rate(policy => policy.Fuel == fuel.Key));
        var level = Claims(policy => policy.Year == 2021)
            / Book.Where(policy => policy.Year == 2021).Sum(policy => policy.Years * rates[policy.Fuel]);
        Assert.That(year, Is.EqualTo("2021"));
        Assert.That(values[0], Is.EqualTo(Rate(policy => policy is { Year: 2021, Fuel: "gas" }) / rates["oil"] / level).Within(Tolerance));
        Assert.That(YearFigure.WhyNone(policies, fit), Does.StartWith("This study has no years"));
    }

    [Test]
    public void A_place_is_mapped_whether_or_not_it_is_in_the_model()
    {
        var places = PlaceFigure.Of(Fit("1"), "postcode").Places.ToDictionary(place => place.Label);
        Assert.That(places, Has.Count.EqualTo(48));
        Assert.That(places["1009"].Outcome.ObservedRate, Is.EqualTo(Rate(policy => policy.Place == 9)).Within(Tolerance));
        Assert.That(places["1009"].Point.Y, Is.EqualTo(50.1));

        var free = PlaceFigure.Of(Fit("factor(postcode)", "first"), "postcode").Places.Single(place => place.Label == "1009");
        Assert.That(free.Value, Is.EqualTo(Rate(policy => policy.Place == 9) / Rate(policy => policy.Place == 0)).Within(Tolerance));
    }

    private static double Claims(Func<Policy, bool> among) => Book.Where(among).Sum(policy => policy.Claims);

    private static ModelFit Fit(string terms, string bases = "largest") =>
        new ModelSpec($"claims ~ {terms}", Family.Poisson) { Exposure = "years", Base = BaseLevels.Parse(bases) }.Fit(Table);
}
