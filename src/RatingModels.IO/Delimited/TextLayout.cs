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

    private TextLayout(char delimiter, List<TopRow> all)
    {
        var rows = all.FindAll(row => !ClientText.IsAny(row.Text)) is { Count: > 0 } kept ? kept : all;
        var at = HeaderSearch.Find(rows);
        var header = rows[at];
        var parts = Parts(rows, at);
        var data = parts.SelectMany(part => part).ToList();
        var hasRowNames = RowNames.AreIn(header, parts.Find(part => part.Count > 0) ?? []);
        string[] names = hasRowNames ? ["", .. header.Fields] : header.Fields;
        Delimiter = delimiter;
        Names = names;
        Header = header;
        var blankValue = names.Length == 1 ? header.BlankValueBelow : null;
        if ((blankValue ?? all.Find(row => row.Line > header.Line)) is { } below)
            (DataOffset, DataLine) = (below.Offset, below.Line);
        Titles = rows[..at].FindAll(title => !data.Exists(row => row.IsLike(title)));
        FigureFields = FindFigures(names, data);
        MayRepeatHeader = header.Words > 0 && (header.Filled > 1 || FigureFields.Length > 0);
        MayHaveRowNames = RowNames.AreInDoubt(header, data);
        var named = Array.FindLastIndex(names, name => name.Length > 0) + 1;
        FewestFields = data.Exists(row => row.Extent > named) ? names.Length : named;

        // Where the last column has blanks, a spare blank after it may be that column, pushed along by a stray delimiter.
        AllowsSpareBlanks = data.TrueForAll(row => row.Extent >= named) || data.TrueForAll(row => row.Fields.Length > names.Length);
        SkipsFigures = rows.GetRange(0, at).Exists(row => row.Filled > 1 && (row.HasNumbers || row.Filled >= header.Filled));
        score = (2 * data.FindAll(row => row.Fields.Length >= FewestFields && row.Extent <= names.Length).Count) - data.Count;
        IsPlain = names.Length > 1 && header == all[0] && rows.Count == all.Count && Fits;
    }

    public char Delimiter { get; }

    /// <summary>The heading of each field; empty where it has none.</summary>
    public string[] Names { get; }

    public TopRow Header { get; }

    public long HeaderLine => Header.Line;

    /// <summary>The rows above the header, but for any that look like the data.</summary>
    public List<TopRow> Titles { get; }

    /// <summary>The fields that have figures below a heading that starts with none.</summary>
    public int[] FigureFields { get; }

    /// <summary>Whether a row that has the header's names could not be data.</summary>
    public bool MayRepeatHeader { get; }

    /// <summary>Whether the rows could either have R's row names and an empty last column, or end in a spare delimiter.</summary>
    public bool MayHaveRowNames { get; }

    /// <summary>Whether most of the first rows are as wide as the header.</summary>
    public bool Fits => score > 0;

    /// <summary>Whether the header comes first, and the delimiter splits it and the rows alike.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether the delimiters are those of a copy of <see cref="SpacedText"/>, which the user has not seen.</summary>
    public bool IsCopy { get; set; }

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
    public static TextLayout Detect(Source text, ReadOnlyMemory<byte> head, char? delimiter)
    {
        var offset = head.Span.StartsWith("\uFEFF"u8) ? 3 : 0;
        var line = 1;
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

        return best ?? Try(NoDelimiter);

        TextLayout Try(char candidate) => TopRow.Read(head, offset, line, candidate, SampleRows) is { Count: > 0 } rows
            ? new TextLayout(candidate, rows)
            : throw text.Refusal("the file is empty. Export it again, with a header and rows.");
    }

    /// <summary>Refuses a layout with too many columns, or no rows.</summary>
    public void Check(Source text, int headLength, bool mayBeEmpty)
    {
        if (Names.Length > MostColumns)
            throw text.Refusal(HeaderLine, Invariant($"there are over {MostColumns:N0} columns, which is the limit. Export fewer."));
        var headerEnds = headLength < HeadLength && !Array.Exists(Names, name => name.AsSpan().ContainsAny('\n', '\r'));
        if (DataLine > 0 || (mayBeEmpty && headerEnds))
            return;
        throw text.Refusal(HeaderLine, headerEnds
            ? "there is a header but no rows below it. Export the file again, with its data."
            : "the header does not end, as if a quote were open. Close the quote or remove it.");
    }

    private bool Beats(TextLayout other) => score != other.score ? score > other.score : Names.Length > other.Names.Length;

    // The rows of each file that was joined, less the titles that may stand before the next.
    private static List<List<TopRow>> Parts(List<TopRow> rows, int header)
    {
        List<List<TopRow>> parts = [[]];
        foreach (var row in rows[(header + 1)..])
        {
            if (row.Text.TrimStart('\uFEFF') != rows[header].Text)
            {
                parts[^1].Add(row);
                continue;
            }

            var titles = Math.Min(header, parts[^1].Count);
            parts[^1].RemoveRange(parts[^1].Count - titles, titles);
            parts.Add([]);
        }

        return parts;
    }

    private static int[] FindFigures(string[] names, List<TopRow> data)
    {
        var fields = new List<int>();
        for (var field = 0; field < names.Length; field++)
        {
            if (names[field] is [> '9', ..] && data.Exists(row => field < row.Extent && row.Fields[field] is [.., >= '0' and <= '9']))
                fields.Add(field);
        }

        return [.. fields];
    }
}
