using RatingModels.IO;

namespace RatingModels.Tests;

// The figures for Coutts's tables are from R's step() and add1().
public class SelectionTests
{
    private const string Mains = "cover + car_age + vehicle_group + policyholder_age";

    [TestCase(InformationCriterion.Aic, new[] { 2142.62346061, 1304.03609209, 1062.53316467, 862.89022722, 735.40220271, 710.62514930 })]
    [TestCase(InformationCriterion.Bic, new[] { 2145.41095235, 1312.39856732, 1079.25811513, 890.76514465, 766.06461188, 746.86254195 })]
    public void A_search_from_nothing_follows_the_path_of_R(InformationCriterion criterion, double[] scores)
    {
        var selection = (From("1") with { Candidates = Mains, Interactions = true, Criterion = criterion })
            .Select(CouttsFitTests.Frequency);
        Assert.That(selection.Steps.Select(step => step.Term),
            Is.EqualTo([null, "car_age", "vehicle_group", "policyholder_age", "cover", "cover:car_age"]));
        Assert.That(selection.Steps.Select(step => step.Score), Is.EqualTo(scores).Within(1e-6));
        Assert.That(selection.Fit.Aic, Is.EqualTo(710.62514930).Within(1e-6));
    }

    [Test]
    public void A_search_from_every_pair_drops_what_R_drops_unless_it_is_kept()
    {
        var spec = From($"({Mains})^2");
        Assert.That(spec.Select(CouttsFitTests.Frequency).Steps.Select(step => step.Score),
            Is.EqualTo([732.36861914, 722.61046522, 717.98987062, 715.60648587, 712.40283864, 710.62514930]).Within(1e-6));
        Assert.That((spec with { Keep = "cover:policyholder_age" }).Select(CouttsFitTests.Frequency).Fit.Spec.Formula.ToString(),
            Does.Contain("cover:policyholder_age"));
    }

    [Test]
    public void Interactions_are_ranked_as_by_add1()
    {
        var ranking = (From(Mains) with { Interactions = true, Direction = StepDirection.None }).Select(CouttsFitTests.Frequency)
            .Candidates;
        Assert.That(ranking.Select(term => term.DegreesOfFreedom), Is.EqualTo([2, 3, 8, 6, 4, 12]));
        Assert.That(ranking.Select(term => 735.40220271 - term.Gain),
            Is.EqualTo([710.62514930, 734.39802184, 738.32559645, 740.37254833, 740.68088970, 744.98635518]).Within(1e-6));
        Assert.That(ranking[1].PValue, Is.EqualTo(0.071765).Within(1e-6));
    }

    [Test]
    public void An_estimated_dispersion_counts_as_it_does_in_R()
    {
        var start = new ModelSpec("average_cost ~ 1", Family.Gaussian) { Weight = "claims" };
        var selection = new SelectionSpec(start) { Candidates = "(car_age + vehicle_group + policyholder_age)^2" }
            .Select(Extract.Read(Repository.File("data/coutts-1984/damage.csv")));
        Assert.That(selection.Steps.Select(step => step.Score),
            Is.EqualTo([790.37619877, 752.23731806, 729.17539500, 727.19021703]).Within(1e-6));
    }

    // From R: the deviance over the mean squared Pearson residual, and twice the rank.
    [Test]
    public void A_quasi_family_is_judged_by_its_scaled_deviance()
    {
        var start = new ModelSpec("claims ~ 1", Family.QuasiPoisson) { Exposure = "exposure" };
        var selection = new SelectionSpec(start) { Candidates = Mains }.Select(CouttsFitTests.Frequency);
        Assert.That(selection.ScoreName, Is.EqualTo("QAIC"));
        Assert.That(selection.Steps[^1].Score, Is.EqualTo(139.06908038).Within(1e-6));
    }

    [Test]
    public void An_interaction_neither_enters_before_its_margins_nor_loses_them()
    {
        var crossed = new Dataset(Column.OfText("a", ["x", "x", "y", "y"]), Column.OfText("b", ["u", "v", "u", "v"]),
            Column.OfNumbers("n", [90, 10, 10, 90]));
        var forward = new SelectionSpec(new("n ~ 1", Family.Poisson)) { Candidates = "a:b" }.Select(crossed);
        Assert.That((forward.Candidates[0].Term, forward.Steps.Count), Is.EqualTo(("a:b", 1)));
        Assert.That(new SelectionSpec(new("n ~ a * b", Family.Poisson)).Select(crossed).Steps, Has.Count.EqualTo(1));
    }

    [Test]
    public void The_chosen_model_keeps_to_the_rows_of_the_search_and_forgets_the_base_of_a_dropped_factor()
    {
        var rows = new Dataset(Column.OfText("a", ["x", "y", "x", "y"]), Column.OfNumbers("z", [1, 2, 3, double.NaN]),
            Column.OfNumbers("n", [5, 5, 5, 50]));
        var start = new ModelSpec("n ~ a", Family.Poisson) { BadRows = BadRows.Exclude, Base = BaseLevels.Parse("a=y") };
        var selection = new SelectionSpec(start) { Candidates = "z" }.Select(rows);
        Assert.That((selection.Fit.Spec.Formula.ToString(), selection.Fit.ActualTotal), Is.EqualTo(("n ~ 1", 15)));
        Assert.That(selection.Warnings.Select(warning => warning.Code), Does.Contain("rows-excluded"));
    }

    // Joining levels with equal claims costs no deviance and saves a parameter, which is 2.
    [TestCase("factor(age)", "1,2", 2)]
    [TestCase("area", "a,b,it's d", 4)]
    [TestCase("merge(area, first = [a, b])", "a,b,it's d", 2)]
    public void Like_neighbours_are_merged_in_a_term_that_can_be_fitted(string term, string group, double gain)
    {
        var rows = new Dataset(
            Column.OfNumbers("age", [1, 2, 3, 4]), Column.OfText("area", ["a", "b", "c", "it's d"]),
                Column.OfNumbers("n", [100, 100, 300, 100]));
        var selection = new SelectionSpec(new($"n ~ {term}", Family.Poisson)).Select(rows);
        var merge = selection.Merges.Single();
        Assert.That(string.Join(',', merge.Groups.Single()), Is.EqualTo(group));
        Assert.That(merge.Gain, Is.EqualTo(gain).Within(1e-7));
        Assert.That(new ModelSpec($"n ~ {merge.Term}", Family.Poisson).Fit(rows).Aic, Is.EqualTo(selection.Fit.Aic - gain).Within(1e-7));
    }

    private static SelectionSpec From(string terms) => new(new ModelSpec($"claims ~ {terms}", Family.Binomial) { Exposure = "exposure" });
}
