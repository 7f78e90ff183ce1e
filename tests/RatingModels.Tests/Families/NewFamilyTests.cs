using MathNet.Numerics.LinearAlgebra;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>A family that the library does not know needs no change outside its own class.</summary>
internal sealed class NewFamilyTests : StudyFolder
{
    private static readonly (int Zone, int Age, int Claims)[] Rows =
        [.. Enumerable.Range(0, 240).Select(row => (row % 2, row % 5, row * row % 7 * (1 + row % 2) + row % 5 / 3 * (row % 3)))];

    private static readonly Dataset Data = new(
        Column.OfText("zone", Rows.Select(row => row.Zone == 0 ? "A" : "B")),
        Column.OfNumbers("age", Rows.Select(row => (double)row.Age)),
        Column.OfNumbers("claims", Rows.Select(row => (double)row.Claims)));

    private static readonly ModelSpec Spec = new("claims ~ zone + age", new GeometricFamily());
    private static readonly double[] Means = FisherScoring();

    [Test]
    public void It_is_fitted() => Check(Spec.Fit(Data));

    [Test]
    public void It_is_fitted_from_a_stream() => Check(Spec.FitFile(Write("rows.csv",
        "zone,age,claims\n"
            + string.Concat(Rows.Select(row => FormattableString.Invariant($"{"AB"[row.Zone]},{row.Age},{row.Claims}\n"))))));

    [Test, Category("External")]
    public void A_database_adds_up_its_rows_only_if_it_says_how()
    {
        var values = Rows.Select(row => FormattableString.Invariant($"('{"AB"[row.Zone]}', {row.Age}, {row.Claims})"));
        var table = new Database(DatabasePortfolio.Connection("POSTGRES"))
            .Query($"SELECT * FROM (VALUES {string.Join(", ", values)}) AS policies (zone, age, claims)");
        var fit = table.Fit(Spec);
        Assert.That(fit.Warnings.Select(warning => warning.Code), Does.Not.Contain("not-pushed-down"));
        Check(fit);
        Assert.That(() => table.Fit(Spec with { Family = new GeometricFamily(statesSums: false) }),
            Throws.TypeOf<RefusalException>().With.Message.Contains("cannot add up the rows for the geometric family"));
    }

    [Test]
    public void It_is_saved_loaded_scored_and_written_as_SQL()
    {
        ModelFile.Save(Spec.Fit(Data).Model, PathOf("model.json"));
        var model = ModelFile.Load(PathOf("model.json"), [.. Family.All, Spec.Family]);
        var rates = new SqlEngine("SQLite", SqlDialect.Standard).Evaluate(
            model.ToSql(SqlDialect.Standard),
            [("zone", ColumnKind.Text), ("age", ColumnKind.Whole)],
            Enumerable.Range(0, Rows.Length).Select(row => new[] { Data["zone"].Text(row), Data["age"].Text(row) }));
        Assert.That(model.Family, Is.EqualTo(Spec.Family));
        Assert.That(model.Predict(Data).Rates, Is.EqualTo(Means).Within(1e-7));
        Assert.That(rates, Is.EqualTo(Means).Within(1e-7));
        Assert.That(() => ModelFile.Load(PathOf("model.json")), Throws.TypeOf<RefusalException>().With.Message.Contains("geometric"));
    }

    [TestCase(Method.Wls)]
    [TestCase(Method.Owls)]
    [TestCase(Method.MinChiSquare)]
    public void A_method_that_it_says_nothing_of_is_refused(Method method) => Assert.That(
        () => new ModelSpec("claims ~ zone", Spec.Family) { Method = method }.Fit(Data),
        Throws.TypeOf<RefusalException>().With.Message.Contains("geometric family"));

    [Test]
    public void It_is_not_given_the_binomials_advice_on_dispersion() =>
        Assert.That(Spec.Fit(Data).TestDispersion().Advice, Is.EqualTo("The geometric family has no such test."));

    private static void Check(ModelFit fit)
    {
        var likelihood = Rows.Zip(Means, (row, mean) => LogProbability(row.Claims, mean)).Sum();
        var saturated = Rows.Sum(row => LogProbability(row.Claims, row.Claims));
        Assert.That(fit.Model.Predict(Data).Rates, Is.EqualTo(Means).Within(1e-7));
        Assert.That(fit.LogLikelihood, Is.EqualTo(likelihood).Within(1e-8));
        Assert.That(fit.Deviance, Is.EqualTo(2 * (saturated - likelihood)).Within(1e-8));
    }

    private static double LogProbability(double claims, double mean) => Math.Log(Math.Pow(mean / (1 + mean), claims) / (1 + mean));

    // Under the log link the score is X'(y − μ) / (1 + μ), and the information has the weights μ / (1 + μ).
    private static double[] FisherScoring()
    {
        var x = Matrix<double>.Build.DenseOfRowArrays(Rows.Select(row => new double[] { 1, row.Zone, row.Age }));
        var y = Vector<double>.Build.DenseOfEnumerable(Rows.Select(row => (double)row.Claims));
        var beta = Vector<double>.Build.Dense([1, 0, 0]);
        for (var step = 0; step < 50; step++)
        {
            var mean = (x * beta).PointwiseExp();
            var weights = Matrix<double>.Build.DiagonalOfDiagonalVector(mean / (1 + mean));
            beta += (x.Transpose() * weights * x).Solve(x.Transpose() * ((y - mean) / (1 + mean)));
        }

        return [.. (x * beta).PointwiseExp()];
    }

    /// <summary>Counts with the variance μ + μ².</summary>
    private sealed class GeometricFamily(bool statesSums = true)
        : Family("geometric", ResponseRange.NonNegative, Link.Log, estimatesDispersion: false)
    {
        internal override bool IsForCounts => true;

        internal override GroupSummary Summary => statesSums ? new(UnitDeviance, TypicalRow.Mean, new RowFigure.Rate()) : base.Summary;

        internal override void Evaluate(Block block)
        {
            for (var i = 0; i < block.Length; i++)
            {
                var (y, mean) = (block.Response[i], block.Mean[i]);
                block.Precision[i] = 1 / (mean + mean * mean);
                block.VarianceGrowth[i] = (1 + 2 * mean) * block.Precision[i];
                block.UnitDeviance[i] = 2 * (y * Math.Log(y / mean + 1e-300) - (1 + y) * Math.Log((1 + y) / (1 + mean)));
            }
        }

        internal override double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion) =>
            response.ToArray().Sum(y => y * Math.Log(y + 1e-300) - (1 + y) * Math.Log(1 + y));

        private static RowFigure UnitDeviance(RowFigure y, double mean) =>
            2 * (y * new RowFigure.Log(y / mean) - (1 + y) * new RowFigure.Log((1 + y) / (1 + mean)));
    }
}
