namespace RatingModels.IO;

/// <summary>Turns a workbook's long tables, lists of settings, tables and grids into the lines of one manual.</summary>
internal static class ManualWorkbook
{
    public static List<ManualEntry> Read(string path, List<ManualSheet> sheets, List<Warning> warnings)
    {
        // 1. A long table runs to the foot of its sheet. Anything else is a block, whose top lines may be settings.
        var entries = new List<ManualEntry>();
        var blocks = new List<SheetBlock>();
        foreach (var sheet in sheets)
        {
            var header = Array.FindIndex(sheet.Lines, LongTable.IsHeader);
            if (header >= 0)
                entries.AddRange(LongTable.Read(sheet.Lines[header], sheet.Lines[(header + 1)..], warnings));
            blocks.AddRange(SheetBlock.Of(sheet.Name, header < 0 ? sheet.Lines : sheet.Lines[..header]));
        }

        var settings = blocks.ConvertAll(SettingsBlock.Of);
        var baseRates = settings.Sum(block => block.BaseRates);
        entries.AddRange(settings.SelectMany(block => block.Entries(hasOtherPerils: baseRates > 1, warnings)));

        // 2. The tables' titles can be read once the perils are known.
        List<string> perils = [.. entries.Where(entry => entry.Row.Factor == ManualRow.Base).Select(entry => entry.Row.Peril)];
        perils.RemoveAll(peril => peril.Length == 0);
        entries.AddRange(settings.SelectMany(block => block.Rest).SelectMany(block => new TableBlock(block, perils, warnings).Entries()));
        return entries.Count > 0
            ? entries
            : throw new RefusalException($"{path}: no sheet holds rates. Give one the columns factor, level and value.") { File = path };
    }
}
