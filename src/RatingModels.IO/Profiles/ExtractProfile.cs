namespace RatingModels.IO;

/// <summary>What the reader made of an extract: the form that it detected, and each column's type, gaps, range and levels.</summary>
public sealed class ExtractProfile : Result
{
    private const int MostListed = 30;
    private readonly string source;

    private ExtractProfile(TableReader reader, Workers workers)
    {
        var data = reader.ReadAll();
        var columns = new ColumnProfile[data.Columns.Count];
        workers.Run(columns.Length, at => columns[at] = new(data.Columns[at], data));
        (source, Form, Rows, Columns) = (data.Source, reader.Form, data.RowCount, columns);
        (DecimalMark, TotalRows) = (reader.DecimalMark, reader.TotalRows);
        Warnings = [.. data.Warnings, .. columns.SelectMany(column => column.Warnings)];
    }

    /// <summary>The format, encoding, delimiter and header line.</summary>
    public FileForm Form { get; }

    /// <summary>The decimal mark of the file as a whole; null if nothing shows it, or its columns differ.</summary>
    public char? DecimalMark { get; }

    /// <summary>The rows of data.</summary>
    public int Rows { get; }

    /// <summary>The total and subtotal rows left out.</summary>
    public int TotalRows { get; }

    /// <summary>The columns, in the file's order.</summary>
    public IReadOnlyList<ColumnProfile> Columns { get; }

    /// <summary>Reads a file as <see cref="Extract.Read(string, ReadOptions?)"/> does, and describes it.</summary>
    public static ExtractProfile Of(string path, ReadOptions? options = null) =>
        new(Extract.Open(path, options ??= new()), options.Workers);

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("file", $"Profile of {Path.GetFileName(source)}",
        [
            ("Format", Form.Format), ("Encoding", Form.Encoding), ("Delimiter", Spell(Form.Delimiter)),
            ("Decimal mark", Spell(DecimalMark)),
            ("Header line", Count(Form.HeaderLine)), ("Lines skipped above it", Count(Form.HeaderLine - 1)),
            ("Total rows left out", Count(TotalRows)), ("Rows", Count(Rows)), ("Columns", Count(Columns.Count)),
        ]),
        new("columns", "Columns",
            [new("Column"), new("Type"), new("Gaps", CellFormat.Count), new("Distinct", CellFormat.Count),
                new("Lowest", CellFormat.Significant()), new("Highest", CellFormat.Significant())],
            Columns.Select(ResultCell[] (column) =>
                [column.Name, column.Type, column.Gaps, column.Distinct, Figure(column.Lowest), Figure(column.Highest)])),
        new("levels", "Levels", [new("Column"), new("Level"), new("Rows", CellFormat.Count), new("Share", CellFormat.Percent())],
            from column in Columns
            where column.Distinct <= (column.IsNumeric ? 12 : MostListed)
            from level in column.Levels
            select new ResultCell[] { column.Name, level.Key, level.Value, (double)level.Value / Rows })
        {
            Notes = [Invariant($"Levels are listed for columns of up to {MostListed} labels or 12 numbers.")],
        },
    ];

    private static ResultCell Count(long? count) => new(count, CellFormat.Count);

    private static ResultCell Figure(double? number) => new(number, number % 1 == 0 ? CellFormat.Count : null);

    private static string? Spell(char? mark) => mark switch
    {
        ',' => "comma",
        ';' => "semicolon",
        '\t' => "tab",
        '|' => "bar",
        '.' => "point",
        ' ' => "space",
        _ => mark?.ToString(),
    };
}
