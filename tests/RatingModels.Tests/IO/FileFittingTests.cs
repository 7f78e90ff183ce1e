using System.Text;
using System.Text.Json;
using CsCheck;
using RatingModels.Cli;
using RatingModels.IO;
using static System.FormattableString;

namespace RatingModels.Tests.IO;

public class FileFittingTests
{
    private const string Factors = "cover + band(age, 30, 50)";

    private static readonly ModelSpec[] Models =
    [
        new($"claims ~ {Factors}", Family.Poisson) { Exposure = "years" },
        new("claims ~ merge(cover, ab = [a, b]) + band(age, 30) + band(log(age), 4)", Family.QuasiPoisson) { Exposure = "years" },
        new($"claims ~ {Factors}", Family.Binomial) { Exposure = "trials" },
        new($"claims ~ {Factors}", Family.Binomial) { Exposure = "years" },
        new($"cost ~ {Factors}", Family.Gamma) { Weight = "years" },
        new("cost ~ cover + spline(age, 40)", Family.InverseGaussian) { Exposure = "claims" },
        new("cost ~ cover + cap(age, 40) + offset(log(trials))", Family.Gaussian) { Weight = "years" },
        new($"cost ~ {Factors}", Family.Tweedie(1.5)) { Exposure = "years" },
        new($"cost ~ {Factors}", Family.Tweedie(1.1)) { Exposure = "years" },
        new("claims ~ credible(cover) + factor(trials)", Family.Poisson) { Exposure = "years" },
        new("claims ~ 1", Family.Poisson),
        new($"claims ~ {Factors}", Family.Poisson) { Exposure = "years", Method = Method.Owls },
    ];

    [TestCaseSource(nameof(Models))]
    public void AStreamedFitIsThatOfTheRows(ModelSpec model) => Gen.Int.ForAll(3, seed =>
    {
        var (spec, file) = (model with { BadRows = BadRows.Exclude }, Portfolio(seed));
        var (whole, streamed) = (spec.Fit(Sample.Open(file).ReadAll()), Streamed(spec, file));
        AssertSame(Figures(whole), Figures(streamed), "fit");
        Assert.That(streamed.Warnings, Is.EqualTo(whole.Warnings));
    });

    [Test]
    public void ABadRowIsRefusedAsInTheWholeFile() => Gen.Int.ForAll(5, seed =>
    {
        var file = Portfolio(seed);
        Assert.That(Sample.Refusal(() => Streamed(Models[0], file)).Message,
            Is.EqualTo(Sample.Refusal(() => Models[0].Fit(Sample.Open(file).ReadAll())).Message).And.Contain("rows in all"));
    });

    [Test]
    public void WhatNeedsTheRowsIsRefused()
    {
        var fit = Streamed(Models[0] with { BadRows = BadRows.Exclude }, Portfolio(1));
        Assert.That(Sample.Refusal(() => fit.AddOne("age")).Message, Does.Contain("needs the rows themselves"));
        Assert.That(Sample.Refusal(() => new DispersionTest(fit)).Message, Does.Contain("needs the rows themselves"));
        Assert.That(Sample.Refusal(() => Streamed(new("claims ~ poly(age, 2)", Family.Poisson), Portfolio(1))).Message,
            Does.Contain("poly(age, 2)"));
    }

    [TestCase("fit")]
    [TestCase("anova")]
    public void TheCommandPrintsTheSameEitherWay(string verb)
    {
        string[] args = [verb, "data/coutts-1984/frequency.csv", "--formula", "claims ~ cover + car_age", "--family", "poisson",
            "--exposure", "exposure"];
        Assert.That(Rating.Run([.. args, "--stream"]), Is.EqualTo(Rating.Run(args) with { Status = 0 }));
    }

    [Test]
    public void WorkIsReportedAndCanBeStopped()
    {
        using var stop = new CancellationTokenSource();
        var stages = new List<string>();
        var workers = new Workers { Cancellation = stop.Token, Progress = new Listener(progress => stages.Add(progress.Stage)) };
        var (spec, path) = (new ModelSpec("claims ~ cover", Family.Poisson), Repository.File("data/coutts-1984/frequency.csv"));
        spec.FitFile(path, new() { Workers = workers });
        Assert.That(string.Join("; ", stages.Distinct()),
            Is.EqualTo("Opening frequency.csv; Checking frequency.csv; Summing frequency.csv; Fitting"));
        Assert.Catch<OperationCanceledException>(() =>
            spec.FitFile(path, new() { Workers = workers with { Progress = new Listener(_ => stop.Cancel()) } }));
    }

    [Test]
    public void TheProgressLineIsRubbedOutBeforeOutput()
    {
        using var terminal = new StringWriter();
        using var line = new ProgressLine(terminal);
        line.Report(new("Summing a.csv", 500, 2000));
        line.Draw();
        line.Before(terminal).Write("done");
        Assert.That(terminal.ToString(), Does.Match(@"^\rSumming a\.csv: 25% of 2,000 rows .*\r +\rdone$"));
    }

    private static ModelFit Streamed(ModelSpec spec, byte[] file) =>
        ModelFit.Of(spec, new ModelData(spec, FileFitting.Sum(spec, Sample.Open(file, chunkSize: 1000))!, Workers.Default));

    private static JsonElement Figures(ModelFit fit) => JsonElement.Parse(JsonFields.Render(json =>
        json.AddFit(fit).Add("anova", table => table.AddDeviances(fit.AnalysisOfDeviance()))));

    private static void AssertSame(JsonElement expected, JsonElement actual, string name)
    {
        if (expected.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in expected.EnumerateObject().Where(field => field.Name != "iterations"))
                AssertSame(field.Value, actual.GetProperty(field.Name), field.Name);
        }
        else if (expected.ValueKind == JsonValueKind.Array)
        {
            Assert.That(actual.GetArrayLength(), Is.EqualTo(expected.GetArrayLength()), name);
            foreach (var (one, other) in expected.EnumerateArray().Zip(actual.EnumerateArray()))
                AssertSame(one, other, name);
        }
        else if (expected.ValueKind == JsonValueKind.Number && expected.GetDouble() is var figure)
            Assert.That(actual.GetDouble(), Is.EqualTo(figure).Within(1e-9 * Math.Max(1, Math.Abs(figure))), name);
        else
            Assert.That(actual.GetRawText(), Is.EqualTo(expected.GetRawText()), name);
    }

    // Some rows of each kind that cannot be used, and a missing level.
    private static byte[] Portfolio(int seed)
    {
        var (random, text) = (new Random(seed), new StringBuilder("cover,age,years,trials,claims,cost\n"));
        string Spoilt(FormattableString good, string bad) => random.Next(150) == 0 ? bad : Invariant(good);
        for (var row = 0; row < 1500; row++)
        {
            var (cover, years) = (random.Next(4), 0.5 + random.NextDouble());
            var claims = random.NextDouble() < 0.1 * (1 + cover) ? random.Next(1, 3) : 0;
            text.AppendJoin(',', Spoilt($"{"abcd"[cover]}", ""), Spoilt($"{random.Next(18, 70)}", "?"),
                Spoilt($"{years:F5}", row % 2 == 0 ? "0" : "-1"), Invariant($"{random.Next(2, 5)}"), Spoilt($"{claims}", "-1"),
                Spoilt($"{claims * (100 + 900 * random.NextDouble()):F2}", "")).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private sealed class Listener(Action<WorkProgress> hear) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => hear(value);
    }
}
