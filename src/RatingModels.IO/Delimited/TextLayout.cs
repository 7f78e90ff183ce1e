using System.Text;

namespace RatingModels.IO;

/// <summary>How a delimited file is laid out: its delimiter, its header, and where its rows start.</summary>
internal sealed class TextLayout
{
    /// <summary>How much of a file's start is looked at, in bytes.</summary>
    public const int HeadLength = 1 << 20;

    private const int SampleRows = 60, MostColumns = 20_000;

    // Stands for the delimiter of a file with one column.
    private const char NoDelimiter = '\u001f';

    private readonly int score;

    private TextLayout(char delimiter, List<TopRow> rows)
    {
        var at = FindHeader(rows);
        var (header, data) = (rows[at], rows.GetRange(at + 1, rows.Count - at - 1));
        string[] names = HasRowNames(header, data) ? ["", .. header.Fields] : header.Fields;
        (Delimiter, Names, HeaderLine) = (delimiter, names, header.Line);
        (DataOffset, DataLine) = data.Count > 0 ? (data[0].Offset, data[0].Line) : (0, 0);
        var named = Array.FindLastIndex(names, name => name.Length > 0) + 1;
        FewestFields = data.Exists(row => row.Extent > named) ? names.Length : named;

        // Where the last column has blanks, a spare blank after it may be that column, pushed along by a stray delimiter.
        AllowsSpareBlanks = data.TrueForAll(row => row.Extent >= named) || data.TrueForAll(row => row.Fields.Length > names.Length);
        SkipsFigures = rows.GetRange(0, at).Exists(row => row.Filled > 1 && (row.HasNumbers || row.Filled >= header.Filled));
        score = (2 * data.FindAll(row => row.Fields.Length >= FewestFields && row.Extent <= names.Length).Count) - data.Count;
    }

    public char Delimiter { get; }

    /// <summary>The heading of each field; empty where it has none.</summary>
    public string[] Names { get; }

    public long HeaderLine { get; }

    /// <summary>Where the first row of data starts, in bytes.</summary>
    public int DataOffset { get; }

    public long DataLine { get; }

    /// <summary>A row with fewer fields is short. Empty columns at the right need not be written.</summary>
    public int FewestFields { get; }

    /// <summary>Whether a row may have blank fields beyond the header's last.</summary>
    public bool AllowsSpareBlanks { get; }

    /// <summary>Whether the rows above the header look as if they could be data.</summary>
    public bool SkipsFigures { get; }

    /// <summary>
    /// Takes the given delimiter, else that of Excel's <c>sep=</c> line, else the one that splits header and rows most alike.
    /// </summary>
    public static TextLayout Detect(Source text, ReadOnlyMemory<byte> head, char? delimiter, bool mayBeEmpty)
    {
        var (offset, line) = (head.Span.StartsWith("\uFEFF"u8) ? 3 : 0, 1);
        var firstLine = head.Span[offset..];
        firstLine = firstLine[..(firstLine.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? end : firstLine.Length)];
        if (firstLine.TrimStart((byte)'"') is [_, _, _, _, var mark and (9 or (>= 32 and < 127 and not (byte)'"')), ..] hint
            && Ascii.EqualsIgnoreCase(hint[..4], "sep="u8))
        {
            delimiter ??= (char)mark;
            offset += firstLine.Length;
        }

        TextLayout? best = null;

        // The comma is last, and so loses a tie, since it also stands in names and numbers.
        foreach (var candidate in delimiter?.ToString() ?? "\t;|,")
        {
            if (delimiter is null && !head.Span[offset..].Contains((byte)candidate))
                continue;
            var layout = Try(candidate);
            if ((layout.Names.Length > 1 || delimiter is not null) && (best is null || layout.Beats(best)))
                best = layout;
        }

        best ??= Try(NoDelimiter);
        if (best.Names.Length > MostColumns)
            throw text.Refusal(best.HeaderLine, Invariant($"there are over {MostColumns:N0} columns, which is the limit. Export fewer."));
        var headerEnds = head.Length < HeadLength && !Array.Exists(best.Names, name => name.AsSpan().ContainsAny('\n', '\r'));
        if (best.DataLine > 0 || (mayBeEmpty && headerEnds))
            return best;
        throw text.Refusal(best.HeaderLine, headerEnds
            ? "there is a header but no rows below it. Export the file again, with its data."
            : "the header does not end, as if a quote were open. Close the quote or remove it.");

        TextLayout Try(char candidate) => TopRow.Read(head, offset, line, candidate, SampleRows) is { Count: > 0 } rows
            ? new TextLayout(candidate, rows)
            : throw text.Refusal("the file is empty. Export it again, with a header and rows.");
    }

    private bool Beats(TextLayout other) => score != other.score ? score > other.score : Names.Length > other.Names.Length;

    // Titles and export details are sparser than the header, which is either far fuller or all words above a row with figures.
    private static int FindHeader(List<TopRow> rows)
    {
        var header = 0;
        for (var at = 1; at < rows.Count; at++)
        {
            var (above, row) = (rows[header], rows[at]);
            var next = at + 1 < rows.Count ? rows[at + 1] : null;
            var headsFigures = row.Words == row.Filled && next is { HasNumbers: true };
            var isTitle = above.Filled == 1 ? above.Fields is not ["", _] : 2 * above.Filled < row.Filled;
            var isFarFuller = isTitle && row.Words > 0 && (next is null ? row.Line > above.Line + 1 : next.Fields.Length >= row.Extent);
            if (row.Filled > above.Filled ? headsFigures || isFarFuller : headsFigures && FollowsDetails(rows, at))
                header = at;
            else if (row.Filled > above.Filled || (row.Filled > 2 && row.HasNumbers && !row.IsCaptioned && row.Extent >= above.Extent))
                break;
        }

        return header;
    }

    // Details as full as the header have captions, or no figures and a blank line below. Every row after the header has figures.
    private static bool FollowsDetails(List<TopRow> rows, int at)
    {
        var (details, data) = (rows[..at], rows[(at + 1)..]);
        var isSetApart = rows[at].Line > details[^1].Line + 1 && data[0].Line == rows[at].Line + 1;
        return rows[at].Filled > 1 && !rows[at].IsCaptioned && data.TrueForAll(row => row.HasNumbers && row.Extent <= rows[at].Extent)
            && (details.TrueForAll(row => row.Filled == 1 || row.IsCaptioned)
                || (isSetApart && details[1..].TrueForAll(row => row.IsCaptioned || !row.HasNumbers)));
    }

    // R's write.table gives the row names no heading. Anything less sure is refused as a long row, lest the columns slip.
    private static bool HasRowNames(TopRow header, List<TopRow> data) =>
        data.Count > 0
        && data.TrueForAll(row => row.Fields.Length == header.Fields.Length + 1)
        && data.Exists(row => row.Extent > header.Fields.Length)
        && data.DistinctBy(row => row.Fields[0]).Count() == data.Count
        && (header.StartsQuoted
            ? data.TrueForAll(row => row.StartsQuoted)
            : header.Fields.Length > 1 && data.Select((row, at) => row.Fields[0] == Invariant($"{at + 1}")).All(same => same));
}
