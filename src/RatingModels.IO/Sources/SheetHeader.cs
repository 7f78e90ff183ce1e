using ExcelDataReader;

namespace RatingModels.IO;

/// <summary>Finds where the figures of a sheet start, and joins a header that takes the two rows above them.</summary>
internal sealed class SheetHeader
{
    private readonly List<string[]> rows;
    private readonly CellRange[] merges;
    private readonly int width;

    /// <summary>Looks at a sheet's first rows. A joined header is written over its lower row, and the upper is emptied.</summary>
    public SheetHeader(List<string[]> rows, CellRange[] merges)
    {
        this.rows = rows;
        this.merges = Array.FindAll(merges, merge => merge.FromRow < rows.Count);
        width = rows.Select(Filled).DefaultIfEmpty().Max();
        var first = Enumerable.Range(0, rows.Count).FirstOrDefault(IsWide);
        if (IsMergedHeader(first))
        {
            FirstFigures = first + 2;
            Join(first);
            return;
        }

        FirstFigures = Enumerable.Range(first + 1, Math.Max(0, rows.Count - first - 1))
            .FirstOrDefault(row => IsWide(row) && HasFigures(row));
        var upper = rows[..FirstFigures].FindLastIndex(row => Filled(row) > 0) - 1;
        if (upper >= 0 && upper <= first && IsHeader(upper))
        {
            UnmergedRow = Array.Exists(this.merges, merge => merge.FromRow == upper) ? null : upper;
            Join(upper);
        }
    }

    /// <summary>The first row of data that has figures, from 0; 0 if there is none.</summary>
    public int FirstFigures { get; }

    /// <summary>The upper of two rows that were joined though no merged cell shows them to be a header.</summary>
    public int? UnmergedRow { get; }

    public static int Filled(string[] row) => row.Length - row.AsSpan().Count("");

    private static bool IsFigure(string cell) => NumberText.Read(cell).IsNumber || cell == SheetCopy.Uncalculated;

    private static bool IsWord(string cell) => NumberText.Read(cell).Kind == ValueKind.Text && !IsFigure(cell) && cell is not ['#', ..];

    private bool HasFigures(int row) => Array.Exists(rows[row], IsFigure);

    // Titles and an export's details are narrower than the table, or captioned.
    private bool IsWide(int row) => Filled(rows[row]) > 1 && !IsCaptioned(row)
        && 2 * (Filled(rows[row]) + merges.Where(merge => merge.FromRow == row).Sum(merge => merge.ToColumn - merge.FromColumn)) > width;

    private bool IsCaptioned(int row) => Array.Find(rows[row], cell => cell.Length > 0) is [.., ':'];

    // Some headings are merged down and others across, so even years below them are headings.
    private bool IsMergedHeader(int upper) => upper + 2 < rows.Count
        && Array.Exists(merges, merge => merge.FromRow == upper && merge.ToRow == upper + 1)
        && Array.Exists(merges, merge => merge.FromRow == upper && merge.ToRow == upper && merge.ToColumn > merge.FromColumn)
        && Filled(rows[upper + 1]) > 1;

    private bool IsHeader(int upper)
    {
        var (above, below, data) = (rows[upper], rows[upper + 1], rows[FirstFigures..]);
        var used = Enumerable.Range(0, below.Length).Where(column => data.Exists(row => row[column].Length > 0)).ToList();
        var isTitle = Filled(above) == 0 || IsCaptioned(upper) || (Filled(above) == 1 && above[used[0]].Length > 0);
        if (isTitle || HasFigures(upper + 1))
            return false;

        // A lower row that names every column by itself needs no more, and a label that comes again is data.
        var namesAll = used.Select(column => below[column]).Where(name => name.Length > 0).Distinct().Count() == used.Count;
        var comesAgain = used.Exists(column => below[column].Length > 0 && data.Exists(row => row[column] == below[column]));
        if ((namesAll && Filled(below) > Filled(above)) || comesAgain)
            return false;

        // One word such as "unknown" in place of figures may be data, unless a row's gaps show otherwise.
        var words = used.Where(column => IsWord(below[column]) && HoldsFigures(column)).Select(column => below[column]).Distinct().Count();
        return words > 1 || (words == 1 && (below[used[0]].Length == 0 || Filled(below) > Filled(above)));

        bool HoldsFigures(int column) => data.Count(row => IsFigure(row[column])) > data.Count(row => IsWord(row[column]));
    }

    private void Join(int upper)
    {
        var (above, below) = (rows[upper], rows[upper + 1]);
        var spans = Array.FindAll(merges, merge => merge.FromRow == upper && merge.ToColumn > merge.FromColumn);
        for (var column = 1; column < above.Length; column++)
        {
            var continues = spans.Length > 0
                ? Array.Exists(spans, span => span.FromColumn < column && column <= span.ToColumn)
                : below[column - 1].Length > 0;
            if (continues && above[column].Length == 0 && below[column].Length > 0)
                above[column] = above[column - 1];
        }

        for (var column = 0; column < above.Length; column++)
            below[column] = above[column] == below[column] ? below[column] : $"{above[column]} {below[column]}".Trim();
        Array.Fill(above, "");
    }
}
