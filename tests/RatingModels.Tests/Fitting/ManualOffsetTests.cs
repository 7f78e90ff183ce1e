using System.Globalization;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ManualOffsetTests : ReviewFixture
{
    private const string Policies = """
        area,age,value,years,claims
        A,20,10000,120,19
        A,40,20000,300,24
        A,30,30000,210,29
        B,22,15000,90,25
        B,50,25000,260,41
        B,35,10000,330,30
        C,24,30000,60,21
        C,60,12000,180,14
        """;

    // The fee, the minimum and the rounding are large, so that any of them would show in the offset.
    private const string Today = """
        peril,factor,level,value
        damage,(base),,200
        damage,area,A,1
        damage,area,B,1.25
        damage,area,C,0.9
        damage,value,at 10000,1
        damage,value,at 30000,1.6
        injury,(base),,80
        injury,age,<25,2.4
        injury,age,25+,1
        ,(fee),,25
        ,(minimum),,400
        ,(rounding),,50
        """;

    private const string Given = "claim_types: {all: {cost: 1000}}";

    // Each row's damage rate, by hand.
    private static readonly double[] Damage = [200, 260, 320, 287.5, 362.5, 250, 288, 190.8];

    // R: fitted(glm(claims ~ area + offset(log(years * (damage + injury))), poisson)) / years
    private static readonly double[] Rates =
        [0.121112255407, 0.105046343975, 0.123583934089, 0.172336721514, 0.159038580334, 0.118605042961, 0.216651191582, 0.122227380584];

    private Dataset Data => Extract.Read(PathOf("cells.csv"));

    [SetUp]
    public void WriteFiles()
    {
        Write("cells.csv", Policies);
        Write("today.csv", Today);
    }

    // R: glm(claims ~ area + offset(log(years * rate)), poisson)
    [TestCase("Damage", -7.762170607138, 0.107406539568, 0.465776709012, 31.8628115770, 36.6988172978)]
    [TestCase(null, -8.082299272617, 0.151250345582, 0.379046537934, 18.2521864787, 21.5675001809)]
    public void The_fit_agrees_with_R(string? peril, double intercept, double b, double c, double deviance, double nullDeviance)
    {
        var fit = Spec("claims ~ area", peril).Fit(Data);
        Assert.That(fit.Coefficients.Select(level => level.Estimate), Is.EqualTo(new[] { intercept, 0, b, c }).Within(1e-8));
        Assert.That(fit.Coefficients[^1].StandardError, Is.EqualTo(0.206059014).Within(1e-6));
        Assert.That(new[] { fit.Deviance, fit.NullDeviance }, Is.EqualTo(new[] { deviance, nullDeviance }).Within(1e-8));
    }

    [TestCase("lasso(area, strength = 1e9)")]
    [TestCase("fuse(age, strength = 1e9)")]
    [TestCase("smooth(area, order = 0, strength = 1e10)")]
    public void A_strong_penalty_leaves_the_relativities_as_they_are_today(string term)
    {
        var study = Run(Policies, Given, $"frequency: {{formula: 'claims ~ {term}', family: poisson, offset: today.csv, peril: damage}}");
        var premiums = study.Premiums.Premiums;
        Assert.That(premiums.Select(premium => premium / premiums[0]), Is.EqualTo(Damage.Select(rate => rate / Damage[0])).Within(1e-6));
        Assert.That(study.Costs.Claims.Single().Difference, Is.Zero.Within(1e-6));
        Assert.That(Codes(study), Does.Not.Contain("income-not-reconciled"));
    }

    [Test]
    public void The_indicated_manual_is_then_todays_with_its_curve()
    {
        var study = Run(Policies, Given, "rates: {factors: [area, value]}",
            "frequency: {formula: 'claims ~ lasso(area, strength = 1e9)', family: poisson, offset: today.csv, peril: damage}");
        double Premium(string area, string value) => study.Rates!.Manual.Quote(("area", area), ("value", value)).Premium;
        Assert.That(
            new[] { Premium("B", "10000"), Premium("C", "10000"), Premium("A", "17500") }.Select(each => each / Premium("A", "10000")),
            Is.EqualTo([1.25, 0.9, 1.225]).Within(5e-4));
    }

    [Test]
    public void A_saved_model_carries_its_manual_to_scoring_and_to_sql()
    {
        var fitted = Fit("--offset", PathOf("today.csv"), "--save", PathOf("model.json"));
        Assert.That(fitted.Output, Does.Contain("a move from today's manual"), fitted.Error);
        File.Delete(PathOf("today.csv"));
        Rating.Run("score", PathOf("model.json"), PathOf("cells.csv"), "--out", PathOf("scored.csv"));
        Assert.That(Extract.Read(PathOf("scored.csv"))["fitted_rate"].Numbers(), Is.EqualTo(Rates).Within(1e-9));

        var sql = ModelFile.Load(PathOf("model.json")).ToSql(SqlDialect.Standard);
        var rows = Policies.Split('\n').Skip(1).Select(line => line.Split(',')[..3]).Append(["A", "30", "40000"]);
        var priced = new SqlEngine("SQLite", SqlDialect.Standard)
            .Evaluate(sql, [("area", ColumnKind.Text), ("age", ColumnKind.Whole), ("value", ColumnKind.Whole)], rows);
        Assert.That(priced[..^1], Is.EqualTo(Rates).Within(1e-9));
        Assert.That(priced[^1], Is.Null);
    }

    [Test]
    public void The_frozen_sample_gives_the_same_rates()
    {
        var model = ModelFile.Load(Repository.File("tests/RatingModels.Tests/IO/Samples/model-2-offset.json"));
        Assert.That(model.Predict(Data).Rates, Is.EqualTo(Rates).Within(1e-9));
    }

    [Test]
    public void Held_out_rows_are_priced_with_the_offset_by_the_model_and_by_the_one_without_terms()
    {
        var validation = new ValidationSpec(Spec("claims ~ 1", "damage"), Split.Folds(2)).Validate(Data);
        Assert.That(validation.Flat.Overall.Deviance, Is.EqualTo(validation.Model.Overall.Deviance).Within(1e-9));
        var bare = new ValidationSpec(Spec("claims ~ 1", "damage") with { Offset = null }, Split.Folds(2)).Validate(Data);
        Assert.That(validation.Model.Overall.Deviance, Is.Not.EqualTo(bare.Model.Overall.Deviance).Within(1e-3));
    }

    [Test]
    public void The_standing_business_needs_the_columns_of_the_peril_and_no_others()
    {
        ScenarioResult Priced(string business, string peril)
        {
            Write("business.csv", business);
            return Run(Policies, Given, "standing_business: {file: business.csv}",
                $"frequency: {{formula: claims ~ area, family: poisson, offset: today.csv, peril: {peril}}}");
        }
        var premiums = Priced("area,value\nA,10000\nC,30000\n", "damage").Premiums.Premiums;
        Assert.That(premiums, Is.EqualTo([85.1063829787, 195.2580195258]).Within(1e-6));
        Assert.That(() => Priced("area,value\nA,10000\n", "injury"), Throws.TypeOf<RefusalException>().With.Message.Contains("'age'"));
    }

    [Test]
    public void A_frequency_and_its_cost_cannot_both_take_the_manual() => Assert.That(
        () => Run(Policies, "frequency: {formula: claims ~ area, family: poisson, offset: today.csv}",
            "claim_types: {all: {cost: {formula: value ~ 1, family: gamma, link: log, offset: today.csv}}}"),
        Throws.TypeOf<RefusalException>().With.Message.Contains("count twice"));

    [TestCase("lasso(area, strength = 5)", "area", true)]
    [TestCase("1", "area", true)]
    [TestCase("area", "area", false)]
    [TestCase("1", "1", false)]
    public void A_cost_that_repeats_a_factor_of_the_offset_is_warned_of(string frequency, string cost, bool isWarned)
    {
        var study = Run(Policies, $"frequency: {{formula: 'claims ~ {frequency}', family: poisson, offset: today.csv}}",
            $"claim_types: {{all: {{cost: {{formula: value ~ {cost}, family: gamma, exposure: claims}}}}}}");
        Assert.That(Codes(study).Contains("offset-counted-twice"), Is.EqualTo(isWarned));
    }

    [TestCase("--peril|damge", "damage")]
    [TestCase("--link|identity", "need the log link")]
    [TestCase("--stream", "its offset is worked out for each row")]
    public void What_cannot_take_the_offset_is_refused(string options, string words) =>
        Assert.That(Fit(["--offset", PathOf("today.csv"), .. options.Split('|')]).Error, Does.Contain(words));

    [TestCase("damage,area,C,0.9", "damage,area,D,0.9", 8, "not a known level")]
    [TestCase("damage,area,B,1.25", "damage,area,B,0", 5, "a rate of 0")]
    public void A_past_row_without_a_rate_is_refused_by_its_line(string line, string replacement, int place, string words)
    {
        Write("today.csv", Today.Replace(line, replacement, StringComparison.Ordinal));
        Assert.That(Fit("--offset", PathOf("today.csv"), "--peril", "damage").Error,
            Does.Contain(words).And.Contain(string.Create(CultureInfo.InvariantCulture, $"cells.csv, line {place}")));
    }

    private ModelSpec Spec(string formula, string? peril) => new(formula, Family.Poisson)
    {
        Exposure = "years",
        Base = BaseLevels.First,
        Offset = new ManualOffset(TariffFile.Load(PathOf("today.csv")), peril),
    };

    private Rating Fit(params string[] options) =>
        Rating.Run(["fit", PathOf("cells.csv"), "--formula", "claims ~ area", "--family", "poisson", "--exposure", "years", .. options]);
}
