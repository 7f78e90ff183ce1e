namespace RatingModels.IO;

/// <summary>Reads the long form of a manual, which has a line for each value.</summary>
internal static class LongTable
{
    public static IEnumerable<ManualRow> Read(ManualBlock block)
    {
        var (peril, factor, level) = (block.Find("peril"), block.Find("factor"), block.Find("level"));
        var (secondFactor, secondLevel, value) = (block.Find("factor_2"), block.Find("level_2"), block.Find("value"));
        if (factor < 0 || level < 0 || value < 0)
            throw block.Header.Refusal("this is not a tariff or a rate manual, which has the columns factor, level and value.");
        return block.Lines.Select(line => new ManualRow(line[peril].Text, line[factor].Text, line[level].Text, line.Value(value))
        {
            SecondFactor = line[secondFactor].Text,
            SecondLevel = line[secondLevel].Text,
            Place = line.Place,
        });
    }
}
