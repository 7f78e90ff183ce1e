using System.Text;

namespace RatingModels.IO;

/// <summary>A way to cut a line into cells.</summary>
internal interface ILineCutter
{
    /// <summary>The line's cells; null if it does not fit the columns.</summary>
    string[]? Cut(string line);
}

/// <summary>A table that is boxed, or whose columns are split by spaces. It is copied line for line as delimited text.</summary>
/// <param name="HeaderIndex">How many lines stand above the header.</param>
/// <param name="Cutter">What cuts its lines.</param>
internal sealed record SpacedText(int HeaderIndex, ILineCutter Cutter)
{
    public const char CopyDelimiter = '\t';

    private const int SampleLines = 1_000, MostTitleLines = 12;

    /// <summary>Whether nothing but single spaces shows the columns, so that they could be the words of one.</summary>
    public bool IsGuess => Cutter is SpacedWords { IsGuess: true };

    /// <summary>The table in these first bytes; null if they are better read as <paramref name="delimited"/>.</summary>
    public static SpacedText? Detect(ReadOnlySpan<byte> head, TextLayout delimited, bool isAsked)
    {
        var all = Encoding.UTF8.GetString(head).TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n', SampleLines + 1);
        var lines = all.Length > SampleLines || head.Length == TextLayout.HeadLength ? all[..^1] : all;
        for (var at = 0; at < Math.Min(MostTitleLines, lines.Length - 1); at++)
        {
            if (Ruled(lines[at], lines[at + 1], FirstRow(lines[(at + 2)..])) is { } ruled)
                return new(at, ruled);
        }

        for (var at = 0; at < Math.Min(MostTitleLines, lines.Length - 1); at++)
        {
            var isDelimited = !isAsked && delimited.Names.Length > 1 && delimited.Fits && delimited.HeaderLine <= at + 1;
            if (isDelimited)
                return null;

            // Only a title may be passed over, lest a later row be taken for the header.
            if (at > 0 && SpacedWords.HasFigure(lines[at]))
            {
                if (SpacedWords.HasFigure(lines[at + 1]))
                    return null;
            }
            else if (Unruled(lines[at], lines[(at + 1)..], isAsked) is { } cutter)
            {
                return new(at, cutter);
            }
        }

        return null;
    }

    /// <summary>Whether some of the cells are numbers, and nearly all that are not missing.</summary>
    public static bool AreFigures(IEnumerable<string> cells)
    {
        var values = cells.Select(NumberText.Read).ToList();
        return values.Count(value => value is { IsNumber: true, IsCodeLike: false }) > 4
            * values.Count(value => value.Kind == ValueKind.Text);
    }

    /// <summary>The text with its cells delimited. A line that does not fit stays whole, to be judged as any short row is.</summary>
    public Source Copy(Source text, CancellationToken cancellation) => Spool.Of(text.Name, output =>
    {
        using var reader = new StreamReader(text.Open(), Encoding.UTF8);
        using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        for (var at = 0L; ReadLine(text, reader)?.TrimStart('\uFEFF') is { } line; at++)
        {
            cancellation.ThrowIfCancellationRequested();
            var isWhole = at < HeaderIndex || !IsRow(line);
            var cells = isWhole ? [line.Trim()] : Cutter.Cut(line) ?? [line.Trim()];
            writer.Write(string.Join(CopyDelimiter, cells.Select(Quote)));
            writer.Write('\n');
        }
    });

    private static string? ReadLine(Source text, StreamReader reader)
    {
        try
        {
            return reader.ReadLine();
        }
        catch (DecoderFallbackException)
        {
            throw text.Undecodable();
        }
    }

    private static bool IsRow(string line) => !string.IsNullOrWhiteSpace(line) && !ClientText.IsAny(line);

    private static string FirstRow(string[] lines) => Array.Find(lines, IsRow) ?? "";

    private static ILineCutter? Ruled(string header, string rule, string first)
    {
        if (string.IsNullOrWhiteSpace(header) || ClientText.IsRule(header) || !ClientText.IsRule(rule))
            return null;
        if (BoxedColumns.Under(header, rule) is { } boxed)
            return boxed;

        // A title may be underlined word by word.
        return AlignedColumns.Under(header, rule) is { } aligned && aligned.Cut(first) is not null ? aligned : null;
    }

    private static ILineCutter? Unruled(string header, string[] below, bool isAsked)
    {
        if (string.IsNullOrWhiteSpace(header) || (!header.StartsWith('"') && header.AsSpan().ContainsAny("\t;|"))
            || !header.Any(char.IsLetter))
            return null;
        var words = SpacedWords.Of(header);
        string[] rows = [.. below.TakeWhile(line => !SpacedWords.Of(line).Order().SequenceEqual(words.Order()))
            .Where(IsRow)];

        // A first row without figures may be the header, below a title.
        if (rows.Length == 0
            || (!header.StartsWith('"') && !SpacedWords.HasFigure(rows[0]) && !rows[0].Contains("NA", StringComparison.Ordinal)))
            return null;
        return (header.StartsWith('"') ? null : AlignedColumns.Of(header, rows)) ?? (ILineCutter?)SpacedWords.Of(header, rows, isAsked);
    }

    private static string Quote(string cell) =>
        cell.AsSpan().ContainsAny('"', CopyDelimiter) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
