using System.Buffers;
using System.Globalization;
using System.Text;

namespace RatingModels.IO;

/// <summary>Writes result tables as CSV files that Excel, R and <see cref="Extract"/> all open: UTF-8, commas, full precision.</summary>
public static class CsvOutput
{
    private const int RowsInBlock = 2048;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
    private static readonly SearchValues<char> Arithmetic = SearchValues.Create("0123456789.,%+- ");

    /// <summary>
    /// Writes one table, whole or not at all. A label that a spreadsheet would run as a formula gets a leading apostrophe.
    /// </summary>
    public static void Write(ResultTable table, string path) => Write(table, path, Workers.Default);

    /// <summary>Writes a table of data in the same way. Its numbers get a decimal point, however they were spelt.</summary>
    public static void Write(Dataset data, string path) => Write(data, path, Workers.Default);

    /// <summary>Writes each table to a file of its name in <paramref name="folder"/>, which is made if need be.</summary>
    public static void WriteFolder(IEnumerable<ResultTable> tables, string folder) => WriteFolder(tables, folder, Workers.Default);

    internal static void WriteFolder(IEnumerable<ResultTable> tables, string folder, Workers workers)
    {
        foreach (var (table, path) in Paths([.. tables], folder))
            Write(table, path, workers);
    }

    internal static void Write(ResultTable table, string path, Workers workers) => Write(
        path, table.Columns.Select(column => column.Header), table.Rows.Count, (row, line) => Append(table.Rows[row], line), workers);

    internal static void Write(Dataset data, string path, Workers workers) => Write(
        path,
        data.Columns.Select(column => column.Name),
        data.RowCount,
        (row, line) => line.AppendJoin(',', data.Columns.Select(column => Field(column, row))),
        workers);

    /// <summary>Each table with the path that <see cref="WriteFolder(IEnumerable{ResultTable}, string)"/> gives it.</summary>
    internal static IEnumerable<(ResultTable Table, string Path)> Paths(IReadOnlyList<ResultTable> tables, string folder) =>
        tables.Zip(FileNames.For(tables.Select(table => table.Name)).Select(name => Path.Combine(folder, name + ".csv")));

    /// <summary>A writer that starts with the byte-order mark, without which Excel garbles accents.</summary>
    internal static StreamWriter Open(Stream stream) => new(stream, Encoding.UTF8, 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes fields that <see cref="Label"/> and <see cref="Number"/> have made.</summary>
    internal static void WriteRow(TextWriter writer, IEnumerable<string> fields) => writer.WriteLine(string.Join(',', fields));

    /// <summary>The shortest text that reads back as the same number; empty where it is not defined.</summary>
    internal static string Number(double value) => double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";

    /// <summary>A user's text as a field that stays text.</summary>
    internal static string Label(string text)
    {
        if (IsFormula(text.AsSpan().TrimStart()))
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    // Spelling the numbers is most of the work, so each thread spells a block of rows, and the blocks are written in order.
    private static void Write(string path, IEnumerable<string> headers, int rows, Action<int, StringBuilder> append, Workers workers) =>
        WholeFile.Write(path, stream =>
        {
            using var writer = Open(stream);
            WriteRow(writer, headers.Select(Label));
            var blocks = new StringBuilder[Math.Min(workers.Threads, 1 + rows / RowsInBlock)];
            for (var first = 0; first < rows; first += blocks.Length * RowsInBlock)
            {
                workers.Report($"Writing {Path.GetFileName(path)}", first, rows);
                workers.Run(blocks.Length, block =>
                {
                    var text = blocks[block] = blocks[block]?.Clear() ?? new();
                    var start = first + block * RowsInBlock;
                    for (var row = start; row < Math.Min(rows, start + RowsInBlock); row++)
                    {
                        append(row, text);
                        text.Append('\n');
                    }
                });
                Array.ForEach(blocks, writer.Write);
            }
        });

    private static void Append(IReadOnlyList<ResultCell> cells, StringBuilder line)
    {
        for (var column = 0; column < cells.Count; column++)
        {
            if (column > 0)
                line.Append(',');
            var cell = cells[column];
            if (cell.Number is { } number)
                line.Append(CultureInfo.InvariantCulture, $"{number + 0.0}");
            else
                line.Append(Label(cell.Text ?? ""));
        }
    }

    // Digits alone are kept as they are, since a long key has more of them than a number holds.
    private static string Field(Column column, int row)
    {
        var text = column.Text(row);
        var mayNeedRespelling = column is (CodedColumn or PackedColumn) and { IsNumeric: true }
            && text.AsSpan().ContainsAnyExceptInRange('0', '9');
        return mayNeedRespelling && column.Number(row) is var number and not double.NaN ? Number(number) : Label(text);
    }

    // A sign alone or before a plain number (-5, +2.5%, -1e-05) is harmless; -5-10 would be worked out.
    internal static bool IsFormula(ReadOnlySpan<char> text) => text switch
    {
        ['=' or '@', ..] => true,
        ['+' or '-', .. var rest] => (rest.ContainsAnyExcept(Arithmetic) || rest.ContainsAny('+', '-'))
            && !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)),
        _ => false,
    };
}
