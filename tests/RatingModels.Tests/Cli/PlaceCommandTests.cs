using System.Text.Json;
using RatingModels.IO;
using RatingModels.Reports;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class PlaceCommandTests : ReviewFixture
{
    private const string Formula = "claims ~ cover + spatial(town, long, lat)";

    private static readonly string Pairs =
        "town,neighbour\n" + string.Concat(Towns.Sides(Towns.Points).Select(side => Invariant($"T{side.Item1},T{side.Item2}\n")));

    [Test]
    public void A_stream_and_a_file_of_pairs_give_the_fit_of_the_rows()
    {
        var deviance = Fit(Formula).Json.GetProperty("deviance").GetDouble();
        Assert.That(Fit(Formula, "--stream").Json.GetProperty("deviance").GetDouble(), Is.EqualTo(deviance).Within(1e-6));
        var paired = Fit("claims ~ cover + spatial(town)", "--neighbours", Write("pairs.csv", Pairs));
        Assert.That(paired.Json.GetProperty("deviance").GetDouble(), Is.EqualTo(deviance).Within(1e-6));
    }

    [Test]
    [Category("External")]
    public void A_database_that_groups_the_rows_gives_the_same_fit()
    {
        using var database = new TestDatabase("POSTGRES");
        var rows = Towns.Csv.Trim().Split('\n').Skip(1).Select(line => line.Split(','))
            .Select(row => $"('{row[0]}', {row[1]}, {row[2]}, '{row[3]}', {row[5]}, {row[6]})");
        var table = database.Create(
            "town text, long float8, lat float8, cover text, years float8, claims int", "VALUES " + string.Join(", ", rows));
        var deviance = Fit(Formula).Json.GetProperty("deviance").GetDouble();
        foreach (var run in database.FitBothWays("--table", table, "--formula", Formula, "--family", "poisson", "--exposure", "years"))
        {
            Assert.That(run.Json.GetProperty("deviance").GetDouble(), Is.EqualTo(deviance).Within(1e-6));
            Assert.That(run.Output, Does.Not.Contain("not-pushed-down"));
        }
    }

    [TestCase("spatial(town)", "T1,T2\nT2,T3\n", "Put headings above it")]
    [TestCase("spatial(town)", "a,b\nT1,T2\nT3,\n", "line 3, column 'b'")]
    [TestCase("spatial(town)", "a,b,length\nT1,T2,7\n", "two columns")]
    [TestCase("spatial(town)", "a,b\n1,2\n", "No place of 'town'")]
    [TestCase("town", "a,b\nT1,T2\n", "no spatial term")]
    public void Pairs_that_cannot_be_used_are_refused(string term, string pairs, string reason) =>
        Assert.That(Fit("claims ~ " + term, "--neighbours", Write("pairs.csv", pairs)).Error, Does.Contain(reason));

    [Test]
    public void Each_place_is_in_the_zone_nearest_its_effect()
    {
        var json = Fit(Formula, "--zones", "4", "--out", PathOf("tables"), "--report", PathOf("report.html")).Json;
        static double Number(JsonElement row, string key) => row.GetProperty(key).GetDouble();
        var zones = json.GetProperty("zones").EnumerateArray().Select(zone => Number(zone, "estimate")).ToList();
        var zoneOf = json.GetProperty("look_up").EnumerateArray()
            .ToDictionary(row => row.GetProperty("place").GetString()!, row => row.GetProperty("zone").GetInt32());
        Assert.That(zones, Has.Count.EqualTo(4).And.Ordered);
        Assert.That(zoneOf, Has.Count.EqualTo(Towns.Count));
        foreach (var place in json.GetProperty("coefficients").EnumerateArray().Where(row => row.GetProperty("term").GetString() == "town"))
        {
            var nearest = zones.Index().MinBy(zone => Math.Abs(zone.Item - Number(place, "estimate"))).Index + 1;
            Assert.That(zoneOf[place.GetProperty("level").GetString()!], Is.EqualTo(nearest));
        }
        Assert.That(Extract.Read(PathOf("tables/zone-look-up.csv")).RowCount, Is.EqualTo(Towns.Count));
        Assert.That(File.ReadAllText(PathOf("report.html")), Does.Contain("Map of town").And.Contain("Zones of town"));
        Assert.That(Fit("claims ~ town", "--zones", "4").Error, Does.Contain("one spatial term"));
    }

    [Test]
    public void Validation_prices_a_held_out_place_by_its_neighbours()
    {
        var rows = Towns.Csv.Split('\n').Where((_, line) => line == 0 || line % 4 == 1);
        var run = Rating.Run("validate", Write("towns.csv", string.Join('\n', rows)), "--formula", "claims ~ spatial(town, long, lat)",
            "--family", "poisson", "--exposure", "years", "--folds", "3", "--json");
        var codes = run.Json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetProperty("code").GetString());
        Assert.That(codes, Does.Contain("new-places").And.Not.Contain("unseen-levels"));
    }

    // The first town has no claims, so the cost model has not seen it.
    [TestCase("town,cover,policies\nT0,A,5\nT1,A,5\nT2,B,5\nT3,B,4\nT4,A,3\n", 0)]
    [TestCase("town,cover,policies,long,lat\nT1,A,5,,\nT2,B,5,,\nT3,B,4,,\nT4,A,3,,\nNew,A,1,11.9,60.5\n", 1)]
    public void A_study_zones_every_place_whether_or_not_its_business_has_coordinates(string business, int newPlaces)
    {
        Write("business.csv", business);
        var result = Run(Towns.Csv, "standing_business: {file: business.csv, weight: policies}",
            "points: {factors: [cover, \"credible(town, 3)\"]}", $"frequency: {{formula: \"{Formula}\", family: poisson}}",
            "claim_types: {all: {cost: {formula: \"cost ~ spatial(town, long, lat)\", family: gamma, exposure: claims}}}");
        double Premium(string town) => result.Points.Tariff.Quote(("town", town), ("cover", "A")).Premium;
        var westToEast = Towns.Points.Index().OrderBy(town => town.Item.Long).Select(town => Premium(Invariant($"T{town.Index}"))).ToList();
        Assert.That(result.Points.Tariff.Factors.Single(factor => factor.Name == "town").Groups,
            Has.Count.EqualTo(Towns.Count + newPlaces));
        Assert.That(westToEast.Distinct().Count(), Is.EqualTo(3));
        Assert.That(westToEast[^1], Is.GreaterThan(2 * westToEast[0]));
        Assert.That(Codes(result), Does.Not.Contain("groups-not-modelled").And.Not.Contain("unseen-levels"));
        Assert.That(PlaceCharts.Zones(result.Points.Tariff, result.Models.Select(model => model.Fit)).Single().Key.Count(), Is.EqualTo(3));
    }

    [Test]
    public void A_study_reads_a_file_of_pairs()
    {
        Write("pairs.csv", Pairs);
        var result = Run(Towns.Csv, "points: {factors: [cover, \"credible(town, 3)\"]}", "claim_types: {all: {cost: 1000}}",
            "frequency: {formula: claims ~ cover + spatial(town), family: poisson, neighbours: pairs.csv}");
        Assert.That(result.Models.Single().Fit.Deviance, Is.EqualTo(Fit(Formula).Json.GetProperty("deviance").GetDouble()).Within(1e-6));
    }

    private Rating Fit(string formula, params string[] options) => Rating.Run(
        ["fit", Write("towns.csv", Towns.Csv), "--formula", formula, "--family", "poisson", "--exposure", "years", "--json", .. options]);
}
