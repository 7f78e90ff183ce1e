namespace RatingModels.Tests;

internal sealed class ProjectionTests
{
    private static readonly RatingPeriod October1980 = new(new DateOnly(1980, 10, 1));
    private static readonly DateOnly August1980 = new(1980, 8, 15);

    [TestCase(3, 1.375)]
    [TestCase(24, 3.125)]
    [TestCase(6, 1.625)]
    public void Dates_give_the_years_that_Coutts_states(double settlementMonths, double years) => Assert.That(
        new Projection { Rate = 0.07, From = August1980, SettlementMonths = settlementMonths }.Apply("damage", October1980).Years,
        Is.EqualTo(years).Within(1e-12));

    [Test]
    public void Investment_return_offsets_inflation() =>
        Assert.That(new Projection { Rate = 0.21, Years = 2 }.Apply("injury", investmentReturn: 0.1).Factor,
            Is.EqualTo(1.21).Within(1e-12));

    [Test]
    public void Past_inflation_gives_Table_16()
    {
        var table15 = new[] { .173, .261, .165, .103, .146, .155, .188 }.Index().ToDictionary(rate => 1974 + rate.Index, rate => rate.Item);
        var index = PastInflation.Index(table15, Enumerable.Range(1972, 6), August1980, settlementMonths: 24);
        Assert.That(index.Values, Is.EqualTo(new[] { 2.587, 2.127, 1.755, 1.548, 1.377, 1.197 }).Within(0.001));
        Assert.That(() => PastInflation.Index(table15, [1971], August1980, 24),
            Throws.TypeOf<RefusalException>().With.Message.Contains("1973"));
    }

    [Test]
    public void A_projection_that_is_open_to_two_readings_is_refused()
    {
        Projection[] doubtful =
        [
            new() { Rate = 0.05 }, new() { Rate = 0.05, Factor = 1.1 },
            new() { Years = 1, From = August1980 }, new() { From = new(1990, 1, 1) },
        ];
        foreach (var projection in doubtful)
            Assert.That(() => projection.Apply("damage", October1980), Throws.TypeOf<RefusalException>().With.Message.Contains("damage"));
        Assert.That(() => new Projection { Rate = 7 }, Throws.TypeOf<RefusalException>().With.Message.Contains("0.07"));
    }

    [Test]
    public void Expenses_follow_equations_2_and_3()
    {
        var variable = new Expenses
        {
            ShareOfPremium = 0.2,
            PerClaim = 14,
            NewBusiness = 6,
            Lapse = 1.5,
            YearsToLapse = 3,
            Renewal = 1.5,
            Endorsement = 2.25,
            Inflation = 0.21,
        };
        Assert.That(new Expenses { ShareOfPremium = 0.45 }.OfficePremium(55, 0.1), Is.EqualTo(100).Within(1e-12));
        Assert.That(variable.OfficePremium(50, 0.125), Is.EqualTo((50 + 8 * 1.1) / 0.8).Within(1e-12));
        Assert.That((variable with { Contingency = 0.04 }).OfficePremium(50, 0.125), Is.EqualTo((52 + 8 * 1.1) / 0.8).Within(1e-12));
    }
}
