using RatingModels.IO;

namespace RatingModels.Tests;

public class DiagnosticCommandTests
{
    private static readonly string[] Data = ["data/coutts-1984/frequency.csv", "--exposure", "exposure"];

    [Test]
    public void A_table_needs_no_model()
    {
        var total = Rating.Run(["table", .. Data, "--by", "cover,band(exposure, 100, 500)", "--response", "claims", "--json"])
            .Json.GetProperty("total");
        Assert.That(total.GetProperty("actual").GetDouble(), Is.EqualTo(11548));
    }

    [TestCase("--response", "--by", "cover")]
    [TestCase("--formula", "--by", "cover", "--response", "claims", "--family", "poisson")]
    [TestCase("one column or two", "--by", "cover,car_age,vehicle_group", "--response", "claims")]
    [TestCase("'cover'", "--by", "covr", "--response", "claims")]
    public void A_table_that_cannot_be_made_is_refused(string remedy, params string[] options)
    {
        var run = Rating.Run(["table", .. Data, .. options]);
        Assert.That((run.Status, run.Error.Contains(remedy, StringComparison.Ordinal)), Is.EqualTo((2, true)), run.Error);
    }

    [TestCase("cells", 2)]
    [TestCase("rows", 120)]
    public void Every_residual_is_written(string unit, int count)
    {
        var path = Path.GetTempFileName();
        var run = Rating.Run(
            ["diagnose", .. Data, "--formula", "claims ~ cover", "--family", "poisson", "--residuals", path, "--residuals-of", unit]);
        var written = Extract.Read(path);
        File.Delete(path);
        Assert.That((run.Status, written.RowCount), Is.EqualTo((0, count)));
        Assert.That(written["Leverage"].Numbers().Sum(), Is.EqualTo(2).Within(1e-9));
    }
}
