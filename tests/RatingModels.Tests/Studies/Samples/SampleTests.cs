using System.Globalization;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

public class SampleTests : StudyFolder
{
    [Test]
    public void The_study_finds_the_true_relativities()
    {
        var result = StudyFile.Run(new SampleSpec { Policies = 100_000 }.Save(Folder).StudyPath);
        var truth = File.ReadLines(PathOf("true-relativities.csv")).Skip(1).Select(line => line.Split(','))
            .ToDictionary(row => (row[0], row[1], row[2]), row => Math.Log(double.Parse(row[3], CultureInfo.InvariantCulture)));
        var errors = (from model in result.Models
                      from fitted in model.Fit.Coefficients
                      where fitted is { Status: CoefficientStatus.Estimated, Level: not null } && !fitted.Term.Contains("postcode")
                      let error = fitted.Estimate!.Value - truth[(model.Name, fitted.Term, fitted.Level!)]
                      select (Size: Math.Abs(error), Standard: Math.Abs(error) / fitted.StandardError!.Value)).ToList();

        Assert.That(errors, Has.Count.EqualTo(26));
        Assert.That(errors.Max(error => error.Standard), Is.LessThan(3.5));
        Assert.That(errors.Average(error => error.Size), Is.LessThan(0.06));
        Assert.That(result.Warnings.Select(warning => warning.Code), Has.None.Contain("claim"));

        var manual = result.Proposed.Rates!.Manual;
        double Damage(string group) => manual.Quote(
            ("driver_age", "40"), ("vehicle_age", "5"), ("vehicle_group", group), ("area", "town"), ("postcode", "T01")).Perils[0].Premium;
        Assert.That(Damage("E") / Damage("C"), Is.EqualTo(1.65).Within(1e-9));
        Assert.That(result.Proposed.Impact!.ProposedToExisting, Is.EqualTo(1.08).Within(1e-4));
        Assert.That(result.Proposed.Rates.IndicatedChange, Is.GreaterThan(0.08));
    }

    [Test]
    public void The_earned_years_are_those_of_the_dates()
    {
        new SampleSpec { Policies = 5000 }.Save(Folder);
        var table = new PreparationSpec { Cover = new("start_date", "end_date") }.Prepare(Extract.Read(PathOf("policies.csv"))).Table;
        Assert.That(table["earned_years"].Numbers(), Is.EqualTo(table["exposure"].Numbers()).Within(1e-6));
    }

    [Test]
    public void A_seed_gives_the_same_claims_each_time()
    {
        string Claims(string folder, string seed)
        {
            Assert.That(Rating.Run("sample", PathOf(folder), "--policies", "500", "--seed", seed).Error, Does.Contain("too few claims"));
            return File.ReadAllText(PathOf($"{folder}/claims.csv"));
        }

        Assert.That(Claims("a", "7"), Is.EqualTo(Claims("b", "7")).And.Not.EqualTo(Claims("c", "-7")));
    }

    [Test]
    public void Nothing_is_replaced_and_nothing_is_left_by_a_refusal_or_a_stop()
    {
        Assert.That(() => new SampleSpec().Save(Folder, new() { Cancellation = new(true) }),
            Throws.InstanceOf<OperationCanceledException>());
        Assert.That(Rating.Run("sample", Folder, "--policies", "0").Status, Is.EqualTo(2));
        var study = Write("study.yaml", "mine");
        Assert.That(Rating.Run("sample", Folder).Error, Does.Contain("study.yaml: this file exists"));
        Assert.That(Directory.GetFiles(Folder).Select(File.ReadAllText), Is.EqualTo([File.ReadAllText(study)]).And.Contain("mine"));
    }
}
