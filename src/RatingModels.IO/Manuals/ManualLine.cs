namespace RatingModels.IO;

/// <summary>A cell of a manual.</summary>
/// <param name="Text">What it shows.</param>
/// <param name="Number">Its number, if a workbook stores it as one.</param>
/// <param name="IsDate">Whether a workbook stores it as a date or a time.</param>
internal readonly record struct ManualCell(string Text, double? Number = null, bool IsDate = false)
{
    public static ManualCell Blank => new("");

    public bool IsBlank => Text.Length == 0;

    public bool IsFigure => Number is not null || NumberText.Read(Text).IsNumber;

    public bool IsFraction => Number is { } number ? !double.IsInteger(number) : NumberText.Read(Text).Kind > ValueKind.Unmarked;

    /// <summary>Whether it says one of these, whatever its case, spaces and brackets.</summary>
    public bool Says(params IEnumerable<string> words) => words.Select(Key).Contains(Key(Text));

    private static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}

/// <summary>A line of a manual's long table, with its value still as it was typed.</summary>
internal sealed record ManualEntry(ManualRow Row, ManualCell Value);

/// <summary>A line of cells, and where it stands.</summary>
internal sealed record ManualLine(ManualPlace Place, ManualCell[] Cells)
{
    public ManualCell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : ManualCell.Blank;

    /// <summary>The positions of the cells that are not blank.</summary>
    public IReadOnlyList<int> Filled => field ??= [.. Enumerable.Range(0, Cells.Length).Where(column => !Cells[column].IsBlank)];

    /// <summary>The position of the heading that is one of these; -1 if none is.</summary>
    public int Find(params IReadOnlyList<string> headings) => Filled.Where(column => Cells[column].Says(headings)).ToList() switch
    {
        [var first, var second, ..] =>
            throw Refusal($"the columns '{Cells[first].Text}' and '{Cells[second].Text}' both give the {headings[0]}. Take one out."),
        var found => found.DefaultIfEmpty(-1).First(),
    };

    /// <summary>A cell that names a level. A spreadsheet makes a date of 4-7 or 1/2, and what was typed is then lost.</summary>
    public string Level(int column) => this[column] is { IsDate: true, Text: var date }
        ? throw Refusal($"the level {date} is stored as a date, as a band such as 4-7 may be. Format it as text, and type it again.", date)
        : this[column].Text;

    public ManualEntry Entry(string peril, string factor, string level, ManualCell value) =>
        new(new(peril, factor, level, double.NaN) { Place = Place }, value);

    public RefusalException Refusal(string problem, string? value = null) =>
        new($"{Place.File}, {Place.Within}: {problem}") { File = Place.File, Line = Place.Line, Value = value };

    public Warning Warning(string code, string problem) => new(code, $"{Place.File}, {Place.Within}: {problem}");
}
