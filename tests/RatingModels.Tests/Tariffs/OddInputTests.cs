namespace RatingModels.Tests;

public class OddInputTests : TypedManuals
{
    [Test]
    public void Codes_that_start_like_a_curves_points_are_labels()
    {
        var manual = Manual("(base),100 | region,AT11,1.1 | region,AT12,1.2 | plan,PER1,2");
        Assert.That(manual.Quote(("region", "AT12"), ("plan", "PER1")).Premium, Is.EqualTo(240));
    }

    [Test]
    public void A_column_that_expects_no_claims_is_named_by_a_manual()
    {
        var data = new Dataset(
            Column.OfText("area", ["A", "B"]), Column.OfNumbers("premium", [100, 200]), Column.OfNumbers("claims", [0, 0]));
        var spec = new RatesSpec("premium", "area") { ExpectedClaims = "claims", OverallLevel = new() { LossRatio = 0.7 } };
        Assert.That(Assert.Throws<RefusalException>(() => spec.Fit(data))!.Message, Does.Contain("'claims' expects no claims"));
    }

    [Test]
    public void An_indication_of_no_years_is_refused()
    {
        var years = new Dataset(Column.OfNumbers("year", [2024]), Column.OfNumbers("premium", [2]), Column.OfNumbers("losses", [1]));
        var changes = new Dataset(Column.OfText("date", ["2024-01-01"]), Column.OfNumbers("change", [0.05]));
        var refusal = Assert.Throws<RefusalException>(() => new IndicationSpec(0.2).Indicate(years.Where(_ => false), changes));
        Assert.That(refusal!.Message, Does.Contain("has no years"));
    }

    [Test]
    public void Rows_that_are_lent_to_an_empty_group_are_not_counted()
    {
        var data = new Dataset(Column.OfText("zone", ["a", "a", "b"]), Column.OfNumbers("premium", [100, 100, 200]));
        var effects = new LevelEffects(["a", "b", "c"], [0, Math.Log(2), Math.Log(4)], [1, 1, 1]);
        var fit = new PointsSpec("premium", "credible(zone, 3)").Fit(data, Workers.Default, _ => effects);
        Assert.That(fit.Levels, Has.Count.EqualTo(3));
        Assert.That(fit.ToTables()[0].ToString(), Does.Match(@"Rows +3\s").And.Match(@"Cells +2\s"));
    }
}
