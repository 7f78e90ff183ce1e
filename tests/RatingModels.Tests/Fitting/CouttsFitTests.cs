using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Section 7 of Coutts (1984).</summary>
public class CouttsFitTests
{
    internal const string Factors = "cover + car_age + vehicle_group + policyholder_age";
    internal static readonly Dataset Frequency = Extract.Read(Repository.File("data/coutts-1984/frequency.csv"));
    internal static readonly ModelSpec MainEffects = new($"claims ~ {Factors}", Family.Binomial) { Exposure = "exposure" };
    private static readonly ModelSpec Owls = MainEffects with { Method = Method.Owls };

    [Test]
    public void Table_3_analysis_of_variance()
    {
        var table = (Owls with { Formula = Formula.Parse($"claims ~ ({Factors})^2") }).Fit(Frequency).AnalysisOfDeviance();
        Assert.That(
            table.Rows.Select(row => row.Change).Append(table.ResidualDeviance!.Value).Append(table.TotalDeviance!.Value),
            Is.EqualTo([179.2, 205.0, 187.6, 260.3, 25.2, 5.0, 2.4, 2.2, 19.3, 11.6, 79.1, 977.5]).Within(0.15));
        Assert.That(table.Rows.Select(row => row.DegreesOfFreedom), Is.EqualTo([1, 2, 3, 4, 2, 3, 4, 6, 8, 12]));
        Assert.That((table.ResidualDegreesOfFreedom, table.TotalDegreesOfFreedom), Is.EqualTo((74, 119)));
    }

    [Test]
    public void Table_4_effects_about_the_mean() => Assert.That(
        (Owls with { Base = BaseLevels.Mean }).Fit(Frequency).Coefficients.Select(level => level.Estimate),
        Is.EqualTo([-2.044, .111, -.244, .296, .044, -.209, -.220, -.076, .017, .351, .687, .487, .180, .042, -.100]).Within(0.001));

    [Test]
    public void Table_5_fitted_proportions()
    {
        var fit = (Owls with { BackTransform = BackTransform.Empirical }).Fit(Frequency);
        Assert.That(fit.RowRates, Is.EqualTo(Frequency["printed_proportion"].Numbers()).Within(0.0005));
        Assert.That(fit.ChiSquare, Is.EqualTo(117.11).Within(0.005));
        Assert.That(fit.ResidualDegreesOfFreedom, Is.EqualTo(109));
    }

    [Test]
    public void Table_6_smoothed_costs_of_damage()
    {
        var damage = Extract.Read(Repository.File("data/coutts-1984/damage.csv"));
        var spec = new ModelSpec("average_cost ~ car_age + vehicle_group + policyholder_age", Family.Gaussian);
        var fit = (spec with { Weight = "claims", Method = Method.Owls }).Fit(damage);
        Assert.That(fit.RowRates, Is.EqualTo(damage["printed_fit"].Numbers()).Within(0.01));
    }
}
