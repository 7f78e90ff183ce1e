using System.Diagnostics;
using System.Text.Json;

namespace RatingModels.Tests;

/// <summary>Seeded random models, drawn and fitted by <c>random-models.R</c>, and fitted again here.</summary>
[Category("External")]
public class AgainstRTests
{
    private const int Count = 450;

    [Test]
    public void Random_models_agree_with_R()
    {
        var models = RunR();
        var setAside = models.Where(model => model.Failure is not null).Select(model => $"{model}: {model.Failure}").ToList();
        Assert.That(models, Has.Length.EqualTo(Count));
        Assert.That(setAside, Is.Empty, "R has no answer for these");
        using (Assert.EnterMultipleScope())
        {
            foreach (var model in models)
            {
                var fit = model.Spec().Fit(model.Table());
                Assert.That(fit.Converged, $"{model}");
                if (model.Fit is { } expected)
                    Compare(fit, expected, $"{model}");
            }
        }
    }

    private static void Compare(ModelFit fit, Reference expected, string model)
    {
        void Agree(double? ours, double? theirs, string what) =>
            Assert.That(ours, Is.EqualTo(theirs).Within(1e-6 * Math.Max(1, Math.Abs(theirs ?? 0))), $"{what} of {model}");

        Assert.That(fit.ResidualDegreesOfFreedom, Is.EqualTo(expected.Degrees), model);
        Agree(fit.Deviance, expected.Deviance, "deviance");
        if (expected.NullDeviance is not null)
            Agree(fit.NullDeviance, expected.NullDeviance, "null deviance");
        if (expected.Theta is not null)
            Agree(fit.Family.Theta, expected.Theta, "theta");

        // Slots are in the order of R's columns.
        var columns = fit.Solution.Layout.Terms.SelectMany(term => term.SlotsInReadingOrder()).Zip(fit.Coefficients)
            .OrderBy(pair => pair.First).Select(pair => pair.Second).Where(level => level.Status != CoefficientStatus.Base).ToList();
        Assert.That(columns, Has.Count.EqualTo(expected.Estimates.Length), model);
        foreach (var (level, estimate, error) in columns.Zip(expected.Estimates, expected.Errors))
        {
            var name = $"{level.Term} {level.Level} ({level.Status})";
            if (level.Status is CoefficientStatus.NoClaims or CoefficientStatus.Separated)
            {
                // Where there is no finite estimate R prints wherever it stopped, with a vast standard error.
                Assert.That(error, Is.Null.Or.GreaterThan(1000), $"{name} of {model}");
            }
            else if (estimate is null || level.Estimate is null)
            {
                Assert.That(level.Estimate, Is.EqualTo(estimate), $"{name} of {model}");
            }
            else
            {
                Agree(level.Estimate, estimate, name);
                Agree(level.StandardError, error, $"standard error of {name}");
            }
        }
    }

    private static Model[] RunR()
    {
        var script = Repository.File("tests/RatingModels.Tests/Fitting/random-models.R");
        using var r = Process.Start(new ProcessStartInfo("Rscript", [script, $"{Count}"]) { RedirectStandardOutput = true })!;
        return JsonSerializer.Deserialize<Model[]>(r.StandardOutput.BaseStream, JsonSerializerOptions.Web)!;
    }

    private sealed record Reference(
        double?[] Estimates, double?[] Errors, double Deviance, double? NullDeviance, long Degrees, double? Theta);

    private sealed record Model(
        int Seed, string Family, string Link, string Side, string Volume, bool Offset, double? Power, double? Theta,
        Dictionary<string, JsonElement[]> Data, Reference? Fit, string? Failure)
    {
        public ModelSpec Spec() => new($"y ~ {Side}{(Offset ? " + offset(z)" : "")}", RatingModels.Family.Parse(Family, Power, Theta))
        {
            Link = RatingModels.Link.Parse(Link),
            Exposure = Volume == "exposure" ? "n" : null,
            Weight = Volume == "weight" ? "n" : null,
            Base = BaseLevels.First,
        };

        public Dataset Table() => new(Data.Select(column => column.Value[0].ValueKind == JsonValueKind.String
            ? Column.OfText(column.Key, column.Value.Select(value => value.GetString()))
            : Column.OfNumbers(column.Key, column.Value.Select(value => value.GetDouble()))));

        public override string ToString() => $"seed {Seed}, {Spec().Formula}, {Family}, {Link}, {Volume}";
    }
}
