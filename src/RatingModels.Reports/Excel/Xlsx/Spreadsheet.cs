namespace RatingModels.Reports;

/// <summary>A workbook in memory, with only the features that ours use.</summary>
internal sealed class Spreadsheet
{
    private readonly Dictionary<string, Worksheet> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Worksheet> sheets = [];

    public IReadOnlyList<Worksheet> Sheets => sheets;

    /// <summary>The address of each named cell.</summary>
    public Dictionary<string, string> NamedCells { get; } = [];

    public Worksheet this[string name] => byName[name];

    public bool Has(string name) => byName.ContainsKey(name);

    /// <summary>Adds a sheet, whose name must be new and one that Excel allows.</summary>
    public Worksheet Add(string name)
    {
        var sheet = new Worksheet(name);
        byName.Add(name, sheet);
        sheets.Add(sheet);
        return sheet;
    }

    public void MoveToBack(Worksheet sheet)
    {
        sheets.Remove(sheet);
        sheets.Add(sheet);
    }
}
