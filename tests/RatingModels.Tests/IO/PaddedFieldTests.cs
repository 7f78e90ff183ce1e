using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Fields are trimmed only in text that may need it, so each kind of padding must be noticed alone.</summary>
internal sealed class PaddedFieldTests : StudyFolder
{
    [Test]
    public void One_padded_field_is_trimmed(
        [Values(',', '\t')] char delimiter,
        [Values(" New York|B 1", "New York |B 1", "New York| B 1", "New York|B 1  ", " \"New York\"|B 1", "New York|\"B 1\" ")] string row,
        [Values("\r\n", "")] string ending)
    {
        var text = $"town|band\nSan Jose|A 1\n{row}{ending}".Replace('|', delimiter);
        var data = Extract.Read(Write("towns.txt", text), new ReadOptions { Delimiter = delimiter });
        Assert.That((data["town"].Text(1), data["band"].Text(1)), Is.EqualTo(("New York", "B 1")));
    }
}
