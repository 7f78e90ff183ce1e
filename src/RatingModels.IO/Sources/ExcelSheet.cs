using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace RatingModels.IO;

/// <summary>One sheet of a workbook. It is copied out as text, a line to a row, so titles and totals are found as usual.</summary>
internal sealed class ExcelSheet(IRowSource text, List<Warning> warnings) : IRowSource
{
    private const long MostCells = 500_000_000;

    public string Name => text.Name;

    public string LineWord => "row";

    public FileForm Form => new("Excel workbook", HeaderLine: text.Form.HeaderLine);

    public string[] Headings => text.Headings;

    public IReadOnlyList<Warning> Warnings => [.. text.Warnings, .. warnings];

    public char? UsualDecimalMark => null;

    public static IRowSource Open(Source source, ReadOptions options)
    {
        using var stream = source.Open();
        using var book = Formats.Decode(source, "workbook", () => OpenBook(source, stream));
        var sheet = Formats.Decode(source, "workbook", () => Turn(source, book, options.Sheet));
        var name = $"{source.Name}, sheet '{sheet}'";
        var uncalculated = Formats.Decode(source, "workbook", () => UncalculatedCells.Find(source, sheet));
        var layout = new SheetCopy(name, book.MergeCells ?? []);
        var hidden = new List<int>();
        Warning? openMark = null;
        var copy = Formats.Decode(source, "workbook", () => Spool.Of(name, output =>
        {
            using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            using var rows = Rows(output).GetEnumerator();
            layout.Write(rows, writer);
        }));

        var text = new DelimitedFile(copy, options with { Delimiter = ',', Encoding = "utf-8" });
        List<Warning> warnings = [.. layout.Warnings, .. new[] { openMark }.OfType<Warning>()];
        hidden.RemoveAll(row => row < text.Form.HeaderLine);
        if (hidden is [var first, ..])
        {
            warnings.Add(new("hidden-rows", Invariant($"{name}: rows that are hidden or filtered out are read with the rest ")
                + Invariant($"({hidden.Count:N0}, from row {first + 1}). If they are not wanted, delete them.")));
        }

        CheckColumns(text, options, uncalculated, layout.MergedAmounts, warnings);
        return new ExcelSheet(text, warnings);

        IEnumerable<string[]> Rows(Stream output)
        {
            var size = stream.Length;
            for (var at = 0; book.Read(); at++)
            {
                options.Workers.Cancellation.ThrowIfCancellationRequested();
                Archive.CheckExpansion(source, size, output.Position);
                var row = new string[book.FieldCount];
                for (var field = 0; field < row.Length; field++)
                {
                    var isUnknown = uncalculated.Count > 0 && uncalculated.Contains((at, field));
                    var cell = isUnknown ? SheetCopy.Uncalculated : Text(book, field, options.DecimalMark);
                    row[field] = string.IsNullOrWhiteSpace(cell) ? "" : cell.ReplaceLineEndings(" ");
                    if (options.DecimalMark is null)
                        openMark ??= CellText.OpenMark(source.Name, book.GetValue(field));
                }

                if (book.RowHeight == 0 && SheetHeader.Filled(row) > 0)
                    hidden.Add(at);
                yield return row;
            }
        }
    }

    public IEnumerable<RowBlock> Blocks(int[] fields) => text.Blocks(fields);

    public IEnumerable<RowBlock> Top(int rows) => text.Top(rows);

    public static IExcelDataReader OpenBook(Source source, Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return ExcelReaderFactory.CreateReader(stream);
        }
        catch (InvalidPasswordException)
        {
            throw source.Refusal($"this is {ForeignFormats.Locked}");
        }
        catch (Exception) when (ForeignFormats.DescribeCompound(source) is { } kind)
        {
            throw source.Refusal($"this is {kind}");
        }
    }

    // A column with cells whose values are not known is refused if it is asked for, and otherwise warned of.
    private static void CheckColumns(DelimitedFile text, ReadOptions options, HashSet<(int Row, int Column)> uncalculated,
        Dictionary<int, CellRange> mergedAmounts, List<Warning> warnings)
    {
        foreach (var cells in uncalculated.Where(cell => cell.Row >= text.Form.HeaderLine).GroupBy(cell => cell.Column))
        {
            var row = cells.Min(cell => cell.Row);
            Check(row, cells.Key, "uncalculated-formulas", $"the formula in {SheetCopy.Address(row, cells.Key)} was never calculated. "
                + "Open the workbook in Excel and save it; in LibreOffice, first choose Data > Calculate > Recalculate Hard.");
        }

        foreach (var (column, range) in mergedAmounts)
        {
            Check(range.FromRow, column, "merged-numbers", $"the cells {SheetCopy.Address(range)} are merged, so their number could be "
                + "that of each row or of all together. Unmerge them, and give each row its own.");
        }

        void Check(int row, int column, string code, string problem)
        {
            var heading = text.Headings.ElementAtOrDefault(column) ?? "";
            var message = $"{text.Name}, column '{heading}': {problem}";
            if (options.Columns is null)
                warnings.Add(new(code, message));
            else if (options.Columns.Any(wanted => Names.Match(wanted, heading)))
                throw new RefusalException(message) { File = text.Name, Line = row + 1, Column = heading };
        }
    }

    // Turns to the sheet that is to be read, and names it.
    private static string Turn(Source source, IExcelDataReader book, string? wanted)
    {
        var name = Choose(source, book, wanted);
        book.Reset();
        while (book.Name != name && book.NextResult())
            continue;
        CheckSize(source, book);
        return name;
    }

    private static string Choose(Source source, IExcelDataReader book, string? wanted)
    {
        var (all, filled) = (new List<string>(), new List<string>());
        do
        {
            all.Add(book.Name);
            if (wanted is null && HasData(source, book))
                filled.Add(book.Name);
        }
        while (book.NextResult());

        if (wanted is not null)
        {
            return all.Find(name => name == wanted) ?? all.Find(name => Names.Match(name, wanted))
                ?? throw source.Refusal($"there is no sheet '{wanted}'. Give {Setting.Sheet} one of: {Names.List(all, 20)}.");
        }

        return filled is [var only] ? only : throw source.Refusal(filled.Count == 0
            ? "the workbook is empty. Save it again, with its data."
            : $"several sheets hold data: {Names.List(filled, 20)}. Name one with {Setting.Sheet}.");
    }

    private static bool HasData(Source source, IExcelDataReader sheet)
    {
        CheckSize(source, sheet);
        while (sheet.Read())
        {
            if (Enumerable.Range(0, sheet.FieldCount).Any(field => !string.IsNullOrWhiteSpace(Text(sheet, field, null))))
                return true;
        }

        return false;
    }

    private static void CheckSize(Source source, IExcelDataReader sheet)
    {
        if ((long)sheet.RowCount * sheet.FieldCount > MostCells)
        {
            throw source.Refusal(Invariant($"sheet '{sheet.Name}' spans more than the limit of {MostCells:N0} cells. ")
                + "Delete the rows and columns beyond the table.");
        }
    }

    public static string Text(IExcelDataReader sheet, int field, char? decimalMark) => sheet.GetValue(field) switch
    {
        null => sheet.GetCellError(field) switch
        {
            null => "",
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            var error => $"#{error}!",
        },

        // A postcode is often a number that only its format gives a leading zero.
        double code when double.IsInteger(code)
            && sheet.GetNumberFormatString(field, CultureInfo.InvariantCulture) is ['0', '0', ..] format
            && !format.AsSpan().ContainsAnyExcept('0') => code.ToString(format, CultureInfo.InvariantCulture),
        var value => CellText.Of(value, decimalMark),
    };
}
