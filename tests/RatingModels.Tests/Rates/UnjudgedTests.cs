namespace RatingModels.Tests;

/// <summary>What is said where judgement is absent, or reaches only the manual.</summary>
internal sealed class UnjudgedTests : RatesFixture
{
    [TestCase("select: {area: {B: 1.5}}, limit: 50%", "", "ignore 'select', 'limit' under")]
    [TestCase("blend: 25%", "", "ignore 'blend' under")]
    [TestCase("rising: area, minimum_premium: 60", "", "ignore 'rising', 'minimum_premium' under")]
    [TestCase("rising: area, falling: cover, minimum_premium: 60", ", rising: area, minimum_premium: 60", null)]
    public void Points_beside_a_manual_say_what_they_ignore(string rates, string points, string? words)
    {
        var result = Run($"rates: {{factors: [area, cover], {rates}}}", $"points: {{factors: [area]{points}}}", Existing);
        Assert.That(result.Warnings.SingleOrDefault(warning => warning.Code == "judgement-not-shared")?.Message,
            words is null ? Is.Null : Does.Contain(words));
    }

    [TestCase("decimals: 4", false)]
    [TestCase("rising: area", false)]
    [TestCase("decimals: 2", true)]
    [TestCase("select: {area: {B: 1.5}}", true)]
    public void The_indicated_column_is_shown_only_where_it_may_differ(string keys, bool isShown)
    {
        var headers = Rates(keys).ToTables().Single(table => table.Name == "manual-relativities").Columns.Select(column => column.Header);
        Assert.That(string.Join(' ', headers), Is.EqualTo($"Factor Level Business {(isShown ? "Indicated " : "")}Selected Note"));
    }

    [Test]
    public void The_minimum_that_is_advised_for_none_is_accepted()
    {
        Write("flat.csv", "factor,level,value\n(base),,100\n(minimum),,60\n");
        var warning = Rates("money_unit: 5", "existing: {tariff: flat.csv}").Warnings.Single(each => each.Code == "minimum-dropped");
        Assert.That(warning.Message, Does.Contain("or 5 if none"));
        Assert.That(Rates("money_unit: 5, minimum_premium: 5", "existing: {tariff: flat.csv}").Warnings, Is.Empty);
    }
}
