using CsCheck;
using MathNet.Numerics.Distributions;

namespace RatingModels.Tests;

/// <summary>A made-up portfolio with a model of it, which the library and the dense oracle can both fit.</summary>
internal sealed record RandomModel(int Seed, int Rows, ModelSpec Spec, DenseIrls Oracle)
{
    private static readonly (Family Family, Link Link, DenseIrls Oracle)[] Kinds =
    [
        (Family.Poisson, Link.Log, new(DenseFamily.Poisson, DenseLink.Log)),
        (Family.Binomial, Link.Logit, new(DenseFamily.Binomial, DenseLink.Logit)),
        (Family.Gamma, Link.Log, new(DenseFamily.Gamma, DenseLink.Log)),
        (Family.Gaussian, Link.Identity, new(DenseFamily.Gaussian, DenseLink.Identity)),
        (Family.Gaussian, Link.Log, new(DenseFamily.Gaussian, DenseLink.Log)),
    ];

    /// <summary>The factors are a, b, c and region, which groups a's levels. The numbers are x, z, and twice, which is 2x + 1.</summary>
    public Dataset Data { get; } = Draw(new Random(Seed), Rows, Spec.Family);

    /// <summary>Models of one of the right-hand sides, whose terms are joined by " + " in order and have their margins.</summary>
    public static Gen<RandomModel> Of(int fewestRows, int mostRows, params string[] sides) =>
        from seed in Gen.Int[0, 1_000_000]
        from rows in Gen.Int[fewestRows, mostRows]
        from kind in Gen.Int[0, Kinds.Length - 1].Select(index => Kinds[index])
        from side in Gen.Int[0, sides.Length - 1].Select(index => sides[index])
        let spec = new ModelSpec($"y ~ {side}", kind.Family) { Link = kind.Link, Exposure = "n", Base = BaseLevels.First }
        select new RandomModel(seed, rows, spec, kind.Oracle);

    /// <summary>The dense design of terms such as "a" and "a:x", with an intercept.</summary>
    public static DenseColumn[] Design(Dataset data, IEnumerable<string> terms, Func<string, string?>? baseOf = null)
    {
        DenseColumn[] Columns(string name) => data[name].IsNumeric
            ? DenseColumn.Line(name, data[name].Numbers())
            : DenseColumn.Factor(name, [.. Enumerable.Range(0, data.RowCount).Select(data[name].Text)], baseOf?.Invoke(name));
        var columns = terms.SelectMany(term => term.Split(':').Select(Columns).Aggregate(DenseColumn.Cross));
        return [.. DenseColumn.Intercept(data.RowCount), .. columns];
    }

    /// <summary>The same columns are estimated, with the same figures.</summary>
    public static void AssertSame(ModelFit fit, DenseFit expected, string context)
    {
        var estimated = fit.Coefficients.Where(level => level.Status == CoefficientStatus.Estimated)
            .ToDictionary(level => (level.Term, level.Level));
        var names = expected.Columns.Select(column => (column.Term, column.Level)).ToList();
        Assert.That(estimated.Keys, Is.EquivalentTo(names), context);
        Assert.That(fit.Parameters, Is.EqualTo(names.Count), context);
        Assert.That(names.Select(name => estimated[name].Estimate), Is.EqualTo(expected.Estimates).Within(1e-7), context);
        Assert.That(names.Select(name => estimated[name].StandardError), Is.EqualTo(expected.StandardErrors).Within(1e-7), context);
        Assert.That(fit.Deviance, Is.EqualTo(expected.Deviance).Within(1e-7).Percent, context);
        Assert.That(fit.Dispersion, Is.EqualTo(expected.Dispersion).Within(1e-5).Percent, context);
    }

    public string[] Terms() => [.. Spec.Formula.ToString()["y ~ ".Length..].Split(" + ").Where(term => term != "offset(z)")];

    public ModelFit Fit() => Spec.Fit(Data);

    public DenseFit FitDense(IEnumerable<string> terms)
    {
        var exposure = Data["n"].Numbers();
        var offset = Spec.Formula.Offsets.Count > 0 ? Data["z"].Numbers() : null;
        return Oracle.Fit(Design(Data, terms), [.. Data["y"].Numbers().Zip(exposure, (total, n) => total / n)], exposure, offset);
    }

    public override string ToString() => $"{Spec.Formula}; {Spec.Family}, {Spec.Link}; {Rows} rows from seed {Seed}";

    private static Dataset Draw(Random random, int rows, Family family)
    {
        int[] Levels(int count) => [.. Enumerable.Range(0, rows).Select(_ => random.Next(count))];
        Column Factor(string name, IEnumerable<int> levels) => Column.OfText(name, levels.Select(level => $"{name}{level}"));
        var (a, b, c) = (Levels(random.Next(3, 6)), Levels(random.Next(2, 4)), Levels(random.Next(2, 4)));
        var (x, z, n) = (Levels(400), Levels(3), Array.ConvertAll(Levels(30), level => level + 10));
        double Total(int row)
        {
            var rate = 0.15 * Math.Exp(0.1 * a[row] - 0.2 * b[row] + 0.05 * a[row] * c[row] + 0.001 * x[row]);
            return family.IsForCounts ? Binomial.Sample(random, rate, n[row]) : Gamma.Sample(random, n[row], 1 / rate);
        }

        return new Dataset(
            Factor("a", a), Factor("b", b), Factor("c", c), Factor("region", a.Select(level => level / 2)),
            Column.OfNumbers("x", x.Select(step => step / 100.0)), Column.OfNumbers("twice", x.Select(step => step / 50.0 + 1)),
            Column.OfNumbers("z", z.Select(step => step / 10.0)), Column.OfNumbers("n", n.Select(count => (double)count)),
            Column.OfNumbers("y", Enumerable.Range(0, rows).Select(Total)));
    }
}
