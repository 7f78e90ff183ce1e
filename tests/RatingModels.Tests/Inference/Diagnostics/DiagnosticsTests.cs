using MathNet.Numerics.Distributions;

namespace RatingModels.Tests;

public class DiagnosticsTests
{
    private static readonly ModelFit Coutts = CouttsFitTests.MainEffects.Fit(CouttsFitTests.Frequency);

    // From R: aggregate of the exposure, claims and fitted claims.
    [Test]
    public void A_two_way_table_agrees_with_R()
    {
        var group = Coutts.Tabulate("cover, car_age").Groups[3];
        Assert.That(group.Levels, Is.EqualTo(["Non-comp", "0-3"]));
        Assert.That(new[] { group.Exposure, group.Actual, group.Expected }, Is.EqualTo([930, 109, 125.02677045]).Within(1e-6));
    }

    [Test]
    public void Rows_without_a_number_stand_apart_from_the_bands()
    {
        var data = new Dataset(Column.OfText("age", ["20", "", "40", "n/k", "25"]), Column.OfNumbers("claims", [1, 2, 4, 8, 16]));
        var table = data.Tabulate("band(age, 25, 35)", "claims");
        Assert.That(
            table.Groups.Select(group => (group.Levels[0], group.Actual)),
            Is.EqualTo([("<25", 1.0), ("25 to <35", 16.0), (">=35", 4.0), ("(missing)", 10.0)]));
        Assert.That(table.Warnings.Single().Message, Does.Contain("'n/k' on row 4"));
    }

    [Test]
    public void Many_values_are_banded_at_round_edges_and_the_table_says_so()
    {
        var values = Enumerable.Range(0, 1000).Select(row => row + 0.37).ToArray();
        var table = new Dataset(Column.OfNumbers("sum insured", values), Column.OfNumbers("claims", values))
            .Tabulate("sum insured", "claims");
        Assert.That(table.Groups.Select(group => group.Rows), Has.Exactly(10).Items.And.All.EqualTo(100));
        Assert.That(table.ToString(), Does.Contain("100 to <200").And.Contain("cut into bands"));
    }

    [Test]
    public void A_column_outside_the_model_is_read_on_the_rows_that_were_fitted()
    {
        var data = new Dataset(
            Column.OfText("agent", ["x", "y", "z", "y"]), Column.OfNumbers("years", [0, 1, 2, 1]),
                Column.OfNumbers("claims", [0, 1, 6, 1]));
        var groups = new ModelSpec("claims ~ 1", Family.Poisson) { Exposure = "years" }.Fit(data).Tabulate("agent").Groups;
        Assert.That(groups.Select(group => group.ActualOverExpected), Is.EqualTo([0.5, 1.5]).Within(1e-9));
    }

    // From R: chisq.test of xtabs(exposure ~ car_age + vehicle_group).
    [Test]
    public void Cramers_V_agrees_with_R()
    {
        var alone = CouttsFitTests.Frequency.Associations("car_age, vehicle_group", "exposure").Pairs.Single();
        var modelled = Coutts.Associations().Pairs.Single(pair => pair is { First: "car_age", Second: "vehicle_group" });
        Assert.That(new[] { alone.CramersV, modelled.CramersV }, Is.All.EqualTo(0.23029096298).Within(1e-10));
    }

    // From R: Wald tests from vcov, and p.adjust.
    [Test]
    public void Level_tests_agree_with_R_whatever_the_base([Values] bool aboutMean)
    {
        var fit = aboutMean ? (CouttsFitTests.MainEffects with { Base = BaseLevels.Parse(["mean"]) })
            .Fit(CouttsFitTests.Frequency) : Coutts;
        var tests = fit.TestLevels("vehicle_group").Differences;
        Assert.That(
            tests.Select(test => test.StandardError),
            Is.EqualTo([0.032952001768, 0.034275650547, 0.024361965487, 0.038480367198, 0.029825057166, 0.029819009768]).Within(1e-9));
        Assert.That(
            tests.Select(test => test.AdjustedPValue),
            Is.EqualTo([4.0185728016e-5, 2.1214611603e-11, 1.0492008004e-4, 6.9598152124e-45, 2.3385780447e-41, 7.843290465e-25])
                .Within(1e-4).Percent);
    }

    [Test]
    public void Among_many_levels_only_the_odd_one_differs_from_the_average()
    {
        var codes = Enumerable.Range(0, 200).ToArray();
        var data = new Dataset(
            Column.OfText("postcode", codes.Select(code => $"P{code}")),
                Column.OfNumbers("claims", codes.Select(code => code == 7 ? 60.0 : 18 + code % 5)));
        var tests = new ModelSpec("claims ~ postcode", Family.Poisson).Fit(data).TestLevels("postcode");
        Assert.That(tests.Differences, Has.Count.EqualTo(200));
        Assert.That(tests.Differences.Where(test => test.Differs).Select(test => test.Level), Is.EqualTo(["P7"]));
    }

    // From R: the Pearson residuals, less (y - p)(1 - 2p) / (p(1 - p)), and pchisq.
    [Test]
    public void The_dispersion_test_agrees_with_R()
    {
        var test = Coutts.TestDispersion();
        Assert.That(new[] { test.PearsonRatio, test.Statistic, test.PValue },
            Is.EqualTo([1.135720807509, 129.006943658773, 0.092662502357]).Within(1e-7));
    }

    [TestCase(false, 0, 12)]
    [TestCase(true, 90, 100)]
    public void On_sparse_policies_the_dispersion_test_keeps_its_size_and_has_power(bool isMixed, int fewest, int most)
    {
        var random = new Random(1984);
        bool Rejects(int trial)
        {
            var years = Enumerable.Range(0, 3000).Select(row => 0.02 + random.NextDouble()).ToArray();
            var claims = years.Select(year =>
                (double)Poisson.Sample(random, 0.2 * year * (isMixed ? Gamma.Sample(random, 0.5, 0.5) + 1e-9 : 1)));
            var data = new Dataset(Column.OfNumbers("years", years), Column.OfNumbers("claims", claims));
            return new ModelSpec("claims ~ 1", Family.Poisson) { Exposure = "years" }.Fit(data).TestDispersion().IsOverDispersed == true;
        }

        Assert.That(Enumerable.Range(0, 100).Count(Rejects), Is.InRange(fewest, most));
    }
}
