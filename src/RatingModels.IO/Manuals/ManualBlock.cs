namespace RatingModels.IO;

/// <summary>A cell of a manual: its text, and its number or NaN.</summary>
internal readonly record struct ManualCell(string Text, double Number = double.NaN)
{
    public static ManualCell Blank => new("");

    public bool IsBlank => Text.Length == 0;

    public bool IsNumber => !double.IsNaN(Number);
}

/// <summary>A line of cells, and where it stands.</summary>
internal sealed record ManualLine(ManualPlace Place, ManualCell[] Cells)
{
    public ManualCell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : ManualCell.Blank;

    /// <summary>A cell's number, which is NaN if it is blank. Other text is refused.</summary>
    public double Value(int column) => this[column] is { IsNumber: false, IsBlank: false, Text: var text }
        ? throw Refusal($"'{text}' is not a number. Write a relativity as 1.25, and an amount with no words.", text)
        : this[column].Number;

    public RefusalException Refusal(string problem, string? value = null) =>
        new($"{Place.File}, {Place.Within}: {problem}") { File = Place.File, Line = Place.Line, Value = value };
}

/// <summary>A table of a manual as it was typed: a line of headings, and the lines under it.</summary>
internal sealed record ManualBlock(ManualLine Header, IReadOnlyList<ManualLine> Lines)
{
    /// <summary>The position of the heading that has one of these names; -1 if none has.</summary>
    public int Find(params string[] names)
    {
        static string Key(string heading) => Names.Key(heading).Replace(" ", "", StringComparison.Ordinal);
        var found = Header.Cells.Index().Where(heading => names.Any(name => Key(name) == Key(heading.Item.Text))).ToList();
        return found is [var first, var second, ..]
            ? throw Header.Refusal($"the columns '{first.Item.Text}' and '{second.Item.Text}' both give the {names[0]}. Take one out.")
            : found.Select(heading => heading.Index).DefaultIfEmpty(-1).First();
    }

    public static ManualBlock Of(Dataset data)
    {
        // A label that a spreadsheet would run is saved after an apostrophe.
        static ManualCell Cell(Column column, int row) =>
            new(CsvOutput.Unguarded(column.Text(row)), column.Ambiguity is null ? column.Number(row) : double.NaN);
        var header = new ManualLine(new(data.Source, Math.Max(1, data.Line(0) - 1)),
            [.. data.Columns.Select(column => new ManualCell(column.Name))]);
        var lines = Enumerable.Range(0, data.RowCount)
            .Select(row => new ManualLine(new(data.Source, data.Line(row)), [.. data.Columns.Select(column => Cell(column, row))]));
        return new(header, [.. lines]);
    }
}
