namespace RatingModels.Tests;

public class PredictionTests
{
    // Levels 1, 2 and 5 have 3 claims in 3 years, 8 in 4.5, and 1 in 4.
    private static readonly Dataset Portfolio = new(
        Text("group", "1", "1", "2", "2", "5"),
        Column.OfNumbers("age", [20, 30, 40, 50, 60]),
        Column.OfNumbers("years", [1, 2, 0.5, 4, 4]),
        Column.OfNumbers("claims", [1, 2, 2, 6, 1]));

    [Test]
    public void A_factor_stays_a_factor_when_its_new_values_are_numbers()
    {
        var prediction = Model("group").Predict(new(Column.OfNumbers("group", [2]), Column.OfNumbers("years", [0.5])));
        Assert.That(new[] { prediction.Rates[0], prediction.Expected![0], prediction.FittedTotal!.Value },
            Is.EqualTo([8 / 4.5, 4 / 4.5, 4 / 4.5]).Within(1e-9));
    }

    [TestCase("group", "5.0", 0.25)]
    [TestCase("group", "5,00", 0.25)]
    [TestCase("merge(group, rest = [2, 5])", "5.0", 9 / 8.5)]
    public void A_number_matches_its_level_however_it_is_spelt(string terms, string value, double rate) =>
        Assert.That(Model(terms).Predict(new(Text("group", value))).Rates[0], Is.EqualTo(rate).Within(1e-9));

    [TestCase("group", "group", "1", "05")]
    [TestCase("group", "group", "1", "5.000")]
    [TestCase("group", "group", "1", "")]
    [TestCase("band(age, 35, 70)", "age", "20", "70")]
    [TestCase("band(age, 35)", "age", "20", "")]
    [TestCase("age", "age", "20", "old")]
    [TestCase("log(age)", "age", "20", "0")]
    [TestCase("age", "age", "20", "-1e9")]
    public void A_row_that_cannot_be_priced_is_refused_by_line(string terms, string column, string good, string bad) =>
        Assert.That(Assert.Throws<RefusalException>(() => Model(terms).Predict(new(Text(column, good, bad))))!.Line, Is.EqualTo(2));

    [Test]
    public void The_fallback_is_the_base_level_and_is_counted()
    {
        var prediction = Model("group").Predict(new(Text("group", "9", "1", "8")), UnseenLevels.Base);
        Assert.That(prediction.Rates, Is.EqualTo([8 / 4.5, 1, 8 / 4.5]).Within(1e-9));
        Assert.That(prediction.Warnings.Single(warning => warning.Code == "unseen-levels").Message,
            Does.StartWith("2 rows").And.Contain("row 3: 8"));
    }

    [Test]
    public void A_held_factor_needs_no_column() =>
        Assert.That(Model("group").Predict(new(Column.OfNumbers("years", [2, 6])), UnseenLevels.Refuse, [("group", "5")]).FittedTotal,
            Is.EqualTo(2).Within(1e-9));

    [Test]
    public void A_line_beyond_its_data_is_flagged_and_so_is_a_negative_rate()
    {
        var model = new ModelSpec("claims ~ age", Family.Poisson) { Exposure = "years", Link = Link.Identity }.Fit(Portfolio).Model;
        Assert.That(Codes(model, Text("age", "20", "60")), Is.Empty);
        Assert.That(Codes(model, Text("age", "500")), Is.EqualTo(["extrapolated", "rate-out-of-range"]));
    }

    [TestCase("a * b", "A,A,B", "X,Y,X", "2,1,1", "B,Y", "no-data")]
    [TestCase("a + b", "A,A,B", "X,X,Y", "2,1,1", "A,Y", "aliased")]
    [TestCase("a + b", "A,A,B", "X,X,Y", "2,1,1", "B,X", "aliased")]
    [TestCase("a + b", "A,A,B", "X,X,Y", "2,1,1", "B,Y", null)]
    [TestCase("a + b", "A,A,B", "X,Y,X", "2,1,0", "B,Y", "no-claims")]
    [TestCase("a + b", "A,A,B", "X,Y,X", "2,1,0", "A,Y", null)]
    [TestCase("a * b", "A,A,B,B", "X,Y,X,Y", "0,1,2,3", "A,X", "separation")]
    public void A_rate_that_the_data_does_not_settle_is_flagged(string terms, string a, string b, string claims, string risk, string? code)
    {
        var data = new Dataset(Text("a", a.Split(',')), Text("b", b.Split(',')), Text("claims", claims.Split(',')));
        var model = new ModelSpec($"claims ~ {terms}", Family.Poisson).Fit(data).Model;
        Assert.That(Codes(model, Text("a", risk[..1]), Text("b", risk[2..])).SingleOrDefault(), Is.EqualTo(code));
    }

    [Test]
    public void A_model_keeps_the_doubts_of_its_fit()
    {
        var spec = new ModelSpec("claims ~ group + age", Family.Poisson) { Exposure = "years" };
        Assert.That(Codes((spec with { MaxIterations = 1 }).Fit(Portfolio).Model, [.. Portfolio.Columns]), Does.Contain("not-converged"));
        var empirical = spec with { Method = Method.Wls, BackTransform = BackTransform.Empirical };
        Assert.That(Codes(empirical.Fit(Portfolio).Model, [.. Portfolio.Columns]), Does.Contain("empirical-back-transform"));
    }

    private static Column Text(string name, params string[] values) => Column.OfText(name, values);

    private static RatingModel Model(string terms) =>
        new ModelSpec($"claims ~ {terms}", Family.Poisson) { Exposure = "years" }.Fit(Portfolio).Model;

    private static string[] Codes(RatingModel model, params Column[] columns) =>
        [.. model.Predict(new(columns)).Warnings.Select(warning => warning.Code).Where(code => code != "no-exposure")];
}
