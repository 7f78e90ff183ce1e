using MathNet.Numerics.Distributions;

namespace RatingModels.Tests;

/// <summary>Penalised terms in deviance tables, selection and validation.</summary>
public class PenalisedDevianceTests
{
    private static readonly Dataset Portfolio = Draw(1, 1500, curve: 0.5);

    [Test]
    public void With_no_strength_the_table_is_that_of_a_factor()
    {
        var plain = Fit("zone + factor(age) + kind").AnalysisOfDeviance().Rows;
        var smooth = Fit("zone + smooth(factor(age), strength = 0) + kind").AnalysisOfDeviance().Rows;
        Assert.That(smooth.SelectMany(Figures), Is.EqualTo(plain.SelectMany(Figures)).Within(1e-6));
    }

    [Test]
    public void With_a_vast_strength_it_is_that_of_a_line()
    {
        var plain = Fit("zone + age + kind").AnalysisOfDeviance(AnovaType.Drop).Rows;
        var smooth = Fit("zone + smooth(factor(age), strength = 1e10) + kind").AnalysisOfDeviance(AnovaType.Drop).Rows;
        Assert.That(smooth.SelectMany(Figures), Is.EqualTo(plain.SelectMany(Figures)).Within(1e-2));
    }

    [Test]
    public void Changes_and_unrounded_degrees_add_up()
    {
        var fit = Fit("smooth(age) + smooth(zone, order = 0) + kind + smooth(age, kind)");
        var table = fit.AnalysisOfDeviance();
        Assert.That(table.Rows.Sum(row => row.EffectiveDegreesOfFreedom), Is.EqualTo(fit.EffectiveParameters - 1).Within(1e-6));
        Assert.That(table.Rows.Sum(row => row.Change), Is.EqualTo(fit.NullDeviance - fit.Deviance).Within(1e-6));
        Assert.That(table.ToString(), Does.Contain("approximate").And.Not.Contain("credible"));
        Assert.That(fit.AnalysisOfDeviance(AnovaType.Drop).Rows.Select(row => row.Term), Is.EqualTo(["zone", "age:kind"]));
    }

    // A test at 5% should reject about 3 of 60, and 8 or more only once in a hundred.
    [Test]
    public void A_term_with_no_effect_is_seldom_found_significant()
    {
        var chances = Enumerable.Range(0, 60).Select(seed => Spec("smooth(age)").Fit(Draw(seed, 400, curve: 0)))
            .Select(fit => fit.AnalysisOfDeviance().Rows[0].PValue);
        Assert.That(chances.Count(chance => chance is not >= 0.05), Is.LessThan(8));
    }

    [TestCase("smooth(age)", "smooth(worth)", "smooth(zone, order = 0)")]
    [TestCase("fuse(age)", "lasso(zone)", "worth")]
    public void A_candidate_is_measured_against_the_model_as_fitted(string terms, string candidate, string rival)
    {
        var start = Fit(terms);
        var wider = Fit($"{terms} + {candidate}");
        var row = start.AddOne($"{candidate} + {rival}").Rows[0];
        Assert.That(row.Change, Is.EqualTo(Math.Max(0, (start.Deviance - wider.Deviance)!.Value)).Within(1e-3));
        Assert.That(row.EffectiveDegreesOfFreedom,
            Is.EqualTo(Math.Max(0, wider.EffectiveParameters - start.EffectiveParameters)).Within(1e-3));
    }

    [Test]
    public void Selection_scores_each_model_as_its_own_fit_would()
    {
        var selection = new SelectionSpec(Spec("kind"))
        {
            Candidates = "smooth(age, kind) + smooth(age) + smooth(zone, order = 0)",
            Criterion = InformationCriterion.Bic,
        }.Select(Portfolio);
        Assert.That(selection.Steps[1].Term, Is.EqualTo("age"));
        Assert.That(selection.Fit.PenalisedTerms.Select(term => term.Term), Does.Contain("age"));
        Assert.That(selection.Steps[^1].Score, Is.EqualTo(selection.Fit.Bic).Within(1e-2));
        Assert.That(selection.Candidates.Single(term => term.Term == "age").Gain,
            Is.EqualTo(Fit("kind").Bic - Fit("kind + smooth(age)").Bic).Within(1e-2));
        Assert.That(selection.Merges.Select(merge => merge.Factor), Has.None.EqualTo("age"));
    }

    [TestCase("smooth(worth) + smooth(zone, order = 0)")]
    [TestCase("smooth(age) + smooth(worth, kind)")]
    public void Validation_learns_bands_and_strengths_without_the_held_out_rows(string terms)
    {
        var split = Split.Folds(3);
        var folds = split.Assign(Portfolio);
        foreach (var fold in new ValidationSpec(Spec(terms), split).Validate(Portfolio).Model.Folds)
        {
            var held = Portfolio.Where(row => folds[row] == fold.Number - 1);
            var rates = Spec(terms).Fit(Portfolio.Where(row => folds[row] != fold.Number - 1)).Model.Predict(held).Rates;
            var deviance = Family.Poisson.Deviance(held["claims"].Numbers(), RowArrays.Filled(held.RowCount, 1), [.. rates]);
            Assert.That(fold.Performance.Deviance, Is.EqualTo(deviance).Within(1e-6));
            Assert.That(fold.UnseenRows, Is.Zero);
            Assert.That(fold.LevelsWithoutClaims, Is.Empty);
        }
    }

    [Test]
    public void A_table_of_experience_keeps_the_learnt_bands()
    {
        var fit = Fit("smooth(worth)");
        Assert.That(fit.Tabulate("worth").ToTables()[0].Rows.Count - 1,
            Is.EqualTo(fit.Coefficients.Count(level => level is { Term: "worth", Exposure: > 0 })).And.LessThanOrEqualTo(101));
    }

    [TestCase("smooth(zone)", true)]
    [TestCase("smooth(zone, order = 1)", true)]
    [TestCase("smooth(zone, order = 0)", false)]
    [TestCase("smooth(factor(zone, levels = [west, north, east, south]))", false)]
    [TestCase("smooth(age) + smooth(worth) + smooth(kind) + smooth(age, zone)", false)]
    public void Smoothing_along_the_alphabet_is_warned_of(string terms, bool isWarned) =>
        Assert.That(Fit(terms).Warnings.Any(warning => warning.Code == "alphabetical-order"), Is.EqualTo(isWarned));

    [TestCase("smooth(age)", "band(age, 21, 26)")]
    [TestCase("smooth(band(age, 25, 30), order = 1)", "alone: band(age, 25, 30)")]
    [TestCase("smooth(zone, kind)", "the column")]
    public void Points_refuse_a_penalty_with_the_remedy(string term, string remedy) =>
        Assert.That(() => new PointsTerms(new PointsSpec("worth", term), Portfolio),
            Throws.TypeOf<RefusalException>().With.Message.Contains(remedy));

    private static double?[] Figures(DevianceRow row) => [row.EffectiveDegreesOfFreedom, row.Change, row.PValue];

    private static ModelSpec Spec(string terms) => new($"claims ~ {terms}", Family.Poisson);

    private static ModelFit Fit(string terms) => Spec(terms).Fit(Portfolio);

    private static Dataset Draw(int seed, int rows, double curve)
    {
        var random = new Random(seed);
        T[] Each<T>(Func<int, T> value) => [.. Enumerable.Range(0, rows).Select(value)];
        string[] zones = ["east", "north", "south", "west"];
        var age = Each(_ => (double)random.Next(20, 45));
        var zone = Each(_ => random.Next(4));
        var worth = Each(_ => random.Next(1000, 9000) / 10.0);
        double Rate(int row) => Math.Exp(curve * (Math.Sin(age[row] / 3) + (0.3 * zone[row]) + (worth[row] / 1000)));
        return new(
            Column.OfNumbers("age", age), Column.OfNumbers("worth", worth), Column.OfText("zone", Each(row => zones[zone[row]])),
            Column.OfText("kind", Each(row => row % 2 == 0 ? "car" : "van")),
            Column.OfNumbers("claims", Each(row => (double)Poisson.Sample(random, Rate(row)))));
    }
}
