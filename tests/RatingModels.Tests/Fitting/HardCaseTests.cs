namespace RatingModels.Tests;

/// <summary>Awkward portfolios, small enough that each right answer is a ratio of totals.</summary>
public class HardCaseTests
{
    private static readonly ModelSpec Poisson = new("claims ~ cover", Family.Poisson) { Exposure = "years" };

    private static readonly Dataset Policies = new(
        Column.OfText("cover", ["comp", "comp", "fire", "fire", "third"]), Column.OfNumbers("age", [20, 30, 40, 50, 65]),
        Column.OfNumbers("years", [10, 30, 5, 15, 8]), Column.OfNumbers("claims", [1, 3, 3, 1, 2]));

    private static IEnumerable<TestCaseData> Refusals() =>
        new (string Says, ModelSpec Spec, Dataset Data)[]
        {
            ("'cover'", Poisson with { Formula = Formula.Parse("claims ~ covre") }, Policies),
            ("band(age", Poisson with { Formula = Formula.Parse("claims ~ age"), Method = Method.Owls }, Policies),
            ("use irls", Poisson with { Link = Link.Identity, Method = Method.Wls }, Policies),
            ("binomial", Poisson with { Link = Link.Logit }, Policies),
            ("weight", Poisson with { Weight = "years" }, Policies),
            ("half claim", Poisson with { BackTransform = BackTransform.Empirical }, Policies),
            ("'third'", Poisson with { Base = BaseLevels.Parse("cover=thrid") }, Policies),
            ("two base levels", Poisson with { Base = BaseLevels.Parse("cover=comp", "cover=fire") }, Policies),
            ("has no claims", Poisson with { Base = BaseLevels.Parse("cover=third") }, Changed("claims", 0)),
            ("need the term age", Poisson with { Formula = Formula.Parse("claims ~ cover:age"), Base = BaseLevels.Mean }, Policies),
            ("the total is 0", Poisson, Policies.With(Column.OfNumbers("claims", new double[5]))),
            ("row 5, column 'claims'", Poisson with { Family = Family.Gamma }, Changed("claims", 0)),
            ("row 5, column 'age'", Poisson with { Formula = Formula.Parse("claims ~ log(age)") }, Changed("age", 0)),
            ("third has more claims than exposure", Poisson with { Family = Family.Binomial }, Changed("claims", 9)),
            ("no logit", Poisson with { Family = Family.Binomial, Method = Method.Wls }, Changed("claims", 9)),
        }.Select(refusal => new TestCaseData(refusal.Says, refusal.Spec, refusal.Data).SetArgDisplayNames(refusal.Says));

    [TestCaseSource(nameof(Refusals))]
    public void What_cannot_be_fitted_is_refused(string says, ModelSpec spec, Dataset data) =>
        Assert.That(() => spec.Fit(data), Throws.TypeOf<RefusalException>().With.Message.Contains(says));

    [TestCase("years", -1)]
    [TestCase("years", 0)]
    [TestCase("years", double.NaN)]
    [TestCase("claims", -1)]
    [TestCase("claims", double.NaN)]
    [TestCase("claims", double.PositiveInfinity)]
    public void A_bad_row_is_refused_or_else_counted(string column, double value)
    {
        var data = Changed(column, value);
        var refusal = Assert.Throws<RefusalException>(() => Poisson.Fit(data))!;
        Assert.That((refusal.Line, refusal.Column), Is.EqualTo((5, column)));

        var fit = (Poisson with { BadRows = BadRows.Exclude }).Fit(data);
        Assert.That((fit.Rows.Read.Rows, fit.Rows.Used.Rows, fit.Rows.Used.Exposure, fit.ActualTotal), Is.EqualTo((5, 4, 60.0, 8.0)));
        Assert.That(Codes(fit), Is.EqualTo(["rows-excluded"]));
        Assert.That(Relativities(fit), Is.EqualTo([0.1, 1, 2]).Within(1e-8));
    }

    [Test]
    public void A_row_of_nothing_is_counted_whatever_else_is_blank()
    {
        var data = Changed("years", 0).With(Changed("claims", 0)["claims"]).With(Changed("age", double.NaN)["age"]);
        var rows = (Poisson with { Formula = Formula.Parse("claims ~ age") }).Fit(data).Rows;
        Assert.That((rows.Used.Rows, rows.LeftOut.Single().Rows), Is.EqualTo((4, 1)));
    }

    [Test]
    public void A_level_without_claims_is_named_and_the_rest_take_their_limits()
    {
        var fit = Poisson.Fit(Changed("claims", 0));
        Assert.That((fit.Converged, fit.Coefficients[^1].Status), Is.EqualTo((true, CoefficientStatus.NoClaims)));
        Assert.That(Relativities(fit), Is.EqualTo([0.1, 1, 2, 0]).Within(1e-8));
        Assert.That(fit.Warnings.Single(warning => warning.Code == "no-claims").Message, Does.Contain("cover third"));
    }

    [Test]
    public void A_line_that_parts_claims_from_none_is_separation()
    {
        var data = Policies.With(Column.OfNumbers("claims", [0, 0, 1, 1, 1]));
        Assert.That(Codes(new ModelSpec("claims ~ age", Family.Binomial).Fit(data)), Does.Contain("separation"));
    }

    [Test]
    public void The_later_of_two_aliased_terms_goes()
    {
        var data = Policies.With(Column.OfText("own_damage", ["yes", "yes", "no", "no", "no"]));
        var fit = (Poisson with { Formula = Formula.Parse("claims ~ cover + own_damage") }).Fit(data);
        Assert.That(fit.Coefficients.Single(level => level.Status == CoefficientStatus.Aliased).Term, Is.EqualTo("own_damage"));
        Assert.That(fit.Warnings.Single(warning => warning.Code == "aliased").Message, Does.Contain("cover"));
        Assert.That(fit.ResidualDegreesOfFreedom, Is.EqualTo(2));
    }

    [Test]
    public void A_perfect_fit_converges([Values("poisson", "binomial", "gamma", "gaussian")] string family)
    {
        var fit = new ModelSpec("claims ~ factor(age)", Family.Parse(family)) { Exposure = "years" }.Fit(Policies);
        Assert.That(fit.Converged);
        Assert.That(fit.Deviance, Is.Zero.Within(1e-10));
    }

    [Test]
    public void A_row_with_more_claims_than_exposure_puts_the_binomial_on_cells()
    {
        var fit = (Poisson with { Family = Family.Binomial }).Fit(Policies.With(Column.OfNumbers("years", [0.5, 39.5, 5, 15, 8])));
        Assert.That(fit.RowRates, Is.EqualTo([0.1, 0.1, 0.2, 0.2, 0.25]).Within(1e-8));
        Assert.That(fit.ResidualDegreesOfFreedom, Is.Zero);
        Assert.That(Codes(fit), Does.Contain("statistics-on-cells"));
    }

    private static Dataset Changed(string column, double last) =>
        Policies.With(Column.OfNumbers(column, [.. Policies[column].Numbers()[..^1], last]));

    private static IEnumerable<string> Codes(ModelFit fit) => fit.Warnings.Select(warning => warning.Code);

    private static IEnumerable<double?> Relativities(ModelFit fit) => fit.Coefficients.Select(level => level.Relativity);
}
