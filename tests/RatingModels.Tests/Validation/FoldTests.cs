namespace RatingModels.Tests;

/// <summary>Folds that share one coding, against models fitted to each fold's own table.</summary>
public class FoldTests
{
    private const int Rows = 400;
    private static readonly Split Split = Split.Folds(4);

    private static IEnumerable<TestCaseData> Models()
    {
        ModelSpec Counts(string side) => Simulated.Spec(Family.Poisson, side);
        (string Name, ModelSpec Spec)[] models =
        [
            ("cells", Counts("a + x")),
            ("a level that a fold lacks", Counts("a + rare")),
            ("a level with no claims in a fold", Counts("a + lucky")),
            ("terms aliased in one fold", Counts("a + twin")),
            ("an interaction", Counts("a * lucky")),
            ("curves", Counts("a + spline(z, 3, 9) + poly(x, 2) + offset(log(n))")),
            ("an order", Counts("a + x") with { Rising = ["a"] }),
            ("a credible factor", Counts("credible(district) + x")),
            ("wls", Counts("a + rare") with { Method = Method.Wls }),
            ("owls", Counts("a + factor(x)") with { Method = Method.Owls }),
            ("min-chi-square", Counts("a + factor(x)") with { Method = Method.MinChiSquare }),
            ("an estimated theta", Simulated.Spec(Family.NegativeBinomial(), "a + rare")),
            ("an estimated power", Simulated.Spec(Family.Tweedie())),
        ];
        return models.Select(model => new TestCaseData(model.Spec).SetArgDisplayNames(model.Name));
    }

    [TestCaseSource(nameof(Models))]
    public void Each_fold_is_rated_as_by_a_fit_to_the_other_rows_alone(ModelSpec spec)
    {
        var table = Portfolio();
        var foldOf = Split.Assign(table);
        var validation = new ValidationSpec(spec, Split) { Rival = spec }.Validate(table);
        foreach (var fold in validation.Model.Folds.Concat(validation.Rival!.Folds))
        {
            var held = table.Where(row => foldOf[row] == fold.Number - 1);
            var alone = spec.Fit(table.Where(row => foldOf[row] != fold.Number - 1)).Model.Predict(held, UnseenLevels.Base);
            Assert.That(fold.Performance.Expected, Is.EqualTo(alone.FittedTotal!.Value).Within(1e-7).Percent);
            Assert.That(fold.UnseenRows > 0, Is.EqualTo(alone.Warnings.Any(warning => warning.Code is "unseen-levels" or "collective")));
            var prefix = $"Fold {fold.Number}: ";
            Assert.That(validation.Model.Warnings,
                Is.SupersetOf(alone.Warnings.Select(one => one with { Message = prefix + one.Message })));
        }
    }

    [Test]
    public void A_fit_that_starts_from_one_to_all_the_rows_takes_fewer_steps()
    {
        var spec = Simulated.Spec(Family.Poisson);
        var table = Simulated.Portfolio(Family.Poisson, 20_000, seed: 1);
        var whole = spec.Fit(table);
        var part = new ModelData(spec, whole.Data, new FoldedFrame(whole.Data.Rows, Split.Assign(table)).Learning(0), Workers.Single);
        Assert.That(ModelFit.Of(spec, part, whole).Iterations, Is.LessThan(ModelFit.Of(spec, part).Iterations));
    }

    private static Dataset Portfolio()
    {
        var table = Simulated.Portfolio(Family.NegativeBinomial(), Rows, seed: 3);
        var foldOf = Split.Assign(table);
        Column Text(string name, Func<int, string> label) => Column.OfText(name, Enumerable.Range(0, Rows).Select(label));
        bool IsFirst(int row, int every) => foldOf[row] == 0 && row % every == 0;
        return table
            .With(Text("rare", row => IsFirst(row, 7) ? "a first" : $"r{row % 3}"))
            .With(Text("lucky", row => IsFirst(row, 3) || table["y"].Number(row) == 0 && row % 2 == 0 ? "yes" : "no"))
            .With(Text("twin", row => row % 5 == 1 || IsFirst(row, 3) ? "yes" : "no"))
            .With(Text("district", row => IsFirst(row, 7) ? "new" : $"d{row % 20}"))
            .With(Column.OfNumbers("z", Enumerable.Range(0, Rows).Select(row => Math.Sqrt(row))));
    }
}
