namespace RatingModels.Tests;

public class FormulaTests
{
    // The terms are those of R's terms(), in its order.
    [TestCase("a * b", "1 a b a:b")]
    [TestCase("a * b * c", "1 a b c a:b a:c b:c a:b:c")]
    [TestCase("(a + b + c + d)^2", "1 a b c d a:b a:c a:d b:c b:d c:d")]
    [TestCase("(a + b + c)^2 - b:a", "1 a b c a:c b:c")]
    [TestCase("(a + b)^5", "1 a b a:b")]
    [TestCase("a:b + c + a", "1 c a a:b")]
    [TestCase("b + a:b + b:a + b", "1 b b:a")]
    [TestCase("(a + b):(c + d)", "1 a:c a:d b:c b:d")]
    [TestCase("a * b - a", "1 b a:b")]
    [TestCase("a - a + a", "1 a")]
    [TestCase("a / b", "1 a a:b")]
    [TestCase("(a + b) / c", "1 a b a:b:c")]
    [TestCase("a:a", "1 a")]
    [TestCase("a - 1", "a")]
    [TestCase("0 + a", "a")]
    [TestCase("-1 + a + 1", "1 a")]
    [TestCase("1", "1")]
    [TestCase("log(x) + offset(log(n))", "1 log(x)")]
    public void Terms_expand_as_in_R(string side, string terms) =>
        Assert.That(Formula.Parse($"y ~ {side}").Terms.Select(term => term.Text), Is.EqualTo(terms.Split(' ')));

    [TestCase("y a", 3, "'~' is needed")]
    [TestCase("y ~ a +", 8, "a column's name is needed")]
    [TestCase("y ~ car age", 9, "backticks")]
    [TestCase("y ~ (a + b", 11, "')' is needed")]
    [TestCase("y ~ `a", 5, "never closed")]
    [TestCase("y ~ facter(a)", 5, "'factor'")]
    [TestCase("y ~ band(x, 30, 20)", 17, "rising order")]
    [TestCase("y ~ band(x)", 11, "band(age, 21, 26)")]
    [TestCase("y ~ x^2", 5, "poly(x, 2)")]
    [TestCase("y ~ 2nd", 5, "backticks")]
    [TestCase("y ~ a:offset(x)", 7, "on its own")]
    [TestCase("y ~ offset(x) + offset(x)", 17, "twice")]
    [TestCase("y ~ 0", 6, "nothing to fit")]
    public void A_mistake_is_pointed_at(string text, int character, string advice) => Assert.That(
        () => Formula.Parse(text),
        Throws.TypeOf<RefusalException>().With.Message.Contains($"character {character}:").And.Message.Contains(advice)
            .And.Message.EndsWith($"\n  {text}\n  {new string(' ', character - 1)}^"));

    [Test]
    public void Any_name_can_be_quoted([Values("car age", "a`b", "2nd", "prämie", "a+b", "log", "offset")] string name) =>
        Assert.That(Formula.Parse($"y ~ {Formula.Quote(name)}").Columns, Is.EqualTo(["y", name]));

    [Test]
    [SetCulture("de-DE")]
    public void An_edge_opens_its_band()
    {
        var data = new Dataset(Column.OfNumbers("age", [20.9, 21, 25.4, 25.5, 90]), Column.OfNumbers("y", [1, 2, 4, 8, 16]));
        var bands = new ModelSpec("y ~ band(age, 21, 25.5)", Family.Poisson).Fit(data).Coefficients.Where(level => level.Term == "age");
        Assert.That(bands.Select(band => (band.Level, band.Actual)), Is.EqualTo([("<21", 1.0), ("21 to <25.5", 6.0), (">=25.5", 24.0)]));
    }
}
