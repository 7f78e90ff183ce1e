using System.Globalization;
using RatingModels.IO;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

/// <summary>A form of tariff that the product does not know, taken through all that prices a risk.</summary>
internal sealed class SecondFormTests : StudyFolder
{
    private const string Policies = "area,worth,today\ntown,800,100\ncountry,2000,100\ntown,4000,240\n";
    private static readonly TariffFactor Area = new("area", ["country", "town"]);
    private static readonly TariffFactor Worth = new("worth", ["<1000", ">=1000"]) { Edges = [1000] };
    private static readonly Tariff Manual = new TinyManual();

    // 1.5 × (40 + 25) + 10, 1 × (40 + 62.5) + 10 and 1.5 × (40 + 125) + 10.
    private static readonly double[] Premiums = [107.5, 112.5, 257.5];

    [Test]
    public void It_is_quoted()
    {
        Assert.That(Manual.Quote(("area", "town"), ("worth", "800")).Premium, Is.EqualTo(Premiums[0]));
        Assert.That(Refusal(() => Manual.Quote(("area", "town"))).Column, Is.EqualTo("worth"));
        var unseen = Manual.Quote(UnseenLevels.Base, ("area", "sea"), ("worth", "2000"));
        Assert.That(unseen.Premium, Is.EqualTo(Premiums[1]));
        Assert.That(unseen.Warnings.Single().Code, Is.EqualTo("unseen-levels"));
    }

    [Test]
    public void It_scores_a_file_with_no_column_of_points()
    {
        File.WriteAllText(PathOf("risks.csv"), Policies);
        var scored = Manual.Score(PathOf("risks.csv"), PathOf("scored.csv"));
        Assert.That(scored.AddedColumns, Is.EqualTo(["tariff_premium"]));
        Assert.That(scored.FittedTotal, Is.EqualTo(477.5));
        Assert.That(Extract.Read(PathOf("scored.csv"))["tariff_premium"].Numbers(), Is.EqualTo(Premiums));
    }

    [Test]
    public void Its_impact_is_measured_and_capped_in_its_own_money_unit()
    {
        var impact = new ImpactSpec("today") { Cap = new() { Rise = 0.104 } }.Compare(Manual, Read(Policies));
        Assert.That(impact.ProposedToExisting, Is.EqualTo(477.5 / 440).Within(1e-12));
        Assert.That(impact.Levels.Select(level => level.Premiums.Proposed), Is.EqualTo([112.5, 182.5, 107.5, 185]));

        // The cap of 110.4 is rounded down to 110, and the other two make up the 2.5.
        Assert.That(impact.RenewalPremiums, Is.EqualTo([108, 110, 259.5]));
    }

    [Test]
    public void It_can_be_todays_tariff()
    {
        var points = new PointsSpec("today", "area").Fit(Read(Policies)).Tariff;
        Assert.That(new ImpactSpec(Manual).Compare(points, Read(Policies)).ExistingPremiums, Is.EqualTo(Premiums));
    }

    [TestCase("SQLite")]
    [TestCase("DuckDB")]
    public void Its_SQL_gives_its_premiums(string engine)
    {
        var premiums = new SqlEngine(engine, SqlDialect.Standard).Evaluate(
            Manual.ToSql(SqlDialect.Standard),
            [("area", ColumnKind.Text), ("worth", ColumnKind.Whole)],
            [["town", "800"], ["country", "2000"], ["town", "4000"], ["sea", "800"], ["town", null]]);
        Assert.That(premiums[..3], Is.EqualTo(Premiums));
        Assert.That(premiums[3..], Is.All.Null);
    }

    [Test]
    public void What_takes_any_tariff_knows_nothing_of_points()
    {
        static HashSet<string?> Files(string folder, SearchOption depth) =>
            [.. Directory.GetFiles(Repository.File($"src/RatingModels/{folder}"), "*.cs", depth).Select(Path.GetFileNameWithoutExtension)];
        string?[] general = [.. Files("Tariffs", SearchOption.TopDirectoryOnly), .. Files("Impact", SearchOption.AllDirectories)];
        string?[] points = [.. Files("Tariffs/Points", SearchOption.AllDirectories), .. Files("Points", SearchOption.AllDirectories)];
        var uses = TypeUses.In(typeof(Tariff).Assembly).Where(use => general.Contains(use.User.Name)).ToList();
        Assert.That(uses, Is.Not.Empty);
        Assert.That(uses.Where(use => points.Contains(use.Used.Name)), Is.Empty);
    }

    // The area's relativity × (40 + worth / 32) + a fee of 10.
    private sealed class TinyManual() : Tariff([Area, Worth])
    {
        internal override double MoneyUnit => 0.5;

        private protected override IPricer NewPricer(UnseenLevels unseen) => new TinyPricer(unseen);
    }

    private sealed class TinyPricer(UnseenLevels unseen) : IPricer
    {
        private static readonly double[] Relativities = [1, 1.5];
        private static readonly ColumnValue Amount = new(Worth.Name);

        public Fallback? FallbackOf(TariffFactor factor) => unseen == UnseenLevels.Base ? Fallback.Base(factor.Levels, 0) : null;

        public Working Quote(IReadOnlyDictionary<TariffFactor, Answer> answers)
        {
            var premium = Premium(answers[Area].Level, double.Parse(answers[Worth].Text, CultureInfo.InvariantCulture));
            return new(premium, [], () => ResultTable.Summary("quote", "Quote", [("Premium", new(premium, CellFormat.Fixed(2)))]));
        }

        public (double[] Premiums, int[]? Points) Price(IReadOnlyDictionary<TariffFactor, Codes> levels, Risks risks) =>
            ([.. risks.Numbers(Amount).Select((worth, row) => Premium(levels[Area][row], worth))], null);

        public string ToSql(IReadOnlyDictionary<TariffFactor, string> levels, ISqlWriter sql) =>
            $"{sql.At(levels[Area], Relativities)} * {sql.Sum(["40", $"{sql.Number(Amount)} / 32"])} + 10";

        private static double Premium(int area, double worth) => Relativities[area] * (40 + worth / 32) + 10;
    }
}
