using ParquetSharp;
using ParquetSharp.Schema;

namespace RatingModels.IO;

/// <summary>A Parquet file, decoded a block of rows at a time, however large its row groups are.</summary>
internal sealed class ParquetTable : IRowSource
{
    private const string Format = "Parquet file";
    private const int BlockRows = 1 << 17;
    private readonly Source source;
    private readonly ReadOptions options;
    private readonly List<ParquetColumn> columns = [];
    private readonly List<string> nested = [];
    private readonly List<(int Index, long Rows)> groups = [];

    private ParquetTable(Source source, ReadOptions options)
    {
        this.source = source;
        this.options = options;
        using var stream = source.Open();
        using var reader = Reader(stream);
        ReadGroups(reader, stream.Length);
        ReadSchema(reader.FileMetaData.Schema);
        Headings = [.. columns.Select(column => column.Name)];
        if (nested.Find(name => options.Columns is not null && IsUsed(name)) is { } used)
            throw source.Refusal($"column '{used}' holds lists or records. Export it with one value in each row.");
        if (columns.Count == 0 && nested.Count > 0)
        {
            throw source.Refusal(
                $"every column holds lists or records: {Names.List(nested, 20)}. Export their fields as columns of their own.");
        }
    }

    public string Name => source.Name;

    public string LineWord => "row";

    public FileForm Form => new(Format);

    public string[] Headings { get; }

    public IReadOnlyList<Warning> Warnings => [.. Describe()];

    public char? UsualDecimalMark => null;

    public static IRowSource Open(Source source, ReadOptions options) => Formats.Decode(source, Format, () =>
    {
        try
        {
            return new ParquetTable(source, options);
        }
        catch (Exception failure) when (failure.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw source.Refusal("the library that reads Parquet, ParquetSharpNative, cannot be loaded on this system. It needs Windows, "
                + "macOS or Linux with glibc, on x64 or Arm64. Read the file on one of those, or export it as CSV.");
        }
    });

    public IEnumerable<RowBlock> Blocks(int[] fields) => Blocks(fields, BlockRows);

    public IEnumerable<RowBlock> Top(int rows) => RowBlock.Take(Blocks([.. Enumerable.Range(0, columns.Count)], rows), rows);

    private static ParquetFileReader Reader(Stream stream)
    {
        // Without a buffer, each column of a row group is held whole.
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnableBufferedStream();
        properties.EnablePageChecksumVerification();
        return new(stream, properties, leaveOpen: true);
    }

    private void ReadGroups(ParquetFileReader reader, long packed)
    {
        var unpacked = 0L;
        for (var index = 0; index < reader.FileMetaData.NumRowGroups; index++)
        {
            using var group = reader.RowGroup(index);
            unpacked += group.MetaData.TotalByteSize;
            if (group.MetaData.NumRows > 0)
                groups.Add((index, group.MetaData.NumRows));
        }

        Archive.CheckExpansion(source, packed, unpacked);
    }

    private void ReadSchema(SchemaDescriptor schema)
    {
        var zone = options.TimeZone is { } name ? TimeZones.Find(name) : null;
        for (var index = 0; index < schema.NumColumns; index++)
        {
            using var root = schema.ColumnRoot(index);
            var leaf = schema.Column(index);
            if (root is PrimitiveNode && leaf.MaxRepetitionLevel == 0)
                columns.Add(new(index, leaf, zone, options.DecimalMark));
            else if (!nested.Contains(root.Name))
                nested.Add(root.Name);
        }
    }

    private bool IsUsed(string column) => options.Columns?.Any(wanted => Names.Match(column, wanted)) ?? true;

    private IEnumerable<Warning> Describe()
    {
        if (options.Columns is null && nested.Count > 0)
            yield return new("nested-columns", $"{Name}: columns of lists or records are left out: {Names.List(nested, 20)}.");
        var noted = columns.FindAll(column => (column.OpenText ?? column.Values.UtcTime) is not null && IsUsed(column.Name));
        if (CellText.OpenMark(Name, noted.Find(column => column.OpenText is not null)?.OpenText) is { } openMark)
            yield return openMark;
        if (noted.FindAll(column => column.Values.UtcTime is not null) is [var first, ..] timed)
            yield return Stamp.UtcTimes(Name, timed.Select(column => column.Name), first.Values.UtcTime!);
    }

    private IEnumerable<RowBlock> Blocks(int[] fields, int blockRows)
    {
        using var stream = source.Open();
        using var reader = Formats.Decode(source, Format, () => Reader(stream));
        var line = 1L;
        foreach (var (index, groupRows) in groups)
        {
            using var group = Formats.Decode(source, Format, () => reader.RowGroup(index));
            using var cursors = new Cursors(this, group);
            for (var left = groupRows; left > 0; left -= blockRows)
            {
                var rows = (int)Math.Min(left, blockRows);
                var pieces = Array.ConvertAll(fields, field => cursors.Next(field, rows));
                var lines = new LineMap();
                lines.Add(0, line);
                line += rows;

                // Only the file's last row can be a total, and it is told by all of its fields.
                string LastOf(int field) => LastText(Array.IndexOf(fields, field) is >= 0 and var at
                    ? pieces[at]
                    : cursors.Next(field, 1, skip: groupRows - 1));
                var isLast = index == groups[^1].Index && left == rows;
                yield return new RowBlock(pieces, rows, lines, isLast ? [.. Enumerable.Range(0, columns.Count).Select(LastOf)] : []);
            }
        }
    }

    private static string LastText(Piece piece) => FieldText.Decode(piece.Values[piece.Codes[piece.Codes.Length - 1]]);

    /// <summary>How far each column of a row group has been read.</summary>
    private sealed class Cursors(ParquetTable table, RowGroupReader group) : IDisposable
    {
        private readonly ColumnReader?[] readers = new ColumnReader?[table.columns.Count];
        private readonly bool[] hasFailed = new bool[table.columns.Count];

        public Piece Next(int field, int rows, long skip = 0)
        {
            table.options.Workers.Cancellation.ThrowIfCancellationRequested();
            var column = table.columns[field];
            try
            {
                if (!hasFailed[field])
                    return column.Read(readers[field] ??= group.Column(column.Index), rows, skip);
            }
            catch (Exception failure) when (failure is ParquetException or EndOfStreamException)
            {
                if (table.IsUsed(column.Name))
                    throw Unreadable(column, $"column '{column.Name}': {failure.Message.TrimEnd('.')}");
                hasFailed[field] = true;
            }

            // The search for totals looks at every column, but one that is not used must not stop the reading.
            return Piece.Of("") with { Codes = new(rows, 1) };
        }

        public void Dispose()
        {
            foreach (var reader in readers)
                reader?.Dispose();
        }

        // DuckDB may pack a large 32-bit integer, or a difference of two, in more than 32 bits, which Arrow refuses as it would damage.
        private RefusalException Unreadable(ParquetColumn column, string sign)
        {
            using var chunk = group.MetaData.GetColumnChunkMetaData(column.Index);
            return chunk.Type == PhysicalType.Int32 && chunk.Encodings.Contains(ParquetSharp.Encoding.DeltaBinaryPacked)
                ? table.source.Refusal($"Apache Arrow's reader cannot decode this {Format} ({sign}). The file may be sound: the reader "
                    + "refuses the form in which DuckDB's version 2 stores very large 32-bit integers. Export it with PARQUET_VERSION V1, "
                    + "or with the column cast to BIGINT. If another program wrote it, copy or save it again.")
                : Formats.Damaged(table.source, Format, sign);
        }
    }
}
