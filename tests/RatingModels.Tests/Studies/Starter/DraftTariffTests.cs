using MathNet.Numerics.Distributions;
using RatingModels.Reports;
using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests.Studies;

/// <summary>A draft is a tariff that could be quoted.</summary>
public class DraftTariffTests : StudyFolder
{
    [TestCase("postcode,long,lat", "spatial(postcode, long, lat)", null)]
    [TestCase("code_postal,x,y", "smooth(", null)]
    [TestCase("postcode,long,lat", "smooth(", "place-not-mapped")]
    public void Postcodes_are_in_zones_that_find_the_city(string heading, string term, string? warning)
    {
        // On a grid of 12 by 12 places, a corner of 16 claims twice as often. For the warning, one row puts its place elsewhere.
        static bool IsCity(int place) => place % 12 < 4 && place / 12 < 4;
        string Row(int row, int place) => heading.EndsWith('y') ? Invariant($"{1000 + place},0,0")
            : Invariant($"{1000 + place},{(place % 12 / 10.0) + (warning is not null && row == 0 ? 3 : 0)},{50 + (place / 12 / 10.0)}");
        var path = Book(heading, 1440, row => Row(row, row % 144), row => IsCity(row % 144) ? 0.2 : 0.1);
        var starter = new StarterSpec(path).Draft();
        starter.Save(PathOf("s.yaml"));

        Assert.That(starter.Plan.Columns[0].Reason, Does.EndWith("zones"));
        Assert.That(starter.ToYaml(), Does.Contain($"claims ~ {term}"));
        Assert.That(starter.Warnings.Select(one => one.Code).Except(["no-cost", "no-inflation"]).SingleOrDefault(), Is.EqualTo(warning));
        Assert.That(File.ReadLines(PathOf("s.yaml")).Where(line => line.Contains(", 1", StringComparison.Ordinal)).Max(line => line.Length),
            Is.LessThan(125));
        var proposed = StudyFile.Run(PathOf("s.yaml")).Proposed;
        var maps = RatesEvidence.Manual(proposed.Rates!, proposed.Models[0].Fit).Exhibits[1].Charts.OfType<MapChart>();
        Assert.That(maps.Sum(map => map.Places.Count), Is.EqualTo(term.StartsWith("spatial", StringComparison.Ordinal) ? 144 : 0));
        var premiums = proposed.Points.Tariff;
        double Mean(bool isCity) => Enumerable.Range(0, 144).Where(place => IsCity(place) == isCity)
            .Average(place => premiums.Quote((heading.Split(',')[0], Invariant($"{1000 + place}"))).Premium);
        Assert.That(Mean(isCity: true) / Mean(isCity: false), Is.EqualTo(2).Within(0.2));
    }

    [Test]
    public void A_number_that_zigzags_about_a_trend_follows_the_trend_and_its_banding_is_left_out()
    {
        var path = Book("score,class", 1200, row => Invariant($"{row % 40},{"ABCD"[row % 40 / 10]}"),
            row => 0.05 * Math.Exp(row % 40 / 20.0) * (row % 40 % 5 == 2 ? 1.6 : 1));
        var starter = new StarterSpec(path).Draft();
        starter.Save(PathOf("s.yaml"));

        Assert.That(starter.Plan.Columns[1].Reason, Is.EqualTo("repeats score"));
        var levels = StudyFile.Run(PathOf("s.yaml")).Proposed.Models[0].Fit.Coefficients.Where(level => level.Term == "score");
        Assert.That(levels.Select(level => level.Estimate).ToList(), Has.Count.GreaterThan(3).And.Ordered);
    }

    [TestCase("DriverGender", "1", "2")]
    [TestCase("sexe_conducteur", "1", "2")]
    [TestCase("Geschlecht", "1", "2")]
    [TestCase("Nacionalidad", "a", "b")]
    [TestCase("genre", "Homme", "Femme")]
    [TestCase("kon", "1", "2")]
    [TestCase("Kön", "1", "2")]
    [TestCase("kjønn", "1", "2")]
    [TestCase("Płeć", "1", "2")]
    [TestCase("agare", "M", "K")]
    public void What_the_law_may_forbid_is_left_out_with_a_warning(string heading, string first, string second)
    {
        var starter = new StarterSpec(Book(heading, 40, row => row % 2 == 0 ? first : second, row => 0.1 * (1 + (row % 2)))).Draft();
        Assert.That(starter.Plan.Terms, Is.Empty);
        Assert.That(starter.Warnings.Single(warning => warning.Code == "sensitive-column").Message, Does.Contain($"'{heading}'"));
    }

    [TestCase("genre")]
    [TestCase("Essex")]
    [TestCase("terrace")]
    [TestCase("kon_typ")]
    public void A_heading_that_only_looks_like_it_is_rated_on(string heading)
    {
        var starter = new StarterSpec(Book(heading, 40, row => row % 2 == 0 ? "VP" : "CTTE", row => 0.1 * (1 + (row % 2)))).Draft();
        Assert.That(starter.Plan.Terms.Single().Column, Is.EqualTo(heading));
        Assert.That(starter.Warnings.Select(warning => warning.Code), Is.EqualTo(["no-cost", "no-inflation"]));
    }

    [Test]
    public void A_column_of_0_and_1_has_those_levels()
    {
        new StarterSpec(Book("fleet", 400, row => Invariant($"{row % 2}"), row => 0.1 * (1 + (row % 2)))).Draft().Save(PathOf("s.yaml"));
        var result = StudyFile.Run(PathOf("s.yaml")).Proposed;

        Assert.That(result.Rates!.Relativities.Select(row => row.Level), Is.EqualTo(["0", "1"]));
        Assert.That(result.Points.Levels.Select(row => row.Level), Is.EqualTo(["0", "1"]));
        Assert.That(result.Tariff.Quote(("fleet", "1")).Premium / result.Tariff.Quote(("fleet", "0")).Premium, Is.EqualTo(2).Within(0.1));
    }

    [Test]
    public void Each_factor_of_the_cost_is_significant_in_the_bands_that_it_gets([Range(1, 4)] int seed)
    {
        // The frequency needs many bands of the score. The cost rises with it so slightly that those bands cannot show it.
        var random = new Random(seed);
        string Row(int row)
        {
            var (score, isLarge) = (row % 20, row / 20 % 2 == 0);
            var claims = Poisson.Sample(random, 0.3 * Math.Exp(score / 8.0));
            var mean = (isLarge ? 2000 : 1000) * (1 + (0.004 * score));
            var cost = claims == 0 ? 0 : Gamma.Sample(random, claims, 1 / mean);
            return Invariant($"{score},{(isLarge ? "large" : "small")},1,{claims},{cost:F2}\n");
        }

        var path = Write("p.csv", "score,size,exposure,claims,cost\n" + string.Concat(Enumerable.Range(0, 6000).Select(Row)));
        new StarterSpec(path).Draft().Save(PathOf("s.yaml"));
        var tests = StudyFile.Run(PathOf("s.yaml")).Proposed.Models[1].Fit.AnalysisOfDeviance(AnovaType.Drop).Rows;

        Assert.That(tests.Select(test => test.Term), Does.Contain("size"));
        Assert.That(tests.Select(test => test.PValue), Is.All.AtMost(0.05));
    }

    [TestCase(9_999, false)]
    [TestCase(10_000, true)]
    public void Rows_of_many_years_are_held_out_if_they_are_many(int rows, bool isTested)
    {
        new StarterSpec(Book("use", rows, row => row % 2 == 0 ? "work" : "home", row => 0.01 * (1 + (row % 2)))).Draft()
            .Save(PathOf("s.yaml"));
        Assert.That(StudyFile.Run(PathOf("s.yaml")).AllExhibits().HeldOut is not null, Is.EqualTo(isTested));
    }

    [Test]
    public void Couttss_cells_get_his_four_factors() => Assert.That(
        new StarterSpec(Repository.File("data/coutts-1984/frequency.csv")).Draft().Plan.Terms.Select(term => term.Column),
        Is.EqualTo(["cover", "car_age", "vehicle_group", "policyholder_age"]));

    // Each row has 100 years.
    private string Book(string heading, int rows, Func<int, string> values, Func<int, double> rate)
    {
        var random = new Random(4);
        return Write("p.csv", $"{heading},exposure,claims\n" + string.Concat(
            Enumerable.Range(0, rows).Select(row => Invariant($"{values(row)},100,{Poisson.Sample(random, 100 * rate(row))}\n"))));
    }
}
