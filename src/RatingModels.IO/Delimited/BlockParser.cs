using System.Runtime.CompilerServices;
using CsvHelper;

namespace RatingModels.IO;

/// <summary>Parses chunks into blocks of the chosen fields. It reuses its working space, so each thread has its own.</summary>
internal sealed class BlockParser(Source text, TextLayout layout, int[] fields)
{
    private const int LongestField = 1 << 20;
    private readonly TextSet[] values = Array.ConvertAll(fields, _ => new TextSet());
    private readonly AsideFinder finder = new(text, layout);
    private byte[] buffer = [];
    private int[] codes = [];

    /// <summary>Room for a chunk.</summary>
    public ref byte[] Buffer => ref buffer;

    public static CsvReaderOptions Dialect(char delimiter, bool countLines, bool trims = true) => new()
    {
        Separator = delimiter,
        DetectSeparatorHint = false,
        HasHeader = false,
        SkipEmptyLines = false,
        TrimWhitespace = trims,
        TrackLineNumbers = countLines,
    };

    public ParsedChunk Parse(Chunk chunk)
    {
        var room = Math.Min(chunk.LineEnds, chunk.Text.Length / layout.FewestFields) + 1;
        if (codes.Length < room * fields.Length)
            codes = GC.AllocateUninitializedArray<int>((room + (room / 8)) * fields.Length);
        foreach (var set in values)
            set.Clear();

        var lines = new LineMap();
        var asides = new List<Aside>();
        var (rows, blankRows, lastOffset) = CodeRows(chunk, room, lines, asides);
        var pieces = new Piece[fields.Length];
        for (var column = 0; column < pieces.Length; column++)
            pieces[column] = new Piece(values[column].ToList(), Codes.Of(codes.AsSpan(column * room, rows), values[column].Count));
        var block = new RowBlock(pieces, rows, lines, rows > 0 ? FieldsOfRow(chunk.Text[lastOffset..]) : [])
        {
            MentionsTotal = TotalLabels.AreMentioned(chunk.Text.Span),
        };
        return new(block, asides, blankRows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Rows, int BlankRows, int LastOffset) CodeRows(Chunk chunk, int room, LineMap lines, List<Aside> asides)
    {
        // Without quotes each record is one line, and the parser need not count them.
        var countLines = chunk.Text.Span.Contains((byte)'"');
        var trims = MayBePadded(chunk.Text.Span, hasQuotes: countLines);
        using var csv = CsvReader.Create(chunk.Text, Dialect(layout.Delimiter, countLines, trims));
        var (rows, lastOffset, line, width) = (0, 0, chunk.FirstLine - 1, layout.Names.Length);
        var blankRows = 0;
        while (csv.Read())
        {
            line = countLines ? chunk.FirstLine + csv.LineNumber - 1 : line + 1;
            var first = FirstFilled(csv, from: 0);

            // In a table of one column, quotes tell a blank value from a blank line.
            if (first.IsEmpty && !(width == 1 && csv.FieldCount == 1 && csv.RawRecord.Contains((byte)'"')))
            {
                blankRows += csv.FieldCount == width ? 1 : 0;
                continue;
            }

            var fits = csv.FieldCount == width || Fits(csv);
            if ((!fits || (!first.IsEmpty && finder.Suspects(first))) && finder.Find(csv, line, fits) is { } aside)
            {
                asides.Add(aside with { Rows = rows, BlankRows = blankRows });
                if (aside.Kind == AsideKind.Fault)
                    break;
                continue;
            }

            if (csv.RawRecord.Length > LongestField)
                CheckLengths(csv, line);
            for (var column = 0; column < fields.Length; column++)
                codes[(column * room) + rows] = values[column].Code(csv.GetSpan(fields[column]));
            lines.Add(rows++, line);
            lastOffset = (int)csv.ByteOffset;
        }

        return (rows, blankRows, lastOffset);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<byte> FirstFilled(CsvReader csv, int from)
    {
        for (var field = from; field < csv.FieldCount; field++)
        {
            var value = csv.GetSpan(field);
            if (!FieldText.IsBlank(value))
                return value;
        }

        return [];
    }

    // Trimming takes every field by the parser's slow way, so it is asked for only where a blank may begin or end one.
    private bool MayBePadded(ReadOnlySpan<byte> chunk, bool hasQuotes)
    {
        var tab = layout.Delimiter == '\t' && !hasQuotes ? (byte)' ' : (byte)'\t';
        bool IsEdge(byte neighbour) => neighbour == layout.Delimiter || neighbour is (byte)'\n' or (byte)'\r' or (byte)'"';
        for (var at = 0; chunk[at..].IndexOfAny((byte)' ', tab) is >= 0 and var skipped; at++)
        {
            at += skipped;
            if (at == 0 || at == chunk.Length - 1 || IsEdge(chunk[at - 1]) || IsEdge(chunk[at + 1]))
                return true;
        }

        return false;
    }

    private void CheckLengths(CsvReader csv, long line)
    {
        foreach (var field in fields.Where(field => csv.GetSpan(field).Length > LongestField))
        {
            throw text.Refusal(line, Invariant($"the value of '{layout.Names[field]}' is over the limit of {LongestField >> 20} MB. ")
                + "Close any quote that is left open, or shorten the value.");
        }
    }

    private bool Fits(CsvReader csv) => csv.FieldCount < layout.Names.Length
        ? csv.FieldCount >= layout.FewestFields
        : layout.AllowsSpareBlanks && FirstFilled(csv, from: layout.Names.Length).IsEmpty;

    private string[] FieldsOfRow(ReadOnlyMemory<byte> record)
    {
        using var csv = CsvReader.Create(record, Dialect(layout.Delimiter, countLines: false));
        csv.Read();
        var row = new string[layout.Names.Length];
        for (var field = 0; field < row.Length; field++)
            row[field] = field < csv.FieldCount ? FieldText.Decode(csv.GetSpan(field)) : "";
        return row;
    }
}
