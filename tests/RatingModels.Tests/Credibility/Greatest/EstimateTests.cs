using System.Diagnostics;
using System.Globalization;

namespace RatingModels.Tests;

public class EstimateTests
{
    // predict(cm(...)) of actuar.
    [TestCase("--group scheme",
        new[] { 35.64505857, 56.71469081, 30.68623766, 41.49207828, 43.81652588, 52.76452002 })]
    [TestCase("--group region,scheme --estimator buhlmann-gisler",
        new[] { 35.29356147, 30.68891662, 40.02362352, 56.66172226, 44.01556250, 53.36495919 })]
    [TestCase("--group region,scheme --estimator ohlsson",
        new[] { 35.29581271, 30.68061345, 40.09295921, 56.68819266, 44.00394851, 53.41622256 })]
    [TestCase("--group region,scheme --estimator iterative",
        new[] { 35.27210527, 30.74440693, 39.57401047, 56.47863186, 44.09434418, 53.04106348 })]
    [TestCase("--group scheme --trend year --intercept origin",
        new[] { 37.18941873, 64.73602620, 29.23765407, 47.15308635, 49.22818066, 62.11811001 })]
    [TestCase("--group scheme --trend year --intercept barycentre",
        new[] { 38.87928795, 62.13587330, 29.33405079, 49.70378893, 49.58097054, 59.79207998 })]
    public void The_example_agrees_with_actuar(string options, double[] expected) => Assert.That(
        Estimates("data/examples/schemes.csv", "--response cost --exposure car_years " + options),
            Is.EqualTo(expected).Within(1e-4).Percent);

    [Test]
    [Category("External")]
    public void Random_portfolios_agree_with_actuar()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var script = Repository.File("tests/RatingModels.Tests/Credibility/Greatest/actuar.R");
            using var r = Process.Start(new ProcessStartInfo("Rscript", [script, folder.FullName]) { RedirectStandardOutput = true })!;
            var cases = r.StandardOutput.ReadToEnd().Trim().Split('\n').Select(line => line.Split('|')).ToList();
            Assert.That(cases, Has.Count.EqualTo(132));
            Assert.Multiple(() => cases.ForEach(parts => Assert.That(
                Estimates(Path.Combine(folder.FullName, parts[0] + ".csv"), "--response x --weight w " + parts[1]),
                Is.EqualTo(parts[2].Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))).Within(1e-4).Percent,
                parts[0] + " " + parts[1])));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [TestCase("A", 5, 0, "has no exposure")]
    [TestCase("A", double.NaN, 1, "is not a number")]
    [TestCase("A", 5, -1, "0 or more")]
    [TestCase("", 5, 1, "names no group")]
    public void A_bad_row_is_refused_by_its_place(string group, double cost, double years, string reason)
    {
        var data = new Dataset(Column.OfText("g", ["A", group]), Column.OfNumbers("cost", [1, cost]),
            Column.OfNumbers("years", [1, years]));
        Assert.That(() => new CredibilitySpec("cost", "g") { Exposure = "years" }.Estimate(data),
            Throws.TypeOf<RefusalException>().With.Message.Contain(reason).And.Message.Contain("row 2"));
    }

    private static double[] Estimates(string file, string options) =>
    [
        .. Rating.Run(["credibility", "estimate", file, "--json", .. options.Split(' ')]).Json.GetProperty("groups").EnumerateArray()
            .Select(group => group.GetProperty("estimate").GetDouble()),
    ];
}
