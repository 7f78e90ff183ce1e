using System.Runtime.InteropServices;
using ParquetSharp;
using Encoding = System.Text.Encoding;

namespace RatingModels.IO;

/// <summary>Turns the stored values of a Parquet column that is not nested into pieces of text.</summary>
internal sealed class ParquetColumn(int index, ColumnDescriptor column, TimeZoneInfo? zone, char? decimalMark)
{
    private const int BatchRows = 4096, MostRemembered = 4096;
    private readonly bool mayBeNull = column.MaxDefinitionLevel > 0;
    private readonly int fixedLength = column.TypeLength;
    private byte[] buffer = [];

    /// <summary>Its place among the file's columns, nested ones included.</summary>
    public int Index => index;

    public string Name { get; } = column.Name.Trim();

    public ParquetValues Values { get; } = new(column, zone);

    /// <summary>The first text read whose mark could be decimal or could group thousands.</summary>
    public string? OpenText { get; private set; }

    /// <summary>The next rows, after passing over some.</summary>
    public Piece Read(ColumnReader reader, int rows, long skip)
    {
        if (skip > 0)
            reader.Skip(skip);
        var texts = new TextSet();
        var codes = reader switch
        {
            ColumnReader<bool> typed => Read(typed, rows, texts, Remembering<bool>(texts, value => value)),
            ColumnReader<int> typed => Read(typed, rows, texts, Remembering<int>(texts, Values.Of)),
            ColumnReader<long> typed => Read(typed, rows, texts, Remembering<long>(texts, Values.Of)),
            ColumnReader<Int96> typed => Read(typed, rows, texts, Remembering<Int96>(texts, Values.Of)),
            ColumnReader<float> typed => Read(typed, rows, texts, Remembering<float>(texts, value => value)),
            ColumnReader<double> typed => Read(typed, rows, texts, Remembering<double>(texts, value => value)),
            ColumnReader<ByteArray> typed => Read(typed, rows, texts, value => Code(texts, value.Pointer, value.Length)),
            _ => Read((ColumnReader<FixedLenByteArray>)reader, rows, texts, value => Code(texts, value.Pointer, fixedLength)),
        };
        return new(texts.ToList(), Codes.Of(codes, texts.Count));
    }

    private int[] Read<T>(ColumnReader<T> reader, int rows, TextSet texts, Func<T, int> codeOf)
        where T : unmanaged
    {
        var codes = new int[rows];
        var values = new T[Math.Min(rows, BatchRows)];
        var levels = new short[values.Length];
        for (var row = 0; row < rows;)
        {
            var read = reader.ReadBatch(Math.Min(values.Length, rows - row), levels, null, values, out _);
            if (read == 0 && !reader.HasNext)
                throw new EndOfStreamException("it has fewer values than rows");

            // Nulls take no place among the values.
            for (int at = 0, next = 0; at < read; at++)
                codes[row++] = mayBeNull && levels[at] == 0 ? texts.Code([]) : codeOf(values[next++]);
        }

        return codes;
    }

    // Spelling a value costs far more than looking it up.
    private Func<T, int> Remembering<T>(TextSet texts, Func<T, object> meaning)
        where T : struct
    {
        var known = new Dictionary<T, int>();
        return value =>
        {
            if (known.TryGetValue(value, out var code))
                return code;
            code = Code(texts, meaning(value));
            if (known.Count < MostRemembered)
                known[value] = code;
            return code;
        };
    }

    private int Code(TextSet texts, object value) => texts.Code(Encoding.UTF8.GetBytes(CellText.Of(value, decimalMark)));

    private int Code(TextSet texts, nint start, int length)
    {
        if (buffer.Length < length)
            buffer = new byte[length];
        if (length > 0)
            Marshal.Copy(start, buffer, 0, length);
        var bytes = buffer.AsSpan(0, length);
        if (Values.Of(bytes) is { } value)
            return Code(texts, value);
        var known = texts.Count;
        var code = texts.Code(bytes);
        if (code == known && decimalMark is null && OpenText is null && length <= 20 && NumberText.Read(bytes).Kind == ValueKind.Open)
            OpenText = Encoding.UTF8.GetString(bytes);
        return code;
    }
}
