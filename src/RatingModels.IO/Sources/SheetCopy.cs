using ExcelDataReader;

namespace RatingModels.IO;

/// <summary>Writes a sheet as plain text, a line to a row: one header, a label in every row that it spans, and no notes below.</summary>
internal sealed class SheetCopy(string name, CellRange[] merges)
{
    /// <summary>Stands for a formula with no result. No column that holds it can be used as numbers.</summary>
    public const string Uncalculated = "#FORMULA never calculated: open and save the workbook in Excel";

    private const string Spanned = "#MERGED with the figure above: give each row its own";
    private const int TopRows = 60, MostNotes = 50;

    private readonly List<Warning> warnings = [];
    private readonly HashSet<int> repeatedColumns = [];
    private readonly List<(CellRange Range, string Text)> open = [];
    private readonly ILookup<int, CellRange> mergesFrom = merges.ToLookup(merge => merge.FromRow);

    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>The first merged amount of each column that has one.</summary>
    public Dictionary<int, CellRange> MergedAmounts { get; } = [];

    /// <summary>A cell as Excel names it, from a row and column that count from 0.</summary>
    public static string Address(int row, int column) => Invariant($"{Letters(column)}{row + 1}");

    public static string Address(CellRange range) => $"{Address(range.FromRow, range.FromColumn)}:{Address(range.ToRow, range.ToColumn)}";

    public void Write(IEnumerator<string[]> rows, TextWriter writer)
    {
        var top = new List<string[]>();
        while (top.Count < TopRows && rows.MoveNext())
            top.Add(rows.Current);
        var header = new SheetHeader(top, merges);
        if (header.UnmergedRow is { } upper)
        {
            warnings.Add(new("two-row-header",
                Invariant($"{name}: rows {upper + 1} and {upper + 2} are read as one header, and their names are joined.")));
        }

        var notes = new List<string[]>();
        var at = 0;
        var followsBlank = false;
        for (; at < top.Count || rows.MoveNext(); at++)
        {
            var row = at < top.Count ? top[at] : rows.Current;
            var filled = SheetHeader.Filled(row);
            if (merges.Length > 0)
                Unmerge(row, at, header.FirstFigures, isBlank: filled == 0);

            // Rows that may be notes are held back until it is known whether the table goes on.
            var isNote = filled == 1 && header.FirstFigures > 0 && at > header.FirstFigures && notes.Count < MostNotes && IsNote(row)
                && (notes.Count > 0 || followsBlank || mergesFrom[at].Any(merge => merge.ToColumn > merge.FromColumn));
            followsBlank = filled == 0;
            if (isNote || (filled == 0 && notes.Count > 0))
            {
                notes.Add(filled == 0 ? [] : row);
                continue;
            }

            foreach (var held in notes)
                WriteRow(held, writer);
            notes.Clear();
            WriteRow(row, writer);
        }

        if (notes is [var note, ..])
        {
            var text = string.Concat(note);
            warnings.Add(new("note-rows", Invariant($"{name}: the text from row {at - notes.Count + 1} down ")
                + $"('{(text.Length > 60 ? text[..60] + "…" : text)}') is taken for notes below the table, and left out."));
        }
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static bool IsNote(string[] row) => SheetHeader.Filled(row) == 1 && NumberText.Read(string.Concat(row)).Kind == ValueKind.Text;

    private static void WriteRow(string[] row, TextWriter writer)
    {
        for (var field = 0; field < row.Length; field++)
        {
            if (field > 0)
                writer.Write(',');
            if (row[field].Length == 0)
                continue;
            writer.Write('"');
            writer.Write(row[field].Replace("\"", "\"\"", StringComparison.Ordinal));
            writer.Write('"');
        }

        writer.Write('\n');
    }

    private void Unmerge(string[] row, int at, int firstFigures, bool isBlank)
    {
        open.RemoveAll(merge => merge.Range.ToRow < at);
        foreach (var (range, text) in open)
        {
            if (!isBlank && row[range.FromColumn].Length == 0)
                row[range.FromColumn] = Below(range, text);
        }

        open.AddRange(mergesFrom[at].Where(range => range.ToRow > at && range.ToRow >= firstFigures && range.FromColumn < row.Length)
            .Select(range => (range, row[range.FromColumn])));

        // A whole number with only merged cells to its left is where a year or a group's number stands.
        string Below(CellRange range, string text)
        {
            var column = range.FromColumn;
            if (!NumberText.Read(text).IsNumber)
                return text;
            var leads =
                Enumerable.Range(0, column).All(left => row[left].Length == 0 || open.Exists(other => other.Range.FromColumn == left));
            if (!leads || !text.All(char.IsAsciiDigit))
            {
                MergedAmounts.TryAdd(column, range);
                return Spanned;
            }

            if (repeatedColumns.Add(column))
            {
                warnings.Add(new("merged-numbers", $"{name}: the number {text} in the merged cells {Address(range)} is taken for a label, "
                    + "and repeated in each row, as are others in its column. If they are amounts, give each row its own."));
            }

            return text;
        }
    }
}
