using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

public sealed class RobustErrorTests : StudyFolder
{
    private const int Rows = 900, Policies = 150;
    private static readonly Dataset Book = Simulate();
    private static readonly ModelSpec Frequency =
        new("claims ~ cover + zone", Family.Poisson) { Exposure = "years", Base = BaseLevels.First, Robust = new("policy") };

    [Test]
    public void They_are_those_of_a_dense_sandwich(
        [Values("poisson", "gamma", "binomial")] string family, [Values] bool hasLine, [Values(null, "policy")] string? cluster)
    {
        var (response, volume, dense) = family switch
        {
            "poisson" => ("claims", "years", new DenseIrls(DenseFamily.Poisson, DenseLink.Log)),
            "gamma" => ("cost", "trials", new DenseIrls(DenseFamily.Gamma, DenseLink.Log)),
            _ => ("lapses", "trials", new DenseIrls(DenseFamily.Binomial, DenseLink.Logit)),
        };
        var fit = new ModelSpec($"{response} ~ cover + zone{(hasLine ? " + value" : "")}", Family.Parse(family))
        {
            Exposure = volume,
            Base = BaseLevels.First,
            Robust = new(cluster),
        }.Fit(Book);
        DenseColumn[] design = [.. Design(Labels("zone")), .. hasLine ? DenseColumn.Line("value", Book["value"].Numbers()) : []];
        Assert.That(fit.Criterion.OnCells, Is.EqualTo(!hasLine));
        Assert.That(Errors(fit), Is.EqualTo(DenseErrors(dense, design, response, volume, cluster)).Within(1e-5).Percent);
        Assert.That(fit.Warnings, Is.Empty);
    }

    [Test]
    public void Intervals_and_p_values_are_of_t_on_one_less_than_the_clusters()
    {
        var level = Frequency.Fit(Book).Coefficients[2];
        var t = new StudentT(0, 1, Policies - 1);
        var ratio = Math.Abs(level.Estimate!.Value / level.StandardError!.Value);
        Assert.That(level.Upper, Is.EqualTo(level.Estimate + (1.976013 * level.StandardError)).Within(1e-6));
        Assert.That(level.PValue, Is.EqualTo(2 * t.CumulativeDistribution(-ratio)).Within(1e-9));
    }

    [Test]
    public void Levels_that_an_order_ties_have_the_error_of_one_level()
    {
        // The simulated rates go up from zone a to b, and down to c.
        var fit = (Frequency with { Rising = ["zone"] }).Fit(Book);
        var design = Design([.. Labels("zone").Select(zone => zone == "c" ? "b" : zone)]);
        var dense = DenseErrors(new(DenseFamily.Poisson, DenseLink.Log), design, "claims", "years", "policy");
        Assert.That(Errors(fit), Is.EqualTo(dense.Append(dense[^1])).Within(1e-5).Percent);
    }

    [Test]
    public void A_penalty_is_in_the_bread_and_the_filling()
    {
        var fit = (Frequency with { Formula = Formula.Parse("claims ~ cover + smooth(zone, order = 1, strength = 40)") }).Fit(Book);
        var x = Matrix<double>.Build.DenseOfColumnArrays(Design(Labels("zone")).Select(column => column.Values));
        var steps = Matrix<double>.Build.DenseOfRowArrays([0, 0, 1, 0], [0, 0, -1, 1]);
        var penalty = 40 * steps.TransposeThisAndMultiply(steps);
        double[] expected = [.. fit.RowRates.Zip(Book["years"].Numbers(), (rate, years) => rate * years)];
        double[] scores = [.. Book["claims"].Numbers().Zip(expected, (actual, mean) => actual - mean)];
        Assert.That(Errors(fit), Is.EqualTo(Sandwich(x, expected, scores, "policy", penalty)).Within(1e-5).Percent);
    }

    [Test]
    public void Rows_left_out_and_a_level_without_claims_leave_the_others_as_they_were()
    {
        var path = Save();
        File.AppendAllText(path, "p1,a,d,1,0,1,1,0,1\n,a,a,-1,0,1,1,0,1\n");
        var fit = (Frequency with { BadRows = BadRows.Exclude }).Fit(Extract.Read(path));

        // One more row and one more parameter.
        var scale = Math.Sqrt(Rows / (Rows - 1.0));
        Assert.That(Errors(fit), Is.EqualTo(Errors(Frequency.Fit(Book)).Select(error => scale * error)).Within(1e-5).Percent);
    }

    [Test]
    public void Few_clusters_and_levels_within_few_are_warned_of()
    {
        var warnings = (Frequency with { Robust = new("zone") }).Fit(Book).Warnings;
        Assert.That(warnings.Select(warning => warning.Code), Is.All.EqualTo("few-clusters"));
        Assert.That(warnings[0].Message, Does.Contain("only 3 clusters by 'zone'"));
        Assert.That(warnings[1].Message, Does.Contain("zone a, zone b"));
    }

    [TestCase("claims ~ cover", Method.Owls, "policy", "owls fits cells")]
    [TestCase("claims ~ credible(zone)", Method.Irls, "policy", "beside credible(zone)")]
    [TestCase("claims ~ cover", Method.Irls, "polcy", "'policy'")]
    [TestCase("claims ~ cover", Method.Irls, "blank", "row 3, column 'blank'")]
    [TestCase("claims ~ cover", Method.Irls, "same", "one cluster")]
    public void What_has_no_sandwich_is_refused(string formula, Method method, string cluster, string reason)
    {
        var data = Book.With(Column.OfText("blank", Labels("policy").Select((label, row) => row == 2 ? "" : label)))
            .With(Column.OfText("same", Enumerable.Repeat("x", Rows)));
        var spec = Frequency with { Formula = Formula.Parse(formula), Method = method, Robust = new(cluster) };
        Assert.That(() => spec.Fit(data), Throws.TypeOf<RefusalException>().With.Message.Contains(reason));
    }

    [Test]
    public void Other_methods_and_folds_still_fit_and_tests_of_deviance_say_that_they_are_not_robust()
    {
        Assert.That(Frequency.Compare(Book).Methods.Select(score => score.Refusal), Is.All.Null);
        Assert.That(new ValidationSpec(Frequency, Split.Folds(3)).Validate(Book).Converged);
        Assert.That(Frequency.Fit(Book).AnalysisOfDeviance().Warnings.Single().Code, Is.EqualTo("tests-not-robust"));
    }

    [Test]
    public void A_streamed_fit_reads_the_rows_and_says_why()
    {
        var path = Save();
        var expected = Errors(Frequency.Fit(Book));
        var json = Rating.Run("fit", path, "--formula", "claims ~ cover + zone", "--family", "poisson", "--exposure", "years",
            "--base", "first", "--cluster", "policy", "--stream", "--json").Json;
        var printed = json.GetProperty("coefficients").EnumerateArray().Select(level => level.GetProperty("std_error"))
            .Where(error => error.ValueKind == JsonValueKind.Number).Select(error => error.GetDouble());
        Assert.That(printed, Is.EqualTo(expected).Within(1e-9));
        Assert.That(json.GetProperty("clusters").GetInt32(), Is.EqualTo(Policies));
        Assert.That(json.GetProperty("warnings")[0].GetProperty("code").GetString(), Is.EqualTo("not-streamed"));
        Assert.That(Errors(Frequency.FitFile(path)), Is.EqualTo(expected).Within(1e-9));
    }

    [Test]
    [Category("External")]
    public void A_database_gives_its_rows_and_says_why()
    {
        using var database = new TestDatabase("SQLITE");
        var table = database.Create("policy int, cost int", "VALUES (1, 1), (1, 3), (2, 5), (2, 7)");
        var run = database.FitBothWays("--table", table, "--formula", "cost ~ 1", "--family", "gaussian", "--cluster", "policy")[0];

        // The clusters' residuals add up to ±4, so the variance is 2 × (16 + 16) / 4².
        Assert.That(run.Json.GetProperty("coefficients")[0].GetProperty("std_error").GetDouble(), Is.EqualTo(2).Within(1e-9));
        Assert.That(run.Output, Does.Contain("not-pushed-down").And.Contain("robust standard errors need"));
    }

    [Test]
    public void A_study_takes_the_cluster()
    {
        Save();
        var study = StudyFile.Load(Write("study.yaml", """
            version: 2
            title: Clustered
            policies: {file: book.csv, exposure: years}
            frequency: {formula: claims ~ cover + zone, family: poisson, base: first, cluster: policy}
            claim_types: {all: {cost: 1000}}
            points: {factors: [cover, zone]}
            """));
        Assert.That(Errors(study.Run().Proposed.Models[0].Fit), Is.EqualTo(Errors(Frequency.Fit(Book))).Within(1e-9));
    }

    [Test]
    [Category("External")]
    public void They_are_those_of_Rs_sandwich_and_mgcv()
    {
        var script = Write("sandwich.R", """
            d <- read.csv(commandArgs(TRUE)[1], stringsAsFactors = TRUE)
            tight <- list(epsilon = 1e-14, maxit = 100)
            fits <- list(
              glm(claims ~ cover + zone + offset(log(years)), poisson, d, control = tight),
              glm(cost / trials ~ cover * value, Gamma("inverse"), d, weights = trials, control = tight),
              glm(cbind(lapses, trials - lapses) ~ zone, binomial("probit"), d, control = tight),
              glm(claims ~ zone + offset(log(years)), MASS::negative.binomial(2), d, control = tight))
            for (fit in fits) cat(format(sqrt(c(
              diag(sandwich::vcovHC(fit, type = "HC1")), diag(sandwich::vcovCL(fit, d$policy, type = "HC1")))), digits = 12), "")
            X <- model.matrix(~ zone, d)[, -1]
            smooth <- mgcv::gam(claims ~ X + offset(log(years)), poisson, d, paraPen = list(X = list(matrix(c(2, -1, -1, 1), 2), sp = 40)))
            cat(format(sqrt(diag(vcov(smooth, sandwich = TRUE))), digits = 12))
            """);
        using var r = Process.Start(new ProcessStartInfo("Rscript", [script, Save()]) { RedirectStandardOutput = true })!;
        var expected = r.StandardOutput.ReadToEnd().Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture));
        ModelSpec[] specs =
        [
            Frequency,
            new("cost ~ cover * value", Family.Gamma) { Exposure = "trials", Link = Link.Inverse },
            new("lapses ~ zone", Family.Binomial) { Exposure = "trials", Link = Link.Probit },
            new("claims ~ zone", Family.Parse("negative-binomial", theta: 2)) { Exposure = "years" },
        ];
        var smooth = Frequency with { Formula = Formula.Parse("claims ~ smooth(zone, order = 1, strength = 40)"), Robust = new() };
        var both = from spec in specs
                   from cluster in (string?[])[null, "policy"]
                   select spec with { Base = BaseLevels.First, Robust = new(cluster) };
        Assert.That(both.Append(smooth).SelectMany(spec => Errors(spec.Fit(Book))), Is.EqualTo(expected).Within(1e-4).Percent);
    }

    private static double[] Errors(ModelFit fit) => [.. fit.Coefficients.Select(level => level.StandardError).OfType<double>()];

    private static string[] Labels(string column) => [.. Enumerable.Range(0, Rows).Select(Book[column].Text)];

    private static DenseColumn[] Design(string[] zones) =>
        [.. DenseColumn.Intercept(Rows), .. DenseColumn.Factor("cover", Labels("cover")), .. DenseColumn.Factor("zone", zones)];

    private static double[] DenseErrors(DenseIrls dense, DenseColumn[] design, string response, string volume, string? cluster)
    {
        var weight = Book[volume].Numbers();
        double[] rates = [.. Book[response].Numbers().Zip(weight, (total, size) => total / size)];
        var means = dense.Fit(design, rates, weight).Means;
        var slopes = Array.ConvertAll(means, mean => dense.Link.Slope(dense.Link.Predictor(mean)));
        double[] gains = [.. means.Select((mean, row) => weight[row] * slopes[row] / dense.Family.Variance(mean))];
        return Sandwich(
            Matrix<double>.Build.DenseOfColumnArrays(design.Select(column => column.Values)),
            [.. gains.Select((gain, row) => gain * slopes[row])],
            [.. gains.Select((gain, row) => gain * (rates[row] - means[row]))],
            cluster,
            Matrix<double>.Build.Dense(design.Length, design.Length));
    }

    private static double[] Sandwich(Matrix<double> x, double[] working, double[] scores, string? cluster, Matrix<double> penalty)
    {
        var information = x.TransposeThisAndMultiply(x.MapIndexed((row, _, value) => working[row] * value));
        var bread = (information + penalty).Inverse();
        var totals = Matrix<double>.Build.DenseOfRowVectors(Enumerable.Range(0, Rows)
            .GroupBy(row => cluster is null ? $"{row}" : Book[cluster].Text(row), row => scores[row] * x.Row(row))
            .Select(group => group.Aggregate((sum, next) => sum + next)));
        var multiple = totals.RowCount / (totals.RowCount - 1.0) * (Rows - 1) / (Rows - (bread * information).Trace());
        return [.. (bread * ((multiple * totals.TransposeThisAndMultiply(totals)) + penalty) * bread).Diagonal().Select(Math.Sqrt)];
    }

    // Each policy has a proneness of its own, which its rows share.
    private static Dataset Simulate()
    {
        var random = new Random(14);
        double[] proneness = [.. Enumerable.Range(0, Policies).Select(_ => Gamma.Sample(random, 4, 4))];
        double[] zones = [1, 2.5, 1.5];
        Column Numbers(string name, Func<int, double> draw) => Column.OfNumbers(name, Enumerable.Range(0, Rows).Select(draw));
        Column Text(string name, Func<int, string> draw) => Column.OfText(name, Enumerable.Range(0, Rows).Select(draw));
        var years = Numbers("years", _ => 0.2 + random.NextDouble());
        var trials = Numbers("trials", _ => random.Next(1, 6));
        return new(
            Text("policy", row => $"p{row % Policies}"),
            Text("cover", _ => random.Next(3) == 0 ? "a" : "b"),
            Text("zone", row => "abc"[row % 3].ToString()),
            years,
            Numbers("claims", row => Poisson.Sample(random, years.Number(row) * zones[row % 3] * proneness[row % Policies])),
            trials,
            Numbers("cost", row => trials.Number(row) * proneness[row % Policies] * Gamma.Sample(random, 2, 0.01)),
            Numbers("lapses", row => Binomial.Sample(random, Math.Min(0.9, 0.3 * proneness[row % Policies]), (int)trials.Number(row))),
            Numbers("value", _ => 5000 + (1000 * random.NextDouble())));
    }

    private string Save() => Write("book.csv", string.Join(',', Book.Columns.Select(column => column.Name)) + "\n"
        + string.Concat(Enumerable.Range(0, Rows).Select(row => string.Join(',', Book.Columns.Select(column => column.Text(row))) + "\n")));
}
