namespace RatingModels.IO;

/// <summary>The base rates, fee and the like at the top of a block, as <c>fee | 25</c> or under <c>peril | base rate</c>.</summary>
internal sealed class SettingsBlock
{
    private readonly SheetBlock block;
    private readonly List<(ManualLine Line, string Peril, string Setting, ManualCell Value)> settings = [];
    private readonly ManualLine? header;

    private SettingsBlock(SheetBlock block)
    {
        this.block = block;
        var top = block.Lines[0];
        var baseRate = Array.FindIndex(top.Cells, cell => ManualWords.Setting(cell) == ManualRow.Base);
        if (top.Find(ManualWords.Peril) is >= 0 and var peril && baseRate >= 0)
        {
            header = top;
            foreach (var line in block.Lines.Skip(1))
            {
                settings.Add(ManualWords.Setting(line[peril]) is { } setting
                    ? (line, "", setting, line[baseRate])
                    : (line, line[peril].Text, ManualRow.Base, line[baseRate]));
            }

            ColumnsRead = [peril, baseRate];
            return;
        }

        // Under 'relativity', Base and Minimum are levels.
        var isHeaded = !top.Cells.Any(cell => cell.IsFigure || cell.Says(ManualWords.Relativity)) && Parse(top) is null
            && block.Lines.Skip(1).All(line => Parse(line) is not null);
        var lines = block.Lines.Skip(isHeaded ? 1 : 0).ToList();
        settings.AddRange(lines.Select(Parse).TakeWhile(setting => setting is not null).Select(setting => setting!.Value));
        header = isHeaded ? top : null;
        Rest = settings.Count == 0 ? [block] : [.. SheetBlock.Of(block.Sheet, lines[settings.Count..]).Select(Titled)];
    }

    public int BaseRates => settings.Count(setting => setting.Setting == ManualRow.Base);

    /// <summary>What stands under the settings.</summary>
    public IReadOnlyList<SheetBlock> Rest { get; } = [];

    private int[] ColumnsRead { get; } = [0, 1];

    public static SettingsBlock Of(SheetBlock block) => new(block);

    public static bool IsSetting(ManualLine line) => Parse(line) is not null;

    /// <summary>The lines. Among several perils, a block's only base rate is for that of its title, or else its sheet.</summary>
    public IEnumerable<ManualEntry> Entries(bool hasOtherPerils, List<Warning> warnings)
    {
        if (settings is [var first, ..])
            (header ?? new(first.Line.Place, [])).WarnOfUnread([.. settings.Select(setting => setting.Line)], ColumnsRead, warnings);
        var unnamed = hasOtherPerils && BaseRates == 1 ? new Captions(block, []).Subject() ?? "" : "";
        return settings.Select(given =>
            given.Line.SettingEntry(given is { Peril: "", Setting: ManualRow.Base } ? unnamed : given.Peril, given.Setting, given.Value));
    }

    // A base rate may follow its peril's name.
    private static (ManualLine, string, string, ManualCell)? Parse(ManualLine line)
    {
        if (ManualWords.Setting(line[0]) is { } setting)
        {
            var isDate = setting is ManualRow.EffectiveFrom or ManualRow.EffectiveTo;
            return isDate || line[1].IsBlank || line[1].Text.Any(char.IsAsciiDigit) ? (line, "", setting, line[1]) : null;
        }

        var words = line[0].Text.Split(' ');
        var split = Enumerable.Range(1, words.Length - 1)
            .FirstOrDefault(at => ManualWords.Setting(new(string.Join(' ', words[at..]))) == ManualRow.Base);
        return split > 0 && line[1].IsFigure
            ? (line, string.Join(' ', words[..split]).TrimEnd(':', ',', '-', ' '), ManualRow.Base, line[1])
            : null;
    }

    private SheetBlock Titled(SheetBlock rest) =>
        rest with { Titles = [.. block.Titles, .. rest.Titles], EarlierTitles = [.. block.EarlierTitles, .. rest.EarlierTitles] };
}
