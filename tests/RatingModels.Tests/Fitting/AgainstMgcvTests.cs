using System.Diagnostics;
using System.Text.Json;

namespace RatingModels.Tests;

/// <summary>Seeded random models with smooth terms, drawn and fitted by <c>smooth-models.R</c>, and fitted again here.</summary>
[Category("External")]
public class AgainstMgcvTests
{
    private const int Count = 72;

    private static readonly Lazy<Model[]> Models = new(() => RunR<Model[]>($"{Count}"));

    [Test]
    public void Given_strengths_give_the_same_fit() => ForEach(chosen: false, Count * 2 / 3, (fit, expected, model) =>
    {
        Assert.That(fit.Coefficients.Select(level => level.Estimate), Is.EqualTo(expected.Estimates).Within(1e-6), model);
        Assert.That(fit.Coefficients.Select(level => level.StandardError ?? 0), Is.EqualTo(expected.Errors).Within(1e-6), model);
        Assert.That(fit.PenalisedTerms.Select(term => term.EffectiveDegreesOfFreedom), Is.EqualTo(expected.Degrees).Within(1e-6), model);
        Assert.That(fit.EffectiveParameters, Is.EqualTo(expected.Parameters).Within(1e-6), model);
        Assert.That(fit.Deviance, Is.EqualTo(expected.Deviance).Within(1e-4).Percent, model);
    });

    // mgcv lets the weights move with the strengths and takes the dispersion from the likelihood, so it differs a little.
    [Test]
    public void Chosen_strengths_are_close_to_those_of_REML() => ForEach(chosen: true, Count / 3, (fit, expected, model) =>
    {
        if (HasTable(fit.Spec))
            return;
        var misses = fit.RowRates.Zip(expected.Rates, expected.RateErrors).Select(row => Math.Abs(row.First - row.Second) / row.Third);
        Assert.That(misses.Max(), Is.LessThan(0.1), $"the largest miss, in standard errors, of {model}");
        Assert.That(fit.EffectiveParameters, Is.EqualTo(expected.Parameters).Within(0.25), model);

        // The likelihood is flat in a strength that has all but removed its term, or that shares its work with another.
        if (fit.PenalisedTerms[0] is { Strengths: [var strength], EffectiveDegreesOfFreedom: > 3 })
            Assert.That(strength, Is.EqualTo(expected.Strengths[0]).Within(10).Percent, model);
    });

    // A two-way table's parts and its main effects can share their work in many ways, so the likelihood has several maxima, and either
    // search may find the higher. Ours must be at one. A miss of 0.05 in it is that of a strength a third of a standard error from the
    // best.
    [Test]
    public void Beside_a_table_they_are_at_a_maximum_of_the_restricted_likelihood()
    {
        var models = Array.FindAll(Models.Value, model => model.Chosen && HasTable(model.Spec()));
        var ours = models.Select(model =>
            new { seed = model.Seed, strengths = model.Spec().Fit(model.Table()).PenalisedTerms.SelectMany(term => term.Strengths) });
        var misses = RunR<double[]>(JsonSerializer.Serialize(ours));
        Assert.That(misses, Has.Length.GreaterThan(10).And.All.LessThan(0.05), string.Join('\n', models.Zip(misses)));
    }

    private static bool HasTable(ModelSpec spec) => spec.Formula.Variables.Any(variable => variable.IsPart);

    private static void ForEach(bool chosen, int count, Action<ModelFit, Reference, string> compare)
    {
        var models = Array.FindAll(Models.Value, model => model.Chosen == chosen);
        Assert.That(models, Has.Length.EqualTo(count));
        using (Assert.EnterMultipleScope())
        {
            foreach (var model in models)
            {
                var fit = model.Spec().Fit(model.Table());
                Assert.That(fit.Converged, $"{model}");
                compare(fit, model.Fit, $"{model}");
            }
        }
    }

    private static T RunR<T>(string asked)
    {
        var script = Repository.File("tests/RatingModels.Tests/Fitting/smooth-models.R");
        using var r = Process.Start(new ProcessStartInfo("Rscript", [script, asked]) { RedirectStandardOutput = true })!;
        return JsonSerializer.Deserialize<T>(r.StandardOutput.BaseStream, JsonSerializerOptions.Web)!;
    }

    private sealed record Reference(double[] Estimates, double[] Errors, double Deviance, double Parameters, double[] Degrees,
        double[] Strengths, double[] Rates, double[] RateErrors);

    private sealed record Model(
        int Seed, string Family, string Link, string Side, bool Offset, bool Chosen, double? Power, double? Theta,
        Dictionary<string, JsonElement[]> Data, Reference Fit)
    {
        public ModelSpec Spec() => new($"y ~ {Side}{(Offset ? " + offset(z)" : "")}", RatingModels.Family.Parse(Family, Power, Theta))
        {
            Link = RatingModels.Link.Parse(Link),
            Exposure = "n",
            Base = BaseLevels.First,
        };

        public Dataset Table() => new(Data.Select(column => column.Value[0].ValueKind == JsonValueKind.String
            ? Column.OfText(column.Key, column.Value.Select(value => value.GetString()))
            : Column.OfNumbers(column.Key, column.Value.Select(value => value.GetDouble()))));

        public override string ToString() => $"seed {Seed}, {Spec().Formula}, {Family}, {Link}";
    }
}
