using System.Text.Json;
using CsCheck;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

public class StudyFileTests : StudyFolder
{
    private const string Small = """
        version: 1
        policies: {file: p.csv, exposure: years}
        frequency:
          formula: n ~ area
          family: poisson
        claim_types:
          all:
            cost: 1000
        points: {factors: area}

        """;

    private static readonly string Frozen = File.ReadAllText(Repository.File("tests/RatingModels.Tests/Studies/Files/study-1.yaml"));

    [SetUp]
    public void WriteData()
    {
        Write("p.csv", "area,years,n\na,100,10\nb,100,20\n");
        Write("c.csv", "");
    }

    [Test]
    public void Version_1_reaches_every_setting()
    {
        var study = Load(Frozen);
        var first = study.Scenarios[0];
        var (policies, claims) = (PathOf("p.csv"), PathOf("c.csv"));
        Assert.That(study.Title, Is.EqualTo("2025"));
        var read = new ReadOptions { Delimiter = '\t', DecimalMark = ',', Encoding = "windows-1250" };
        var joined = new DataSource(claims, new() { Columns = new ValueList<string>(["policy", "paid", "peril"]) });
        Assert.That(first.Policies, Is.EqualTo(new Policies(new DataSource(policies, read), "years")
        {
            Year = "year",
            ClaimCount = "n",
            Claims = new(joined, "policy", "paid") { PolicyKey = "id", Type = "peril" },
        }));
        Assert.That(first.StandingBusiness, Is.EqualTo(new StandingBusinessData(policies, "in_force")));
        Assert.That(first.Period, Is.EqualTo(new RatingPeriod(new(2025, 7, 1)) { Months = 6, PolicyMonths = 3 }));
        Assert.That((first.InvestmentReturn, first.Frequency!.Level, first.Frequency.Development[2024]), Is.EqualTo((0.02, 0.12, 1.1)));
        Assert.That(first.Frequency.Trend, Is.EqualTo(new Projection { Rate = -0.01, From = new(2024, 7, 1) }));
        var spec = new ModelSpec("claim_count ~ area + factor(year)", Family.NegativeBinomial(2))
        {
            Link = Link.Log,
            Exposure = "years",
            Base = BaseLevels.First.With("area", "01234"),
            Fixed = [new("area", "no", 1.5)],
            Rising = ["a"],
            Falling = ["b", "c"],
            BadRows = BadRows.Exclude,
            MaxIterations = 9,
        };
        Assert.That(
            first.Frequency.Sources.Single(),
            Is.EqualTo(new ModelSource(spec) { Hold = Pairs(("year", "2024")), Unseen = UnseenLevels.Base }));

        var (damage, injury, glass) = (first.ClaimTypes[0], first.ClaimTypes[1], first.ClaimTypes[2]);
        Assert.That(damage.Cost, Is.EqualTo(new RateSource[]
        {
            new ModelSource(new("mean ~ area", Family.Gaussian) { Weight = "n", Method = Method.Owls })
            {
                Data = claims,
                Where = Pairs(("zone", "01234"), ("garage", "no"), ("age", "4-7")),
            },
            new TableSource("cost") { Data = claims, Keys = new ValueList<string>(["area"]), Where = Pairs(("zone", "2")) },
            new ConstantSource(5) { Where = Pairs(("zone", "3")) },
            new ConstantSource(700),
        }));
        Assert.That(damage.Adjustments, Is.EqualTo(
            new Adjustments
            {
                Development = Pairs((2024, 1.2)),
                Index = Pairs((2023, 1.07), (2024, 1)),
                Cap = 50_000,
                CapIsIndexed = true
            }));
        Assert.That(damage.Projection, Is.EqualTo(new Projection { Rate = 0.07, From = new(2024, 7, 1), SettlementMonths = 3 }));
        Assert.That(injury.Frequency!.Sources.Single(), Is.EqualTo(new TableSource("injury_rate")));
        Assert.That(injury.Cost.Single(), Is.EqualTo(new OneWaySource(new ValueList<string>(["area", "band(age, 25, 35)"]))
        {
            FirstYear = 2020,
            LastYear = 2023,
            Cost = "injury",
            ClaimCount = "n",
        }));
        Assert.That(new[] { injury.Adjustments.Index[2022], injury.Adjustments.Index[2023] }, Is.EqualTo([1.1 * 1.21, 1.21]).Within(1e-12));
        Assert.That((glass.Name, glass.IsPurePremium, glass.Projection.Factor, injury.Projection.Years),
            Is.EqualTo(("glass", true, 1.3, 3.5)));
        Assert.That(glass.Cost.Single(), Is.EqualTo(new ModelSource(new("claim_cost ~ area", Family.Tweedie(1.5)) { Exposure = "years" })));
        Assert.That(first.Expenses, Is.EqualTo(new Expenses
        {
            ShareOfPremium = 0.17,
            PerClaim = 14,
            NewBusiness = 6,
            Lapse = 1.5,
            YearsToLapse = 3,
            Renewal = 2,
            Endorsement = 2.25,
            Inflation = 0.1,
            Contingency = 0.05,
            AreIllustrative = true,
        }));
        Assert.That(first.Points, Is.EqualTo(new PointsSpec("", new ValueList<string>(["area", "factor(cap(power, 4, 10))", "a:b"]))
        {
            Step = 1.05,
            Method = Method.Owls,
            Rounding = Rounding.Nearest,
            MoneyUnit = 1,
            SeparateBy = "cover",
            Pinned = [new("area", "01234", 3)],
            Rising = ["power"],
            Falling = ["area"],
            Within = first.Points.Within! with { Points = 2 },
            MinimumPremium = 50,
        }));
        Assert.That(first.Existing!.Cap, Is.EqualTo(new RenewalCap { Rise = 0.2, Fall = 0.1 }));
    }

    [Test]
    public void A_scenario_merges_mappings_replaces_the_rest_and_removes_by_null()
    {
        var scenarios = Load(Frozen).Scenarios;
        var (first, second) = (scenarios[0], scenarios[1]);
        Assert.That((first.Name, second.Name), Is.EqualTo(("first", "second")));
        Assert.That(second.ClaimTypes.Select(type => type.Name), Is.EqualTo(["damage", "injury"]));
        Assert.That(second.ClaimTypes[0].Cost, Is.EqualTo([new ConstantSource(800)]));
        Assert.That(second.ClaimTypes[0].Projection, Is.EqualTo(first.ClaimTypes[0].Projection with { Rate = 0.11 }));
        Assert.That((second.Points.Factors.Single(), second.Points.Step), Is.EqualTo(("area", 1.05)));
        Assert.That(second.Existing, Is.EqualTo(new Existing { Column = "today", Cap = first.Existing!.Cap }));

        // Models are shared between scenarios by value.
        Assert.That((second.Policies, second.Frequency), Is.EqualTo((first.Policies, first.Frequency)));
    }

    [Test]
    public void A_study_without_scenarios_has_one_and_runs()
    {
        var study = Load(Small);
        Assert.That(study.Scenarios.Single().Name, Is.EqualTo("base"));
        Assert.That(study.Run().Scenarios[0].Premiums.Premiums, Is.EqualTo([100, 200]).Within(1e-6));
    }

    [Test]
    public void A_file_is_looked_for_in_the_data_folder_first()
    {
        var (study, other) = (Write("s.yaml", Small), Write(Path.Combine("other", "p.csv"), ""));
        Assert.That(StudyFile.Load(study, PathOf("other")).Scenarios[0].Policies.Data.Path, Is.EqualTo(other));
        File.Delete(other);
        Assert.That(StudyFile.Load(study, PathOf("other")).Scenarios[0].Policies.Data.Path, Is.EqualTo(PathOf("p.csv")));
    }

    [TestCase("version: 1", "version: 3\nnew_key: 1", 1, "version 3, newer than 2")]
    [TestCase("version: 1", "title: x", 1, "'version' is missing")]
    [TestCase("family: poisson", "famly: poisson", 5, "The nearest is 'family'")]
    [TestCase("family: poisson", "family: poison", 5, "The nearest is 'poisson'")]
    [TestCase("family: poisson", "link: log", 3, "'family' is missing")]
    [TestCase("family: poisson", "family: poisson\n  family: gamma", 6, "also on line 5")]
    [TestCase("family: poisson", "family: poisson\n  power: 1.5", 6, "tweedie")]
    [TestCase("family: poisson", "family: poisson\n  column: x", 6, "cannot both be given")]
    [TestCase("family: poisson", "family: poisson\n  first_year: 2020", 6, "does nothing")]
    [TestCase("family: poisson", "family: poisson\n  development: {2020: 1, 02020: 2}", 6, "stands twice")]
    [TestCase("n ~ area", "n ~ bnd(area, 1)", 4, "'band'")]
    [TestCase("n ~ area", "n ~ area + offset(log(years))", 3, "twice")]
    [TestCase("p.csv", "q.csv", 2, "no file")]
    [TestCase("1000", "1,000", 8, "'1,000'")]
    [TestCase("1000", "-1", 8, "0 or more")]
    [TestCase("1000", "1000\n    cap: 99%", 9, "plain number")]
    [TestCase("1000", "1000\n    cap:", 9, "no value")]
    [TestCase("1000", "1000\n    inflation: {rate: 7, years: 1}", 9, "0.07 for 7%")]
    [TestCase("1000", "1000\n    inflation: {rate: 7%}", 9, "number of years")]
    [TestCase("1000", "1000\n    inflation: {from: 01/02/2024}", 9, "year-month-day")]
    [TestCase("1000", "*cost", 8, "&cost")]
    [TestCase("1000", "&self [*self]", 8, "&self")]
    [TestCase("1000", "!thing 1", 8, "tags")]
    [TestCase("    cost", "\tcost", 8, "not valid YAML")]
    [TestCase("area}", "area, within: 2}", 9, "existing")]
    [TestCase("area}", "area}\n---\na: 1", 10, "second document")]
    [TestCase("area}", "area}\nscenarios:\n  high: {expences: {}}", 11, "The nearest is 'expenses'")]
    [TestCase("area}", "area}\nscenarios:\n  high:\n    claim_types: {al: null}", 12, "to remove")]
    public void A_mistake_is_refused_at_its_line(string right, string wrong, int line, string says)
    {
        var refusal = Assert.Throws<RefusalException>(() => Load(Small.Replace(right, wrong, StringComparison.Ordinal)))!;
        Assert.That(refusal.Message, Does.StartWith($"{PathOf("s.yaml")}, line {line}").And.Contain(says).IgnoreCase);
        Assert.That(refusal.Line, Is.EqualTo(line));
    }

    [Test]
    public void Size_nesting_and_aliases_have_limits()
    {
        var doubling = Enumerable.Range(1, 80).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n");
        Assert.That(() => Load("a0: &a0 x\n" + string.Concat(doubling)), Throws.Exception.Message.Contains("counting its aliases"));
        Assert.That(() => Load("a: " + new string('[', 100) + new string(']', 100)), Throws.Exception.Message.Contains("nested"));
        Assert.That(() => Load(new string('#', 2_000_000)), Throws.Exception.Message.Contains("1 MB"));
    }

    [Test]
    public void A_damaged_file_loads_or_is_refused_with_a_line() =>
        Gen.Select(Gen.Int[0, Frozen.Length - 9], Gen.Int[0, 8], Gen.Char["{}[]:,-&*!|>'\"#%?\n\t 0x"]).ForAll(500, damage =>
        {
            try
            {
                Assert.That(Load(Frozen.Remove(damage.Item1, damage.Item2).Insert(damage.Item1, $"{damage.Item3}")).Scenarios,
                    Is.Not.Empty);
            }
            catch (RefusalException refusal)
            {
                Assert.That(refusal.Line, Is.InRange(1, 70), refusal.Message);
            }
        });

    [Test]
    public void A_refusal_about_a_column_names_the_part_of_the_study_that_asked_for_it()
    {
        var path = Write("s.yaml", Small.Replace("~ area", "~ aera", StringComparison.Ordinal));
        Assert.That(() => StudyFile.Run(path),
            Throws.TypeOf<RefusalException>().With.Message.Contains("'aera' at line 4 (frequency.formula)"));
    }

    [Test]
    public void The_published_schema_is_the_readers_own_and_the_manual_has_every_key()
    {
        var (schema, path) = (StudyFile.JsonSchema(), Repository.File("docs/study.schema.json"));
        if (File.ReadAllText(path).ReplaceLineEndings("\n") != schema)
        {
            var fresh = Path.Combine(TestContext.CurrentContext.WorkDirectory, "study.schema.json");
            File.WriteAllText(fresh, schema);
            Assert.Fail($"The schema is out of date. Copy {fresh} to {path}.");
        }

        var manual = File.ReadAllText(Repository.File("docs/study-file.md"));
        var keys = JsonElement.Parse(schema).GetProperty("definitions").EnumerateObject()
            .SelectMany(section => section.Value.GetProperty("properties").EnumerateObject().Select(key => key.Name));
        Assert.That(keys.Where(key => !manual.Contains($"`{key}`", StringComparison.Ordinal)), Is.Empty);
    }

    private static Dictionary<TKey, TValue> Pairs<TKey, TValue>(params (TKey, TValue)[] pairs)
        where TKey : notnull => pairs.ToDictionary();

    private Study Load(string text) => StudyFile.Load(Write("s.yaml", text), Repository.File("tests/RatingModels.Tests/IO/Samples"));
}
