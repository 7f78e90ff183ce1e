namespace RatingModels.IO;

/// <summary>Reads the long form of a manual, which has a line for each value.</summary>
internal static class LongTable
{
    private static readonly string[] Factor = ["factor", "factor 1", "rating factor", "variable"];

    public static bool IsHeader(ManualLine line) =>
        new[] { Factor, ManualWords.Level, ManualWords.Value }.All(words => line.Cells.Any(cell => cell.Says(words)));

    public static List<ManualEntry> Read(ManualLine header, IReadOnlyList<ManualLine> lines, List<Warning> warnings)
    {
        var (peril, factor, level) = (header.Find(ManualWords.Peril), header.Find(Factor), header.Find(ManualWords.Level));
        var (secondFactor, secondLevel, value) = (header.Find("factor 2"), header.Find("level 2"), header.Find(ManualWords.Value));
        int[] read = [peril, factor, level, secondFactor, secondLevel, value];
        header.WarnOfUnread(lines, read, warnings);
        var entries = new List<ManualEntry>();
        foreach (var line in lines.Where(line => line.Filled.Intersect(read).Any()))
        {
            var setting = ManualWords.Setting(line[factor]);
            if (setting is not null && (line[level].IsBlank || line[value].IsBlank) && line[secondFactor].IsBlank && IsMeant(line, setting))
            {
                entries.Add(line.SettingEntry(line[peril].Text, setting, line[level].IsBlank ? line[value] : line[level]));
            }
            else if (line.Filled is [var only] && only == header.Filled[0] && only != level && only != value)
            {
                warnings.Add(
                    line.Warning("manual-note", $"'{line[only].Text}' stands alone, so it is taken for a note and gives no rate."));
            }
            else
            {
                var row = line.Entry(line[peril].Text, line[factor].Text, line.Level(level), line[value]).Row;
                row = row with { SecondFactor = line[secondFactor].Text, SecondLevel = line.Level(secondLevel) };
                entries.Add(new(Continued(row, entries.LastOrDefault()?.Row), line[value]));
            }
        }

        return entries;

        // A factor may be called 'base', and then has levels.
        bool IsMeant(ManualLine line, string setting) =>
            line[level].IsBlank || (setting is ManualRow.EffectiveFrom or ManualRow.EffectiveTo && line[factor].Text.StartsWith('('));
    }

    // People name a table on its first line only.
    private static ManualRow Continued(ManualRow row, ManualRow? above) =>
        row.Factor.Length > 0 || row.Level.Length == 0 || above is null or { IsSetting: true } ? row : row with
        {
            Peril = row.Peril.Length > 0 ? row.Peril : above.Peril,
            Factor = above.Factor,
            SecondFactor = row.SecondFactor.Length > 0 || row.SecondLevel.Length == 0 ? row.SecondFactor : above.SecondFactor,
        };
}
