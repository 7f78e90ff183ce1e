namespace RatingModels.Tests.IO;

public class QuotedTitleTests
{
    [TestCase("\"Motor, 2024\",,\n,,\n")]
    [TestCase("\"Motor, private cars, 2024\",,\n")]
    [TestCase("\"Motor review, 2024\",\"\",\"\"\n")]
    public void A_padded_title_in_quotes_is_no_header_split_by_spaces(string title)
    {
        var table = Sample.Read(title + "group,years,claims\nA,1,1\nA,2,2\nB,0.5,2\nB,4,6\n");
        Assert.That(table["claims"].Numbers(), Is.EqualTo([1.0, 2, 2, 6]));
    }
}
