using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace RatingModels.IO;

/// <summary>One sheet of a workbook. It is copied out as text, a line to a row, so titles and totals are found as usual.</summary>
internal sealed class ExcelSheet(IRowSource text, Warning? openMark) : IRowSource
{
    private const long MostCells = 500_000_000;

    public string Name => text.Name;

    public string LineWord => "row";

    public FileForm Form => new("Excel workbook", HeaderLine: text.Form.HeaderLine);

    public string[] Headings => text.Headings;

    public IReadOnlyList<Warning> Warnings => openMark is null ? text.Warnings : [.. text.Warnings, openMark];

    public char? UsualDecimalMark => null;

    public static IRowSource Open(Source source, ReadOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Warning? openMark = null;
        var copy = Formats.Decode(source, "workbook", () =>
        {
            using var stream = source.Open();
            using var book = ExcelReaderFactory.CreateReader(stream);
            var name = Choose(source, book, options.Sheet);
            book.Reset();
            while (book.Name != name && book.NextResult())
                continue;
            CheckSize(source, book);
            return Spool.Of($"{source.Name}, sheet '{name}'", output =>
            {
                using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
                var size = stream.Length;
                while (book.Read())
                {
                    options.Workers.Cancellation.ThrowIfCancellationRequested();
                    Archive.CheckExpansion(source, size, output.Position);
                    WriteRow(book, writer, options.DecimalMark);
                    for (var field = 0; options.DecimalMark is null && field < book.FieldCount; field++)
                        openMark ??= CellText.OpenMark(source.Name, book.GetValue(field));
                }
            });
        });
        return new ExcelSheet(new DelimitedFile(copy, options with { Delimiter = ',', Encoding = "utf-8" }), openMark);
    }

    public IEnumerable<RowBlock> Blocks(int[] fields) => text.Blocks(fields);

    public IEnumerable<RowBlock> Top(int rows) => text.Top(rows);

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
                ?? throw source.Refusal($"there is no sheet '{wanted}'. Give --sheet one of: {Names.List(all, 20)}.");
        }

        return filled is [var only] ? only : throw source.Refusal(filled.Count == 0
            ? "the workbook is empty. Save it again, with its data."
            : $"several sheets hold data: {Names.List(filled, 20)}. Name one with --sheet.");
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

    private static void WriteRow(IExcelDataReader sheet, StreamWriter writer, char? decimalMark)
    {
        for (var field = 0; field < sheet.FieldCount; field++)
        {
            if (field > 0)
                writer.Write(',');
            if (Text(sheet, field, decimalMark) is { Length: > 0 } cell)
                writer.Write($"\"{cell.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
        }

        writer.Write('\n');
    }

    private static string Text(IExcelDataReader sheet, int field, char? decimalMark) => sheet.GetValue(field) switch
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
