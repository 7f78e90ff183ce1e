using System.Reflection;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace RatingModels.IO;

/// <summary>A Parquet file, decoded a row group at a time.</summary>
internal sealed class ParquetTable : IRowSource
{
    private const string Format = "Parquet file";
    private readonly Source source;
    private readonly ReadOptions options;
    private readonly DataField[] columns;
    private readonly Warning[] warnings;
    private Warning? openMark;

    private ParquetTable(Source source, ReadOptions options)
    {
        (this.source, this.options) = (source, options);
        using var stream = source.Open();
        var reader = Reader(stream);
        Archive.CheckExpansion(source, stream.Length, reader.Metadata!.RowGroups.Sum(group => group.TotalByteSize));
        columns = [.. reader.Schema.Fields.OfType<DataField>().Where(column => !column.IsArray)];
        Headings = Array.ConvertAll(columns, column => column.Name.Trim());
        var nested = reader.Schema.Fields.Where(column => column is not DataField { IsArray: false })
            .Select(column => column.Name).ToList();
        if (nested.Find(name => options.Columns?.Any(wanted => Names.Match(name, wanted)) ?? false) is { } used)
            throw source.Refusal($"column '{used}' holds lists or records. Export it with one value in each row.");
        warnings = options.Columns is null && nested.Count > 0
            ? [new("nested-columns", $"{Name}: columns of lists or records are left out: {Names.List(nested, 20)}.")]
            : [];
    }

    public string Name => source.Name;

    public string LineWord => "row";

    public FileForm Form => new(Format);

    public string[] Headings { get; }

    public IReadOnlyList<Warning> Warnings => openMark is null ? warnings : [.. warnings, openMark];

    public char? UsualDecimalMark => null;

    public static IRowSource Open(Source source, ReadOptions options) =>
        Formats.Decode(source, Format, () => new ParquetTable(source, options));

    public IEnumerable<RowBlock> Blocks(int[] fields) => Blocks(fields, int.MaxValue);

    public IEnumerable<RowBlock> Top(int rows) => RowBlock.Take(Blocks([.. Enumerable.Range(0, columns.Length)], rows), rows);

    private IEnumerable<RowBlock> Blocks(int[] fields, int mostOfGroup)
    {
        using var stream = source.Open();
        var (reader, start) = (Formats.Decode(source, Format, () => Reader(stream)), 1L);
        var total = reader.Metadata!.RowGroups.Sum(group => group.NumRows);
        for (var at = 0; at < reader.RowGroupCount; at++)
        {
            using var group = Formats.Decode(source, Format, () => reader.OpenRowGroupReader(at));
            if (group.RowCount == 0)
                continue;

            // Only the file's last row can be a total, and it is told by all of its fields.
            var pieces = new Piece?[columns.Length];
            Piece PieceOf(int field) => pieces[field] ??= Formats.Decode(source, Format, () => Read(group, columns[field], mostOfGroup));
            var (chosen, rows, lines) = (Array.ConvertAll(fields, PieceOf), (int)Math.Min(group.RowCount, mostOfGroup), new LineMap());
            lines.Add(0, start);
            start += rows;
            string[] lastRow = start <= total ? []
                : [.. columns.Select((_, field) => FieldText.Decode(PieceOf(field).Values[PieceOf(field).Codes[rows - 1]]))];
            yield return new RowBlock(chosen, rows, lines, lastRow);
        }
    }

    // The reader holds nothing but the stream, which its caller closes.
    private static ParquetReader Reader(Stream stream) => Wait(() => ParquetReader.CreateAsync(stream));

    // On the pool, lest the wait block a context that the reader needs.
    private static T Wait<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    private Piece Read(ParquetRowGroupReader group, DataField column, int mostRows)
    {
        options.Workers.Cancellation.ThrowIfCancellationRequested();
        var read = typeof(ParquetTable).GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!;
        var type = column.ClrType == typeof(string) ? typeof(ReadOnlyMemory<char>)
            : column.ClrType == typeof(byte[]) ? typeof(ReadOnlyMemory<byte>) : column.ClrType;
        var cells = Wait(() => (Task<IEnumerable<object?>>)read.MakeGenericMethod(type).Invoke(null, [group, column])!);
        var texts = new TextSet();
        var codes = cells.Take(mostRows).Select(cell =>
        {
            var known = texts.Count;
            var code = texts.Code(
                cell is ReadOnlyMemory<byte> bytes ? bytes.Span : Encoding.UTF8.GetBytes(CellText.Of(cell, options.DecimalMark)));
            if (code == known && options.DecimalMark is null && mostRows == int.MaxValue)
                openMark ??= CellText.OpenMark(Name, cell);
            return code;
        }).ToArray();
        return new Piece(texts.ToList(), Codes.Of(codes, texts.Count));
    }

    private static async Task<IEnumerable<object?>> Values<T>(ParquetRowGroupReader group, DataField column)
        where T : struct
    {
        var values = new T[group.RowCount];
        var levels = column.MaxDefinitionLevel > 0 ? new int[values.Length] : null;
        var room = levels is null ? (Memory<int>?)null : levels.AsMemory();
        await group.ReadRawAsync<T>(column, values, room, null, default).ConfigureAwait(false);

        // Nulls take no place among the values.
        var next = 0;
        return levels?.Select(level => level == 0 ? null : (object)values[next++]) ?? values.Select(value => (object?)value);
    }
}
