using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class FootRowTests : StudyFolder
{
    private const string Cells = "grade,years,claims\nPoor,112.5,31\nFair,240.25,17\nGood,96.75,9\nAverage,310.5,13\nTotal,760,70\n";

    [TestCase("", 0)]
    [TestCase("Average,190,17.5\n", 1)]
    [TestCase("Mean:,190,17.5\n", 1)]
    [TestCase("Moyenne,190,17.5\nMin,96.75,9\nMax,310.5,31\n", 1)]
    public void Statistics_under_a_total_are_left_out_and_a_level_of_that_name_is_not(string foot, int remarks)
    {
        var table = Extract.Read(Write("t.csv", Cells + foot));
        Assert.That(table["claims"].Numbers(), Is.EqualTo(new double[] { 31, 17, 9, 13 }));
        Assert.That(table.Warnings.Count(warning => warning.Message.Contains("statistic", StringComparison.Ordinal)), Is.EqualTo(remarks));
    }

    [TestCase(99)]
    [TestCase(0)]
    public void A_total_under_a_numeric_code_is_named_and_kept(int code)
    {
        var table = Extract.Read(Write("t.csv", FormattableString.Invariant(
            $"group,years,claims\n1,112.5,31\n2,240.25,17\n3,96.75,9\n4,310.5,13\n{code},760,70\n")));
        Assert.That(table.RowCount, Is.EqualTo(5));
        Assert.That(table.Warnings.Select(warning => warning.Code), Is.EqualTo(["total-row-kept"]));
    }

    [Test]
    public void A_level_called_average_may_follow_a_subtotal()
    {
        var table = Extract.Read(Write("t.csv", "area,grade,years,claims\nN,Average,112.5,31\nN,Good,240.25,17\nN,Total,352.75,48\n"
            + "S,Average,96.75,9\nS,Good,310.5,13\nS,Total,407.25,22\n"));
        Assert.That(table["claims"].Numbers(), Is.EqualTo(new double[] { 31, 17, 9, 13 }));
    }
}
