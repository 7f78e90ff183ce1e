namespace RatingModels.IO;

/// <summary>
/// Reads one block of a sheet as a list of relativities, a list with a column for each peril, a grid, or a list of groups.
/// </summary>
internal sealed class TableBlock(SheetBlock block, IReadOnlyList<string> perils, List<Warning> warnings)
{
    private static readonly string[] ValueHeadings = [.. ManualWords.Value, "factor"];

    private readonly ManualLine header = block.Lines[0];
    private readonly List<ManualLine> lines = [.. block.Lines.Skip(1)];
    private readonly Captions captions = new(block, perils);
    private readonly int perilColumn = block.Lines[0].Find(ManualWords.Peril);

    public List<ManualEntry> Entries()
    {
        var columns = Columns();

        // The first column is always of levels, so a factor may be called 'value'.
        var values = columns.Skip(1).Where(column => header[column].Says(ValueHeadings)).TakeLast(1).ToList();
        if (values.Count == 0)
            values = PerilColumns(columns);
        var keys = columns.TakeWhile(column => !values.Contains(column)).ToList();
        if (lines.Count > 0 && values.Count > 0 && keys.Count <= 2 && Captions.Pair(header[keys[0]].Text) is null)
            return List(keys, values);
        if (lines.Count > 0 && columns is [var members, var groups] && header[groups].Says("group"))
            return Groups(members, groups);
        if (lines.Count > 0 && columns.Count > 1 && GridFactors(columns[0]) is [var down, var across])
            return Grid(down, across, columns);
        if (lines.Any(line => line.Cells.Skip(1).Any(cell => cell.IsFigure))
            || (lines.Count == 0 && header.Cells.Skip(1).Any(cell => cell.IsFigure)))
        {
            throw header.Refusal("this table's headings do not say what its figures are. Head a list 'age' and 'relativity', and put "
                + @"'age \ cover' in the corner of a grid, with no blank row in either. Move what is no rate to a sheet named Notes.");
        }

        warnings.Add(header.Warning("manual-note", "the cells here hold no figures, so they are taken for notes and give no rate."));
        return [];
    }

    // Those of levels and values. A factor may be called 'source' or 'history', and then stands first, with its values beside it.
    private List<int> Columns()
    {
        var all = Enumerable.Range(0, block.Lines.Max(line => line.Cells.Length)).Where(column => column != perilColumn).ToList();
        var firstIsFactor = all is [_, var second, ..] && header[second].Says([.. ValueHeadings, .. perils]);
        return all.FindAll(column => !header[column].Says(ManualWords.Remarks) || (firstIsFactor && column == all[0]));
    }

    // A misspelt peril would lose its relativities, or be taken for a second factor.
    private List<int> PerilColumns(List<int> columns)
    {
        var named = columns.Skip(1).Where(column => header[column].Says(perils)).ToList();
        bool IsStray(int column) => !named.Contains(column) && (column > named[0] || lines.TrueForAll(line => line[column].IsFigure));
        return named.Count > 0 && columns.Skip(1).FirstOrDefault(IsStray, -1) is >= 0 and var stray
            ? throw header.Refusal($"'{header[stray].Text}' stands among perils and is none. {Names.Suggest(header[stray].Text, perils)} "
                + "Correct it, or head it 'notes'.", header[stray].Text)
            : named;
    }

    private List<ManualEntry> List(List<int> keys, List<int> values)
    {
        var factors = keys.ConvertAll(FactorOf);
        var isByPeril = header[values[0]].Says(perils);
        header.WarnOfUnread(lines, [perilColumn, .. keys, .. values], warnings);
        var shared = isByPeril ? "" : SharedPeril(factors);
        return
        [
            .. from value in values
               from line in lines
               let peril = isByPeril ? perils.First(name => header[value].Says(name)) : PerilOf(line, shared)
               let entry = line.Entry(peril, factors[0], line.Level(keys[0]), line[value])
               select keys.Count == 1 ? entry : Beside(entry, factors[1], line.Level(keys[1])),
        ];
    }

    private List<ManualEntry> Groups(int members, int groups)
    {
        var factor = FactorOf(members);
        var shared = SharedPeril([factor, "groups", "group"]);
        return lines.ConvertAll(line =>
            Beside(line.Entry(PerilOf(line, shared), factor, line.Level(members), ManualCell.Blank), ManualRow.Group, line.Level(groups)));
    }

    private List<ManualEntry> Grid(string down, string across, List<int> columns)
    {
        var shared = SharedPeril([down, across]);
        return
        [
            .. from line in lines
               from column in columns.Skip(1)
               let entry = line.Entry(PerilOf(line, shared), down, line.Level(columns[0]), line[column])
               select Beside(entry, across, header.Level(column)),
        ];
    }

    // Both are in the corner; or the rows' is there and the columns' stands over them; or both are in the title.
    private string[]? GridFactors(int corner)
    {
        var name = header[corner].Text;
        if (Captions.Pair(name) is { } pair)
            return pair;
        if (block.Titles is [.., { Filled: [var over] } title] && over > corner && name.Length > 0)
            return [name, title[over].Text];
        return Captions.Pair(captions.Subject() ?? "") switch
        {
            [var first, var second] when name.Length == 0 || Names.Match(name, first) => [first, second],
            [var first, var second] when Names.Match(name, second) => [second, first],
            _ => null,
        };
    }

    private string FactorOf(int column) => header[column].IsBlank || header[column].Says(ManualWords.Level)
        ? captions.Subject() ?? throw header.Refusal("this table does not name its factor. Put the name over its levels.")
        : header[column].Text;

    private string SharedPeril(IEnumerable<string> factors) => perilColumn >= 0 ? "" : captions.Peril(factors, warnings);

    private string PerilOf(ManualLine line, string shared) => perilColumn >= 0 ? line[perilColumn].Text : shared;

    private static ManualEntry Beside(ManualEntry entry, string factor, string level) =>
        entry with { Row = entry.Row with { SecondFactor = factor, SecondLevel = level } };
}
