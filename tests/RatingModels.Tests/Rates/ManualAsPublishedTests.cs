using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ManualAsPublishedTests : RatesFixture
{
    private const string Plain = "rates: {factors: [area, cover]}";
    private const string Ages = "age,years,claims\n20,1000,200\n30,1000,100\n45,1000,100\n70,1000,150\n";
    private const string ByAge = "frequency: {formula: 'claims ~ band(age, 25, 60)', family: poisson, base: first}";

    [TestCase(", change: 8%", "", "the points stay")]
    [TestCase("", ", loss_ratio: 70%", "the rates stay")]
    [TestCase(", change: 8%", ", change: 8%", null)]
    public void A_level_for_only_one_tariff_is_warned_of(string rates, string points, string? words)
    {
        var result = Run($"rates: {{factors: [area, cover]{rates}}}", $"points: {{factors: [area, cover]{points}}}", Existing);
        Assert.That(result.Warnings.SingleOrDefault(warning => warning.Code == "levels-differ")?.Message,
            words is null ? Is.Null : Does.Contain(words));
    }

    [TestCase("", true)]
    [TestCase(", minimum_premium: 60", false)]
    public void Todays_minimum_is_not_dropped_in_silence(string minimum, bool isWarned)
    {
        Write("flat.csv", "factor,level,value\n(base),,100\n(minimum),,60\n");
        var result = Run($"rates: {{factors: [area, cover]{minimum}}}", "existing: {tariff: flat.csv}");
        Assert.That(result.Warnings.Any(warning => warning.Code == "minimum-dropped"), Is.EqualTo(isWarned));
    }

    [Test]
    public void Both_summaries_give_the_change_that_was_made()
    {
        var result = Run("rates: {factors: [area, cover], change: 8%}", "points: {factors: [area], change: 8%, money_unit: 10}", Existing);
        double? Made(Result fit) => fit.ToTables().SelectMany(table => table.Rows).Single(row => row[0].Text == "Change made")[1].Number;
        Assert.That(Made(result.Rates!), Is.EqualTo(0.08).Within(1e-4));
        Assert.That(Made(result.Points), Is.EqualTo(result.Points.Tariff.Price(Table(Book), "years").Total / 750_000 - 1).Within(1e-9));
    }

    [Test]
    public void Numbered_zones_are_listed_in_order()
    {
        const string Zones = "{factors: [cover, 'merge(area, zone10 = [A], zone2 = [B], zone1 = [C])']}";
        var result = Run($"rates: {Zones}", $"points: {Zones}");
        string[] order = ["zone1", "zone2", "zone10"];
        Assert.That(result.Rates!.Relativities.Where(row => row.Factor == "area").Select(row => row.Level), Is.EqualTo(order));
        Assert.That(result.Points.Levels.Where(row => row.Factor == "area").Select(row => row.Level), Is.EqualTo(order));
        Assert.That(Premium(result.Tariff, "C", "TP"), Is.EqualTo(150).Within(0.02));
    }

    [Test]
    public void A_peril_has_no_table_of_ones_until_one_is_selected()
    {
        const string Types = "claim_types: {damage: {cost: 1000}, glass: {pure_premium: 10}}";
        static IEnumerable<string> Glass(RatesFit fit) =>
            fit.Manual.Quote(("area", "B"), ("cover", "TP")).Lines.Where(line => line.Peril == "glass").Select(line => line.Factor);
        var idle = Run(Plain, Types).Rates!;
        Assert.That(Glass(idle), Is.Empty);
        Assert.That(Premium(idle.Manual, "B", "Comp"), Is.EqualTo(210));
        Assert.Throws<RefusalException>(() => Premium(idle.Manual, "D", "TP"));
        Assert.That(Glass(Rates("select: {area: {B: {peril: glass, relativity: 1.2}}}", Types)), Does.Contain("area"));
    }

    [TestCase(0.7142, 4)]
    [TestCase(0.012345, 6)]
    public void A_quote_gives_all_relativities_the_same_decimals(double relativity, int decimals)
    {
        var manual = RateManual.Of([new("", ManualRow.Base, "", 100), new("", "area", "A", relativity), new("", "cover", "TP", 1.3899)]);
        Assert.That(manual.Quote(("area", "A"), ("cover", "TP")).ToTables()[0].Columns[3].Format, Is.EqualTo(CellFormat.Fixed(decimals)));
    }

    [Test]
    public void A_bare_column_takes_the_bands_of_all_the_models()
    {
        Write("cells.csv", Ages);
        var result = Run(ByAge, "rates: {factors: [age]}",
            "claim_types: {a: {cost: 1000}, b: {cost: 100, frequency: {formula: 'claims ~ band(age, 40)', family: poisson}}}");
        Assert.That(result.Tariff.Quote(("age", "39")).Premium, Is.EqualTo(100 + 15).Within(0.02));
        Assert.That(result.Tariff.Quote(("age", "40")).Premium, Is.EqualTo(100 + 12.5).Within(0.02));
    }

    [Test]
    public void A_band_is_selected_as_a_manual_would_write_it()
    {
        Write("cells.csv", Ages);
        RatesFit Selecting(string levels) => Run(ByAge, $"rates: {{factors: [age], select: {{age: {{{levels}}}}}}}").Rates!;
        Assert.That(Selecting("25-59: 0.6, 60+: 0.7").Relativities.Select(row => row.Selected), Is.EqualTo([1, 0.6, 0.7]));
        Assert.Throws<RefusalException>(() => Selecting("25-60: 0.6"));
    }

    [Test]
    public void A_level_that_is_no_longer_in_force_is_warned_of()
    {
        Write("force.csv", "area,cover\nA,Comp\nA,TP\nB,Comp\nB,TP\n");
        var warnings = Run(Plain, "standing_business: {file: force.csv}").Warnings;
        Assert.That(warnings.Single(warning => warning.Code == "empty-levels").Message, Does.Contain("area C and"));
    }

    [Test]
    public void The_table_named_relativities_is_still_the_models()
    {
        StudyFile.Run(StudyOf(Plain)).Save(PathOf("out"));
        Assert.That(File.ReadLines(PathOf("out/tables/manual-relativities.csv")).First(), Does.Contain("Selected"));
        Assert.That(File.ReadLines(PathOf("out/tables/relativities.csv")).First(), Does.Not.Contain("Selected"));
    }

    [Test]
    public void Folders_are_compared_by_the_income_of_the_manual_and_never_of_the_points()
    {
        var folder = PathOf("out");
        StudyFile.Run(StudyOf("rates: {factors: [area, cover], change: 8%}", "points: {factors: [area, cover]}", Existing)).Save(folder);
        var totals = ReviewChanges.Between(folder, folder).Totals.ToDictionary(total => total.Name, total => total.New);
        Assert.That(totals["Income of the tariff"], Is.EqualTo(810_000).Within(50));
        Assert.That(totals["Existing income"], Is.EqualTo(750_000).Within(0.01));

        var table = Path.Combine(folder, "tables", "income-reconciliation.csv");
        File.WriteAllText(table, File.ReadAllText(table).Replace("risk by risk", "singly", StringComparison.Ordinal));
        var reworded = ReviewChanges.Between(folder, folder);
        Assert.That(reworded.Totals.Select(total => total.Name), Does.Not.Contain("Income of the tariff"));
        Assert.That(reworded.Warnings.Select(warning => warning.Code), Does.Contain("total-not-found"));
    }
}
