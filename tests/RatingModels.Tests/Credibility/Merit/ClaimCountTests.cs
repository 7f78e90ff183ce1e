using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

// The expected fits are those of R's MASS::glm.nb and dnbinom.
public class ClaimCountTests
{
    private static readonly Dataset Drivers = Read(File.ReadAllText(Repository.File("data/examples/claim-counts.csv")));
    private static readonly CountSpec Spec = new("claims") { Weight = "drivers" };

    [Test]
    public void Grouped_counts_are_fitted_as_in_R()
    {
        var fit = Spec.Fit(Drivers);
        Assert.That(new[] { fit.NegativeBinomial.Shape, fit.LikelihoodRatio }, Is.EqualTo([0.74276609704, 125.06839655467]).Within(1e-6));
        Assert.That(fit.Counts.Take(4).Select(row => row.NegativeBinomial),
            Is.EqualTo([18201.759688531, 1610.5584886, 167.184750233, 18.208544464]).Within(1e-4));
        Assert.That((Spec with { Method = CountMethod.Moments }).Fit(Drivers).NegativeBinomial.Shape,
            Is.EqualTo(0.71512029141).Within(1e-9));
    }

    [Test]
    public void Unequal_exposures_are_fitted_as_in_R()
    {
        var fit = new CountSpec("n") { Exposure = "t" }.Fit(Read("n,t\n0,1\n0,0.5\n0,2\n1,1\n5,2\n0,1\n2,0.5\n7,3\n")).NegativeBinomial;
        Assert.That(new[] { fit.Shape, fit.Frequency }, Is.EqualTo([0.97791138169, 1.22933013117]).Within(1e-6));
    }

    [Test]
    public void The_scale_follows_its_formula() =>
        Assert.That(new CountDistribution(0.1, 2).Modification(1, 3), Is.EqualTo(3 / 2.3).Within(1e-12));

    [Test]
    public void Counts_no_wider_than_Poisson_give_a_flat_scale()
    {
        var fit = Spec.Fit(Read("claims,drivers\n0,90\n1,10\n"));
        Assert.That(fit.Scale.Select(step => step.Modification), Is.All.EqualTo(1));
        Assert.That(fit.Warnings.Single().Code, Is.EqualTo("no-heterogeneity"));
    }
}
