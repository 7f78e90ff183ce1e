using System.Text.Json.Nodes;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

/// <summary>Holds the frozen samples of version 2 to their meanings, written out. Loading reads no data, and opens no connection.</summary>
internal sealed class FrozenStudyTests : StudyFolder
{
    private static readonly string Samples = Repository.File("tests/RatingModels.Tests/Studies/Files");

    // Each of these sections has the keys of another, and the same code reads both.
    private static readonly Dictionary<string, string> SameKeys = new() { ["source"] = "frequency", ["scenario"] = "study" };

    [SetUp]
    public void WriteData()
    {
        foreach (var name in new[] { "p.csv", "c.csv", "today.csv", "last/manifest.json" })
            Write(name, "");
    }

    [Test]
    public void Every_key_of_the_schema_stands_in_a_frozen_sample()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Repository.File("docs/study.schema.json")))!;
        var keys =
            from section in schema["definitions"]!.AsObject()
            from key in section.Value!["properties"]!.AsObject()
            select Key(section.Key, key.Key);
        var used = Directory.GetFiles(Samples, "study-*.yaml").SelectMany(path => KeysUsed(StudyDocument.Open(path).Root, schema));
        Assert.That(used.Distinct(), Is.EquivalentTo(keys.Distinct()), "A new key needs a new frozen sample, and a test of its meaning.");
    }

    [Test]
    public void The_manual_the_provisions_and_the_review_load()
    {
        var rates = new RatesSpec("", "area", "band(age, 25, 35, missing = level)", "curve(value, 1000, 5000)", "area:use")
        {
            OverallLevel = new() { Change = 0.08 },
            ByPeril = false,
            Fee = 12.5,
            MinimumPremium = 60,
            MoneyUnit = 0.5,
            Decimals = 3,
            Base = new Dictionary<string, string> { ["area"] = "01234" },
            Selected =
            [
                new("area", "north", 1.1),
                new("area", "no", 0.9) { Peril = "damage", Reason = "Thin data" },
                new("area", "no", 0.8) { Peril = "injury" },
            ],
            Blend = [new(0.25)],
            Limit = [new(0.1, "area"), new(0.2, "age")],
            Rising = ["value"],
            Falling = ["age", "use"],
            AsIndicated = ["use"],
        };
        var points = new PointsSpec("", "area") { OverallLevel = new() { LossRatio = 0.65 } };
        var first = new Scenario("first", new(PathOf("p.csv"), "years"), [PurePremium("damage", new ConstantSource(100))], points)
        {
            Rates = rates,
            Existing = new() { TariffPath = PathOf("today.csv") },
            Expenses = new()
            {
                Catastrophes = new() { ShareOfRiskPremium = 0.04 },
                Reinsurance = new() { ShareOfPremium = 0.03 },
                Profit = new() { ShareOfPremium = 0.05 },
            },
        };
        var second = first with
        {
            Name = "second",
            Rates = rates with { OverallLevel = new() { LossRatio = 0.7 }, Blend = [new(0.5, "area")], Limit = [new(0.05)] },
            Points = points with { OverallLevel = new() { Change = -0.02 } },
            Expenses = first.Expenses with { Profit = new() { ShareOfPremium = 0.01, ShareOfRiskPremium = 0.02, PerPolicy = 3 } },
        };
        Assert.That(Load("rates"), Is.EqualTo(new Study("study-2-rates", first, second, first with { Name = "third", Points = new("") })
        {
            HoldOut = new() { Share = 0.3, Seed = 7 },
            LossRatios = ["colour", "band(age, 30, 50)"],
            LastReview = PathOf("last"),
        }));
    }

    [Test]
    public void The_settings_of_models_load()
    {
        var study = Load("models");
        var frequency = (ModelSource)study.Scenarios[0].Frequency!.Sources.Single();
        Assert.That(frequency, Is.EqualTo(new ModelSource(new(frequency.Spec.Formula, Family.Poisson) { Exposure = "years" })
        {
            Neighbours = new(PathOf("c.csv"), new() { KeepTotals = true }),
            OffsetPath = PathOf("today.csv"),
            OffsetPeril = "damage",
        }));
        var damage = new ModelSource(new("cost ~ area", Family.Gamma) { Exposure = "n", Robust = new() });
        var glass = new ModelSource(new("glass ~ area", Family.QuasiPoisson) { Exposure = "years", Robust = new("policy") });
        var capped = new ClaimType("damage", damage) { Adjustments = new() { Cap = 50_000, LargeClaimLoading = 1.12 } };
        Assert.That(study.Scenarios[0].ClaimTypes, Is.EqualTo([capped, PurePremium("glass", glass)]));
        Assert.That(study.HoldOut, Is.EqualTo(new HoldOut { Years = [2023, 2024] }));
    }

    [Test]
    public void The_new_terms_load()
    {
        var formula = ((ModelSource)Load("models").Scenarios[0].Frequency!.Sources.Single()).Spec.Formula;
        var terms = formula.Variables.ToDictionary(variable => variable.Column);
        Assert.That(terms, Has.Count.EqualTo(10));
        Assert.That(terms["age"] is SmoothVariable { Order: null, Strengths: [180, 3.2] });
        Assert.That(terms["make"] is SmoothVariable { Order: 0, Strengths: null });
        Assert.That(formula.Terms.Any(term => term.Variables is [GridSide { Column: "power" }, GridSide { Column: "weight" }]));
        Assert.That(terms["bonus"] is FuseVariable { Strengths: null, Text: "fuse(bonus, key = policy)" });
        Assert.That(terms["body"] is LassoVariable { Strengths: [5] });
        Assert.That(terms["postcode"] is SpatialVariable { Coordinates: null });
        Assert.That(terms["town"] is SpatialVariable { Coordinates: { Longitude.Column: "long", Latitude.Column: "lat" } });
        Assert.That(terms["size"] is FactorVariable { Rule.Order: ["low", "medium", "high"] });
        Assert.That(terms["value"] is BandVariable { Rule: { Bands.Edges: [1000], TakesBlanks: true } });
    }

    [Test]
    public void The_reading_and_preparation_of_every_table_load()
    {
        var reading = new ReadOptions
        {
            Delimiter = ';',
            DecimalMark = ',',
            Encoding = "utf-8",
            Sheet = "Data",
            TimeZone = "UTC",
            KeepTotals = true,
            Columns = ["a", "b"],
        };
        var main = new DataSource(PathOf("p.csv"), reading);
        var other = new DataSource(PathOf("c.csv"), reading);
        var steps = new DataSteps
        {
            Rows = new() { Keep = ["a > 1", "b != 'x'"], Derive = [new("c", "a + 1")] },
            LookUps = [new(other, "postcode") { TableKey = "code", Otherwise = "01234" }],
        };
        var policies = new Policies(main, "years")
        {
            Key = "policy",
            Dates = DateOrder.DayFirst,
            Cover = new("start", "end")
            {
                Cancelled = "off",
                EndIsCovered = false,
                Valuation = new(2024, 12, 31),
                DayCount = DayCount.CalendarYear,
            },
            Stream = true,
            Steps = steps,
            Claims = new(other, "policy", "paid") { FirstOfDuplicates = true, Steps = steps },
        };
        var scenario = new Scenario("base", policies, [PurePremium("all", new TableSource("cost") { Data = other })], new("", "area"))
        {
            StandingBusiness = new(main) { Dates = DateOrder.MonthFirst, Stream = false, Steps = steps },
        };
        Assert.That(Load("records"), Is.EqualTo(new Study("study-2-records", scenario) { HoldOut = new() { Share = 0.25 } }));
    }

    [Test]
    public void Tables_and_queries_of_a_database_load()
    {
        var motor = new Database("postgres:Host=127.0.0.1;Database=motor;Username=me");
        static Scenario From(string name, DatabaseTable policies, DatabaseTable claims, DatabaseTable business)
        {
            var past = new Policies(DataSource.From(policies, ["a", "b"]), "years") { Claims = new(claims.KeepTotals(), "policy", "paid") };
            return new(name, past, [PurePremium("all", new ConstantSource(100))], new("", "area")) { StandingBusiness = new(business) };
        }

        var tables = From("tables", motor.Table("motor.policies"), motor.Table("claims"), motor.Table("in_force"));
        var queries = From("queries", motor.Query("SELECT * FROM p"), motor.Query("SELECT * FROM c"), motor.Query("SELECT * FROM s"));
        Assert.That(Load("database"), Is.EqualTo(new Study("study-2-database", tables, queries) { HoldOut = HoldOut.None }));
    }

    [Test]
    public void A_study_of_rates_alone_is_the_same_in_code_as_in_a_file()
    {
        var data = Write("p.csv", "area,years,n\na,300,30\nb,100,20\n");
        var path = Write("rates.yaml", """
            version: 2
            policies: {file: p.csv, exposure: years}
            claim_types: {all: {frequency: {formula: n ~ area, family: poisson}, cost: 1000}}
            rates: {factors: [area]}
            """);
        var frequency = new Frequency(new ModelSource(new("n ~ area", Family.Poisson) { Exposure = "years" }));
        var type = new ClaimType("all", new ConstantSource(1000)) { Frequency = frequency };
        var scenario = Scenario.ForRates("base", new(data, "years"), [type], "area");
        Assert.That(scenario, Is.EqualTo(StudyFile.Load(path).Scenarios.Single()));

        var result = new Study("rates", scenario).Run();
        Assert.That(result.ToString(), Is.EqualTo(StudyFile.Run(path).ToString()));
        Assert.That(result.Proposed.HasPoints, Is.False);
        Assert.That(result.Proposed.Tariff.Quote(("area", "a")).Premium, Is.EqualTo(100));
        Assert.That(result.Proposed.Tariff.Quote(("area", "b")).Premium, Is.EqualTo(200));
    }

    private static ClaimType PurePremium(string name, RateSource source) => new(name, source) { IsPurePremium = true };

    private static string Key(string section, string key) => $"{SameKeys.GetValueOrDefault(section, section)}.{key}";

    private static IEnumerable<string> KeysUsed(Node node, JsonNode schema, JsonNode? part = null)
    {
        part ??= schema;
        if ((part["anyOf"] ?? part["allOf"]) is JsonArray choices)
            return choices.SelectMany(choice => KeysUsed(node, schema, choice));
        if (node is ListNode list && part["items"] is { } item)
            return list.Items.SelectMany(each => KeysUsed(each, schema, item));
        if (node is not MapNode map)
            return [];
        if (part["additionalProperties"] is JsonObject value)
            return map.Entries.SelectMany(entry => KeysUsed(entry.Value, schema, value));
        if (((string?)part["$ref"])?.Split('/')[^1] is not { } section)
            return [];
        return
            from entry in map.Entries
            let property = schema["definitions"]![section]!["properties"]![entry.Key.Text]
            where property is not null && entry.Value is not NullNode
            from key in KeysUsed(entry.Value, schema, property).Prepend(Key(section, entry.Key.Text))
            select key;
    }

    private Study Load(string name) => StudyFile.Load(Path.Combine(Samples, $"study-2-{name}.yaml"), Folder) with { File = null };
}
