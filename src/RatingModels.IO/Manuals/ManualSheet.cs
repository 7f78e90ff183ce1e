using ExcelDataReader;

namespace RatingModels.IO;

/// <summary>A sheet of a manual's workbook, with a line for each of its rows.</summary>
internal sealed record ManualSheet(string Name, ManualLine[] Lines)
{
    private const long MostCells = 20_000_000;

    // What a run's workbook has beside its manual is not part of it.
    private const string RunContents = "Contents", RunManual = "Rates";

    /// <summary>The sheets that may hold rates; null if the file is no workbook.</summary>
    public static List<ManualSheet>? ReadAll(Source source)
    {
        if (!IsWorkbook(source))
            return null;
        using var stream = source.Open();
        return Formats.Decode(source, "workbook", () =>
        {
            using var book = ExcelSheet.OpenBook(source, stream);
            var names = Sheets(book).ToList();
            List<ManualSheet> Read(Func<string, bool> isWanted) => [.. Sheets(book).Where(isWanted).Select(_ => Of(source, book))];
            return names.Contains(RunContents) && Read(name => name == RunManual) is [{ IsWritten: true }] written
                ? written
                : Read(name => !IsNamed(name, ManualWords.Remarks) || IsNamed(name, ManualWords.RemarksOrRates))
                    .FindAll(sheet => !IsNamed(sheet.Name, ManualWords.RemarksOrRates) || sheet.Lines.Any(ShowsRates));
        });
    }

    private bool IsWritten => Lines.Any(line => line.Cells.Any(cell => cell.Text == ManualRow.Version));

    private static bool IsNamed(string sheet, IReadOnlyList<string> names) => new ManualCell(sheet).Says(names);

    // A list of contents has words and page numbers. The peril Contents has a base rate, or relativities.
    private static bool ShowsRates(ManualLine line) => line.Filled is [var first, var second, ..]
        && ((ManualWords.Setting(line[first]) == ManualRow.Base && line[second].IsFigure)
            || line.Filled.Skip(1).Any(column => line[column].IsFraction || line[column].Says("relativity", "multiplier")));

    private static bool IsWorkbook(Source source) => source.Head(4).Span switch
    {
        [0xd0, 0xcf, 0x11, 0xe0] => true,
        [0x50, 0x4b, 3, 4] => Archive.Unzip(source, new()) is null,
        _ => false,
    };

    // Turns to each sheet in order, and names it.
    private static IEnumerable<string> Sheets(IExcelDataReader book)
    {
        book.Reset();
        do
        {
            yield return book.Name;
        }
        while (book.NextResult());
    }

    private static ManualSheet Of(Source source, IExcelDataReader sheet)
    {
        var uncalculated = UncalculatedCells.Find(source, sheet.Name);
        var lines = new List<ManualLine>();
        var filled = 0L;
        while (sheet.Read())
        {
            var width = Enumerable.Range(0, sheet.FieldCount).LastOrDefault(field => !Cell(sheet, field).IsBlank, -1) + 1;
            lines.Add(
                new(new(source.Name, lines.Count + 1, sheet.Name), [.. Enumerable.Range(0, width).Select(field => Cell(sheet, field))]));
            filled += width;
            if (filled > MostCells)
                throw source.Refusal(Invariant($"sheet '{sheet.Name}' has over {MostCells:N0} cells, too many for a manual. Take it out."));
        }

        if (uncalculated.Count > 0)
        {
            var (row, column) = uncalculated.Min();
            throw new ManualLine(new(source.Name, row + 1, sheet.Name), []).Refusal(
                $"the formula in {SheetCopy.Address(row, column)} was never calculated. Open the workbook, and save it again.");
        }

        foreach (var range in sheet.MergeCells ?? [])
            Spread(lines, range);
        return new(sheet.Name, [.. lines]);
    }

    private static ManualCell Cell(IExcelDataReader sheet, int field) => sheet.GetValue(field) switch
    {
        DateTime or TimeSpan => new(ExcelSheet.Text(sheet, field, null), IsDate: true),

        // A label has no need of the fourth decimal that tells an extract's reader its mark.
        double number when !double.IsInteger(number) => new(Invariant($"{number}"), number),
        var value => new(
            ManualLabels.Unguarded(ExcelSheet.Text(sheet, field, null).ReplaceLineEndings(" ").Trim()),
            value is int whole ? whole : value as double?),
    };

    // A merged number stands for each of its cells. Text stands for each row, but across columns it is a heading over them.
    private static void Spread(List<ManualLine> lines, CellRange range)
    {
        if (range.FromRow >= lines.Count || lines[range.FromRow][range.FromColumn] is not { IsBlank: false } cell)
            return;
        var last = cell.Number is null ? range.FromColumn : range.ToColumn;
        for (var row = range.FromRow; row <= range.ToRow && row < lines.Count; row++)
        {
            var line = lines[row];
            var cells = Enumerable.Range(0, Math.Max(line.Cells.Length, last + 1))
                .Select(column => column >= range.FromColumn && column <= last ? cell : line[column]);
            lines[row] = new(line.Place, [.. cells]);
        }
    }
}
