using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;

namespace RatingModels.IO;

/// <summary>Parses chunks into blocks of the chosen fields. It reuses its working space, so each thread has its own.</summary>
internal sealed class BlockParser(Source text, TextLayout layout, int[] fields)
{
    private const int LongestField = 1 << 20;
    private readonly TextSet[] values = Array.ConvertAll(fields, _ => new TextSet());
    private byte[] buffer = [];
    private int[] codes = [];

    /// <summary>Room for a chunk.</summary>
    public ref byte[] Buffer => ref buffer;

    public static CsvReaderOptions Dialect(char delimiter, bool countLines) =>
        new() { Separator = delimiter, HasHeader = false, SkipEmptyLines = false, TrimWhitespace = true, TrackLineNumbers = countLines };

    public RowBlock Parse(Chunk chunk)
    {
        var room = Math.Min(chunk.LineEnds, chunk.Text.Length / layout.FewestFields) + 1;
        if (codes.Length < room * fields.Length)
            codes = GC.AllocateUninitializedArray<int>((room + (room / 8)) * fields.Length);
        foreach (var set in values)
            set.Clear();

        var lines = new LineMap();
        var (rows, lastOffset) = CodeRows(chunk, room, lines);
        var pieces = new Piece[fields.Length];
        for (var column = 0; column < pieces.Length; column++)
            pieces[column] = new Piece(values[column].ToList(), Codes.Of(codes.AsSpan(column * room, rows), values[column].Count));
        return new RowBlock(pieces, rows, lines, rows > 0 ? FieldsOfRow(chunk.Text[lastOffset..]) : [])
        {
            MentionsTotal = Subtotals.AreMentioned(chunk.Text.Span),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Rows, int LastOffset) CodeRows(Chunk chunk, int room, LineMap lines)
    {
        // Without quotes each record is one line, and the parser need not count them.
        var countLines = chunk.Text.Span.Contains((byte)'"');
        using var csv = CsvReader.Create(chunk.Text, Dialect(layout.Delimiter, countLines));
        var (rows, lastOffset, line, width) = (0, 0, chunk.FirstLine - 1, layout.Names.Length);
        while (csv.Read())
        {
            line = countLines ? chunk.FirstLine + csv.LineNumber - 1 : line + 1;
            if (AreBlank(csv, from: 0))
                continue;
            if (csv.FieldCount != width)
                CheckWidth(csv, line);
            if (csv.RawRecord.Length > LongestField)
                CheckLengths(csv, line);
            for (var column = 0; column < fields.Length; column++)
                codes[(column * room) + rows] = values[column].Code(csv.GetSpan(fields[column]));
            lines.Add(rows++, line);
            lastOffset = (int)csv.ByteOffset;
        }

        return (rows, lastOffset);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreBlank(CsvReader csv, int from)
    {
        for (var field = from; field < csv.FieldCount; field++)
        {
            if (!FieldText.IsBlank(csv.GetSpan(field)))
                return false;
        }

        return true;
    }

    private void CheckLengths(CsvReader csv, long line)
    {
        foreach (var field in fields.Where(field => csv.GetSpan(field).Length > LongestField))
        {
            throw text.Refusal(line, Invariant($"the value of '{layout.Names[field]}' is over the limit of {LongestField >> 20} MB. ")
                + "Close any quote that is left open, or shorten the value.");
        }
    }

    private void CheckWidth(CsvReader csv, long line)
    {
        var (count, width) = (csv.FieldCount, layout.Names.Length);
        if (count < width ? count >= layout.FewestFields : layout.AllowsSpareBlanks && AreBlank(csv, from: width))
            return;
        var row = Encoding.UTF8.GetString(csv.RawRecord).ReplaceLineEndings(" ");
        var remedy = count < width ? "Complete the row or remove it" : "Put quotes round any value that holds the delimiter";
        throw text.Refusal(line, Invariant(
            $"the row '{(row.Length > 60 ? row[..60] + "…" : row)}' has {count} field{(count == 1 ? "" : "s")}, but the header on line ")
            + Invariant($"{layout.HeaderLine} has {width}. {remedy}; if the fields are split wrongly, give --delimiter."));
    }

    private string[] FieldsOfRow(ReadOnlyMemory<byte> record)
    {
        var row = TopRow.Read(record, 0, 1, layout.Delimiter, most: 1)[0].Fields;
        return [.. layout.Names.Select((_, field) => field < row.Length ? row[field] : "")];
    }
}
