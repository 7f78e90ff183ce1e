using CsCheck;

namespace RatingModels.Tests;

public class ValidationTests
{
    private const string Terms = "claims ~ cover + car_age + vehicle_group";
    private static readonly ModelSpec Frequency = new(Terms, Family.Poisson) { Exposure = "exposure" };

    [Test]
    public void The_generator_gives_the_published_numbers_of_SplitMix64()
    {
        var generator = new SplitMix(0);
        Assert.That(new[] { generator.Next(), generator.Next() }, Is.EqualTo([0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4UL]));

        // Those two are 1 modulo 3 and 0 modulo 2, so the last place swaps with the middle, and then the middle with the first.
        Assert.That(new SplitMix(0).Shuffle(3), Is.EqualTo([2, 0, 1]));
    }

    [Test]
    public void Folds_keep_a_policy_together_wherever_its_rows_stand() => Gen.Int[0, 30].Array[40, 90].ForAll(50, policies =>
    {
        int[] Assign(IEnumerable<int> numbers) =>
            Split.Folds(4, 7, "policy").Assign(new(Column.OfText("policy", numbers.Select(number => $"P{number}"))));
        var foldOf = policies.Zip(Assign(policies)).Distinct().ToList();
        Assert.That(foldOf.Select(pair => pair.First), Is.Unique);
        Assert.That(policies.Order().Zip(Assign(policies.Order())).Distinct(), Is.EquivalentTo(foldOf));
        Assert.That(foldOf.CountBy(pair => pair.Second).Select(fold => fold.Value), Is.All.InRange(foldOf.Count / 4, foldOf.Count / 4 + 1));
    });

    [Test]
    public void A_random_hold_out_has_its_share() =>
        Assert.That(Split.Random(0.25).Assign(CouttsFitTests.Frequency).Count(fold => fold == 0), Is.EqualTo(30));

    // From R: glm on the other ages, predict, and poisson()$dev.resids.
    [Test]
    public void A_hold_out_by_column_agrees_with_R()
    {
        var validation = new ValidationSpec(Frequency, Split.ByColumn("policyholder_age", "25-29")).Validate(CouttsFitTests.Frequency);
        Assert.That(new[] { validation.Model.Overall.Expected, validation.Model.Overall.Deviance, validation.Flat.Overall.Deviance },
            Is.EqualTo([667.891332010, 32.463808326, 101.42675858]).Within(1e-6));
        Assert.That(validation.InSample.Deviance, Is.EqualTo(354.47747636).Within(1e-6));
    }

    [Test]
    public void Leaving_each_row_out_rates_it_at_the_mean_of_the_others()
    {
        double[] costs = [1, 2, 4, 9];
        var validation = new ValidationSpec(new("cost ~ 1", Family.Gaussian), Split.Folds(4))
            .Validate(new(Column.OfNumbers("cost", costs)));
        Assert.That(validation.Model.Overall.Deviance, Is.EqualTo(costs.Sum(cost => Math.Pow(cost - (16 - cost) / 3, 2))).Within(1e-10));
    }

    [Test]
    public void Unseen_levels_are_counted_and_a_level_without_claims_leaves_no_deviance()
    {
        var rows = new Dataset(
            Column.OfText("year", ["1", "1", "1", "2", "2", "2"]), Column.OfText("area", ["a", "a", "b", "b", "c", "c"]),
                Column.OfNumbers("n", [2, 4, 0, 1, 3, 3]));
        var validation = new ValidationSpec(new("n ~ area", Family.Poisson), Split.ByColumn("year", "2")).Validate(rows);
        var fold = validation.Model.Folds.Single();
        Assert.That((fold.UnseenRows, fold.LevelsWithoutClaims.Single(), fold.Performance.RowsRuledOut), Is.EqualTo((2, "area b", 1)));
        Assert.That(fold.Performance.Expected, Is.EqualTo(6).Within(1e-7));
        Assert.That(fold.Performance.Deviance, Is.Null);
        Assert.That(validation.Warnings.Select(warning => warning.Code),
            Is.SupersetOf(["unseen-levels", "no-claims", "deviance-undefined"]));
    }

    // From R: claims ~ vehicle_group + car_age + car_age:cover, and its anova against the main effects.
    [Test]
    public void Relativities_by_period_agree_with_R()
    {
        var cover = Frequency.Fit(CouttsFitTests.Frequency).StabilityOver("car_age").Terms[0];
        Assert.That(cover.Levels[1].Select(period => period.Estimate),
            Is.EqualTo([-0.32551861427, -0.31353484244, -0.05387933675]).Within(1e-7));
        Assert.That(cover.Levels[1].Select(period => period.StandardError),
            Is.EqualTo([0.097110533, 0.040097722, 0.036692466]).Within(1e-6));
        Assert.That((cover.Test.DegreesOfFreedom, cover.Test.Change), Is.EqualTo((2, 25.59184405)).Within(1e-6));
    }

    [Test]
    public void A_period_without_the_base_level_shows_no_relativities()
    {
        var rows = new Dataset(
            Column.OfText("year", ["1", "1", "1", "2", "2"]), Column.OfText("area", ["a", "b", "c", "b", "c"]),
                Column.OfNumbers("n", [2, 4, 6, 5, 7]));
        var area = new ModelSpec("n ~ area", Family.Poisson) { Base = BaseLevels.First }.Fit(rows).StabilityOver("year").Terms.Single();
        Assert.That(area.Levels[1][0].Relativity, Is.EqualTo(2).Within(1e-7));
        Assert.That(area.Levels.Skip(1).Select(level => level[1].Relativity), Is.All.Null);
    }

    [Test]
    public void Compare_scores_its_methods_on_the_held_out_rows()
    {
        var methods = Run("compare", "--hold-out", "policyholder_age=25-29").Json.GetProperty("out_of_sample");
        Assert.That(methods.GetArrayLength(), Is.EqualTo(3));
        Assert.That(methods[2].GetProperty("deviance").GetDouble(), Is.EqualTo(32.463808326).Within(1e-6));
    }

    [TestCase("between 0 and 1", "--hold-out", "20")]
    [TestCase("names no rows", "--hold-out", "cover")]
    [TestCase("no level 'Cmp'", "--hold-out", "cover=Cmp")]
    [TestCase("Give one", "--hold-out", "0.2", "--folds", "3")]
    [TestCase("a part with no rows", "--keep-together", "cover")]
    [TestCase("for a random split", "--hold-out", "cover=Comp", "--seed", "2")]
    [TestCase("the same response", "--against", "exposure ~ cover")]
    public void A_test_that_cannot_be_made_is_refused(string reason, params string[] options)
    {
        var run = Run("validate", options);
        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(reason));
    }

    private static Rating Run(string verb, params string[] options) =>
        Rating.Run([verb, "data/coutts-1984/frequency.csv", "--formula", Terms, "--family", "poisson", "--exposure", "exposure", "--json",
            .. options]);
}
