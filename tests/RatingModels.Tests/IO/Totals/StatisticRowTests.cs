using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class StatisticRowTests : StudyFolder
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

    [Test]
    public void A_level_called_average_may_follow_a_subtotal()
    {
        var table = Extract.Read(Write("t.csv", "area,grade,years,claims\nN,Average,112.5,31\nN,Good,240.25,17\nN,Total,352.75,48\n"
            + "S,Average,96.75,9\nS,Good,310.5,13\nS,Total,407.25,22\n"));
        Assert.That(table["claims"].Numbers(), Is.EqualTo(new double[] { 31, 17, 9, 13 }));
    }
}
