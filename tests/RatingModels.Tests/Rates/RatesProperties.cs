using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class RatesProperties : RatesFixture
{
    [Test]
    public void Factors_that_nearly_repeat_one_another_are_told_apart()
    {
        // All but one risk in ten thousand have the same level of both.
        var data = Table("a,b,years,premium\nx,p,10000,100\ny,q,10000,600\nz,r,10000,2000\nx,q,1,300\ny,r,1,1000\nz,p,1,400\n");
        var fit = new RatesSpec("premium", "a", "b") { Weight = "years" }.Fit(data);
        Assert.That(fit.Relativities.Select(row => row.Indicated), Is.EqualTo(new[] { 1.0, 2, 4, 1, 3, 5 }).Within(1e-3));
        Assert.That(fit.Warnings, Is.Empty);
    }

    [Test]
    public void Around_a_selection_the_refit_is_the_Poisson_model_that_fixes_it() => Books.ForAll(20, data =>
    {
        var fit = new RatesSpec("premium", "a", "b", "c")
        {
            Weight = "years",
            Decimals = 8,
            Base = new Dictionary<string, string> { ["b"] = "0", ["c"] = "0" },
            Selected = [new("a", "0", 1), new("a", "1", 1.3), new("a", "2", 0.7)],
        }.Fit(data);
        double[] chosen = [1, 1.3, 0.7];
        var rows = Enumerable.Range(0, data.RowCount).ToList();
        var table = data.With(Column.OfNumbers("income", rows.Select(row => data["premium"].Number(row) * data["years"].Number(row))))
            .With(Column.OfNumbers("units", rows.Select(row => chosen[(int)data["a"].Number(row)] * data["years"].Number(row))));
        var model = new ModelSpec("income ~ factor(b) + factor(c)", Family.QuasiPoisson) { Exposure = "units", Base = BaseLevels.First };
        Assert.That(fit.Relativities.Skip(3).Select(row => row.Selected),
            Is.EqualTo(model.Fit(table).Coefficients.Skip(1).Select(level => level.Relativity)).Within(1e-5));
    });

    [Test]
    public void Limits_orders_and_the_income_hold_together_in_the_saved_manual() => Books.ForAll(30, data =>
    {
        var today =
            TariffFile.Load(Write("today.csv", "factor,level,value\n(base),,150\na,0,1\na,1,1.17\na,2,1.31\nc,0,1\nc,1,0.93\nc,2,0.8\n"));
        var fit = new RatesSpec("premium", "a:b", "c")
        {
            Weight = "years",
            Fee = 12.5,
            Decimals = 2,
            MinimumPremium = 160,
            ExistingTariff = today,
            OverallLevel = new() { Change = 0.1 },
            Limit = [new(0.123)],
            Rising = ["a", "b"],
            Falling = ["c"],
        }.Fit(data);
        var selected = fit.Relativities.Select(row => row.Selected).Chunk(3).ToList();
        Assert.That(fit.Relativities.Select(row => row.Selected / row.Current), Is.All.InRange(0.877 - 1e-9, 1.123 + 1e-9));
        Assert.That(selected.Take(3), Is.All.Ordered);
        Assert.That(Enumerable.Range(0, 3).Select(b => selected.Take(3).Select(line => line[b])), Is.All.Ordered);
        Assert.That(selected[3], Is.Ordered.Descending);
        TariffFile.Save(fit.Manual, PathOf("rates.csv"));
        Assert.That(TariffFile.Load(PathOf("rates.csv")).Price(data, "years").Total,
            Is.EqualTo(1.1 * today.Price(data, "years").Total).Within(0.003).Percent);
    });

    [Test]
    public void Labels_that_look_like_a_manuals_own_words_are_saved_as_labels()
    {
        string[] labels = ["17-25", "25-60", "at 5", "per 100", "=A1", "-1", "+", "a", "A", "x:y", "a, \"b\"", ""];
        var data = new Dataset(Column.OfText("kind", labels), Column.OfNumbers("premium", labels.Select((_, row) => 100.0 + 10 * row)));
        TariffFile.Save(new RatesSpec("premium", "kind").Fit(data).Manual, PathOf("rates.csv"));
        Assert.That(TariffFile.Load(PathOf("rates.csv")).Price(data).Premiums,
            Is.EqualTo(labels.Select((_, row) => 100.0 + 10 * row)).Within(0.02));
    }

    // Every cell of three factors of three levels, with any weights and premiums.
    private static Gen<Dataset> Books => Gen.Int[1, 500].Array[27].Select(Gen.Int[50, 600].Array[27], (years, premiums) => new Dataset(
        Column.OfNumbers("a", Enumerable.Range(0, 27).Select(cell => (double)(cell / 9))),
        Column.OfNumbers("b", Enumerable.Range(0, 27).Select(cell => (double)(cell / 3 % 3))),
        Column.OfNumbers("c", Enumerable.Range(0, 27).Select(cell => (double)(cell % 3))),
        Column.OfNumbers("years", years.Select(value => (double)value)),
        Column.OfNumbers("premium", premiums.Select(value => (double)value))));
}
