using CsCheck;

namespace RatingModels.Tests;

public class PointsFitTests
{
    private static readonly PointsSpec Spec = new("p", "a", "b") { Weight = "w" };

    private static readonly Dataset Policies = Table(60,
        ("a", i => i % 2), ("b", i => i % 3), ("w", i => 1 + i % 7), ("p", i => 100 * (1 + i % 2) * (1 + 0.3 * (i % 3)) + i * 37 % 41));

    // R: lm(log(p, 1.0325) ~ a + b, weights = w)
    [Test]
    public void Policy_rows_are_fitted_and_measured_as_in_R()
    {
        var fit = Spec.Fit(Policies);
        Assert.That(fit.Levels.Select(level => level.Exact).Append(fit.Overall),
            Is.EqualTo(new[] { 0, 19.70548210366, 0, 7.52434220552, 13.06750161462, 149.15946377255 }).Within(1e-8));
        Assert.That(fit.ExactRmsLogError, Is.EqualTo(0.0637436483346).Within(1e-11));
        Assert.That(new[] { fit.TargetTotal, fit.UnbalancedTotal }, Is.EqualTo(new[] { 50537, 50433.6073328 }).Within(1e-6));
    }

    // R: anova(lm(log(p, 1.0325) ~ a * b, weights = w)); for OWLS, w is scaled to each cell's product weight.
    [TestCase(Method.Wls, 24500.7095480994, 21.7951207068, 0.648302508788, 907.7062807968)]
    [TestCase(Method.Owls, 22646.9129881869, 21.8514085334, 0.65653889769, 898.6337785570)]
    public void The_residual_holds_the_variation_within_cells(Method method, double first, double interaction, double f, double residual)
    {
        var table = (Spec with { Method = method }).Fit(Policies).AnalysisOfVariance;
        Assert.That(
            new[] { table.Rows[0].Change, table.Rows[2].Change, table.Rows[2].F, table.ResidualDeviance, table.ResidualDegreesOfFreedom },
            Is.EqualTo(new[] { first, interaction, f, residual, 54 }).Within(1e-6));
    }

    // R: anova(m, update(m, ~ . + a:c)) for m with the three main effects.
    [Test]
    public void Large_interactions_are_tested_a_pair_at_a_time()
    {
        var data = Table(3000,
            ("a", i => i % 31), ("b", i => i * i % 37), ("c", i => i % 3), ("w", i => 1 + i % 7),
                ("p", i => 100 + i * 37 % 41 + i % 31 * (i % 3)));
        var table = (Spec with { Factors = ["a", "b", "c"], Rounding = Rounding.Nearest }).Fit(data).AnalysisOfVariance;
        var pair = table.Rows.Single(row => row.Term == "a:c");
        Assert.That(new[] { pair.DegreesOfFreedom, pair.Change, pair.F, table.ResidualDeviance },
            Is.EqualTo(new[] { 60, 29021.8493025, 14.983861569, 122282.3240794 }).Within(1e-5));
    }

    [Test]
    public void The_reported_figures_are_those_of_quoting_every_row() => Gen.Int.ForAll(100, seed =>
    {
        var random = new Random(seed);
        var data = Table(random.Next(1, 40),
            ("a", _ => random.Next(3)), ("b", _ => random.Next(6)), ("w", _ => 0.1 + random.NextDouble()),
                ("p", _ => random.Next(200, 900)));
        var spec = Spec with { Method = seed % 2 == 0 ? Method.Owls : Method.Wls };
        var fit = spec.Fit(data);
        var (weights, rows) = (data["w"].Numbers(), Enumerable.Range(0, data.RowCount).ToList());
        var quotes = rows.ConvertAll(row => fit.Tariff.Quote(("a", data["a"].Text(row)), ("b", data["b"].Text(row))));
        var errors = rows.ConvertAll(row => quotes[row].Points * Math.Log(1.0325) - Math.Log(data["p"].Number(row)));
        var mean = rows.Sum(row => weights[row] * errors[row]) / weights.Sum();

        Assert.That(fit.RmsLogError,
            Is.EqualTo(Math.Sqrt(rows.Sum(row => weights[row] * Math.Pow(errors[row] - mean, 2)) / weights.Sum())).Within(1e-9));
        Assert.That(fit.TariffTotal, Is.EqualTo(rows.Sum(row => weights[row] * quotes[row].Premium)).Within(1e-6));
        Assert.That(fit.TariffTotal, Is.EqualTo(rows.Sum(row => weights[row] * data["p"].Number(row))).Within(0.01).Percent);
        Assert.That(fit.RmsLogError, Is.AtMost((spec with { Rounding = Rounding.Nearest }).Fit(data).RmsLogError + 1e-12));
        Assert.That(spec.Fit(data.Select([.. Enumerable.Reverse(rows)])).RmsLogError, Is.EqualTo(fit.RmsLogError).Within(1e-9));
        Assert.That(fit.Levels.GroupBy(level => level.Factor, level => level.Points).Select(points => points.Min()), Is.All.Zero);
        Assert.That(fit.ToString(), Does.Contain("Conversion table"));
    });

    [TestCase("zone", "town")]
    [TestCase("town", "zone")]
    public void A_factor_within_another_is_warned_of_and_changes_no_premium(string first, string second)
    {
        var data = Table(48, ("town", i => i % 8), ("zone", i => i % 8 / 3), ("b", i => i % 3), ("w", i => 1 + i % 5),
            ("p", i => 99 + i * i % 71));
        var (both, alone) = ((Spec with { Factors = [first, second, "b"] }).Fit(data), (Spec with { Factors = ["town", "b"] }).Fit(data));
        Assert.That(both.Warnings.Select(warning => warning.Code), Is.EqualTo(new[] { "aliased" }));
        Assert.That(both.Cells.Select(cell => cell.Premium), Is.EqualTo(alone.Cells.Select(cell => cell.Premium)));
        Assert.That(both.IsProvenBest);
    }

    [Test]
    public void The_worst_cells_are_those_furthest_from_their_targets()
    {
        // The heavy cells fix the tariff at 100 × 2 ^ (a + b), so the light one is charged 400 for 320.
        var data =
            Table(4, ("a", i => i % 2), ("b", i => i / 2), ("w", i => i == 3 ? 1 : 1e9), ("p", i => new[] { 100, 200, 200, 320 }[i]));
        var fit = (Spec with { Step = 2 }).Fit(data);
        Assert.That(fit.MostOvercharged.Single().Levels, Is.EqualTo(new[] { "1", "1" }));
        Assert.That(fit.MostOvercharged[0].Overcharge, Is.EqualTo(0.25));
        Assert.That(fit.MostUndercharged, Is.Empty);
    }

    [TestCase("p", 0, "row 5, column 'p': '0' is not above 0")]
    [TestCase("p", -3, "row 5, column 'p': '-3' is not above 0")]
    [TestCase("p", double.NaN, "row 5, column 'p': a blank is not a number")]
    [TestCase("w", -1, "row 5, column 'w': '-1' is negative")]
    [TestCase("w", double.NaN, "row 5, column 'w': a blank is not a number")]
    public void A_bad_value_is_refused_by_its_place(string column, double value, string message) =>
        Assert.That(() => Spec.Fit(Changed(column, row => row == 4, value)),
            Throws.TypeOf<RefusalException>().With.Message.Contains(message));

    [Test]
    public void A_level_without_weight_is_refused() => Assert.That(() => Spec.Fit(Changed("w", row => row % 3 == 2, 0)),
        Throws.TypeOf<RefusalException>().With.Message.Contains("row 3, column 'b': '2' is a level with no weight"));

    [Test]
    public void Rows_without_weight_are_counted_and_still_priced()
    {
        var fit = Spec.Fit(Changed("w", row => row % 6 == 0, 0));
        Assert.That(fit.Warnings.Single().Message, Does.StartWith("10 of 60 rows"));
        Assert.That(fit.Tariff.Quote(("a", "0"), ("b", "0")).Points, Is.Zero);
    }

    private static Dataset Changed(string column, Func<int, bool> where, double value) =>
        Policies.With(Column.OfNumbers(column, Policies[column].Numbers().Select((old, row) => where(row) ? value : old)));

    private static Dataset Table(int rows, params (string Name, Func<int, double> Value)[] columns) =>
        new(columns.Select(column => Column.OfNumbers(column.Name, Enumerable.Range(0, rows).Select(column.Value))));
}
