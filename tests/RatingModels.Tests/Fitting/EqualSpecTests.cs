using MathNet.Numerics.Distributions;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Studies share work by the equality of specs, so a spec must hold nothing that equality does not see.</summary>
public class EqualSpecTests
{
    [TestCase("negative-binomial", true)]
    [TestCase("negative-binomial", false)]
    [TestCase("tweedie", true)]
    [TestCase("tweedie", false)]
    public void A_fitted_family_is_no_more_than_its_name_and_shape(string name, bool isFirstByExposure)
    {
        var random = new Random(1);
        var n = RowArrays.Make(400, _ => random.Next(1, 9));
        var counts = Array.ConvertAll(n, size => Poisson.Sample(random, size * Gamma.Sample(random, 2, 2)));
        var data = new Dataset(Column.OfNumbers("n", n), Column.OfNumbers("y", counts.Select(count =>
            name == "tweedie" && count > 0 ? Gamma.Sample(random, count, 1) : count)));
        ModelSpec Spec(Family family, bool byExposure) =>
            new("y ~ 1", family) { Exposure = byExposure ? "n" : null, Weight = byExposure ? null : "n" };
        var first = Spec(Family.Parse(name), isFirstByExposure).Fit(data);
        var plain = Spec(Family.Parse(name, first.Family.Power, first.Family.Theta), !isFirstByExposure);
        foreach (var family in new[] { first.Family, first.Model.Family })
        {
            var again = Spec(family, !isFirstByExposure);
            Assert.That(again, Is.EqualTo(plain));
            Assert.That(again.Fit(data).Deviance, Is.EqualTo(plain.Fit(data).Deviance));
            Assert.That(again.Fit(data).InSample().Deviance, Is.EqualTo(plain.Fit(data).Deviance).Within(1e-8));
        }

        Assert.That(first.InSample().Deviance, Is.EqualTo(first.Deviance).Within(1e-8));
    }

    [Test]
    public void A_spec_holds_its_lists_by_value()
    {
        static object[] Specs(string[] names, double[] numbers) =>
        [
            new CredibilitySpec("y", names), new CredibilitySpec("y") { Groups = names }, new CensusSpec("date", "n", names),
            new SplitPlan(numbers) { Shares = numbers, FullSizes = numbers, Credibilities = numbers },
            new ReadOptions { Columns = names },
        ];
        string[] names = ["a"];
        double[] numbers = [0.5];
        var specs = Specs(names, numbers);
        names[0] = "b";
        numbers[0] = 0.6;
        Assert.That(specs.Zip(Specs(["a"], [0.5]), Equals), Is.All.True);
        Assert.That(specs.Zip(Specs(names, numbers), Equals), Is.All.False);
    }
}
