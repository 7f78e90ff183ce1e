using System.Diagnostics;
using System.Text.Json;

namespace RatingModels.Tests;

/// <summary>Seeded random models with absolute penalties, fitted by <c>random-absolute-models.R</c> and again here.</summary>
[Category("External")]
public class AgainstGlmnetTests
{
    private const int Count = 80;

    [Test]
    public void Random_fused_and_lasso_models_agree_with_glmnet()
    {
        var script = Repository.File("tests/RatingModels.Tests/Fitting/random-absolute-models.R");
        using var r = Process.Start(new ProcessStartInfo("Rscript", [script, $"{Count}"]) { RedirectStandardOutput = true })!;
        var models = JsonSerializer.Deserialize<Model[]>(r.StandardOutput.BaseStream, JsonSerializerOptions.Web)!;
        Assert.That(models, Has.Length.EqualTo(Count));
        using (Assert.EnterMultipleScope())
        {
            foreach (var model in models)
            {
                var spec = new ModelSpec(model.Formula, Family.Parse(model.Family)) { Weight = "n" };
                var fit = spec.Fit(new Dataset(model.Data.Select(column => Column.OfNumbers(column.Key, column.Value))));
                var name = $"{model.Family}, {model.Formula}";
                Assert.That(fit.Converged, name);
                Assert.That(fit.RowRates.Select(spec.Link.Predictor), Is.EqualTo(model.Predictors).Within(1e-6), name);
                if (model.Steps is not { } steps)
                    continue;
                Assert.That(fit.PenalisedTerms[0].EffectiveDegreesOfFreedom, Is.EqualTo(steps), name);
                var values = fit.Coefficients.Where(level => level.Term == "a").Select(level => level.Estimate).ToList();
                Assert.That(values.Zip(values.Skip(1)).Count(pair => pair.First != pair.Second), Is.EqualTo(steps), name);
            }
        }
    }

    private sealed record Model(string Family, string Formula, Dictionary<string, double[]> Data, double[] Predictors, int? Steps);
}
