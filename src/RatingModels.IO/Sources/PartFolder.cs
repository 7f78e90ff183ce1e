using System.IO.Compression;

namespace RatingModels.IO;

/// <summary>A folder of part files as one table, whose last columns are the keys of its <c>key=value</c> folders.</summary>
internal sealed class PartFolder : IRowSource
{
    private readonly List<PartRows> parts;
    private readonly Warning[] warnings;

    public PartFolder(string folder, ReadOptions options)
    {
        Name = Path.TrimEndingDirectorySeparator(folder);
        var listed = PartListing.Of(Name);
        var opened = new List<(Part Part, IRowSource Rows)>();
        foreach (var part in listed)
        {
            options.Workers.Cancellation.ThrowIfCancellationRequested();
            var source = Source.OfFile(part.Path);
            if (!IsEmpty(source))
                opened.Add((part, Formats.Open(source, options with { MayBeEmpty = true })));
        }

        if (opened is not [var (firstPart, first), ..])
            throw PartListing.Refusal(Name, "every part is empty. Export the table again, with its data.");
        var keys = firstPart.Keys.Select(key => key.Key).Where(key => !first.Headings.Any(heading => Names.Match(heading, key)));
        Headings = [.. first.Headings, .. keys];
        Form = new($"folder of {first.Form.Format.Replace(" file", "", StringComparison.Ordinal)} parts", first.Form.Encoding,
            first.Form.Delimiter);
        UsualDecimalMark = first.UsualDecimalMark;
        parts = opened.ConvertAll(one => new PartRows(one.Part, one.Rows, Headings, options.DecimalMark));
        foreach (var part in parts)
            part.RequireLike(parts[0]);
        Parts = new(Name, opened.ConvertAll(one => one.Part.Name), first.LineWord);
        LineWord = parts.Count > 1 ? $"joined {first.LineWord}" : first.LineWord;

        // Files that people named may be versions of one another.
        warnings = listed.Count > 1 && firstPart.Keys.Length == 0 && !listed.Exists(part => Part.IsWritersName(part.Name))
            ? [new("files-joined", $"{Name}: these files are read as one table: {Names.List(listed.Select(part => part.Name), 20)}. "
                + "Check that no rows are in more than one of them.")]
            : [];
    }

    public string Name { get; }

    public string LineWord { get; }

    public PartLines Parts { get; }

    public string[] Headings { get; }

    public FileForm Form { get; }

    public IReadOnlyList<Warning> Warnings =>
        [.. warnings, .. parts.SelectMany(part => part.Warnings).GroupBy(warning => warning.Code).Select(Summary)];

    public char? UsualDecimalMark { get; }

    public IEnumerable<RowBlock> Blocks(int[] fields) => Join(part => part.Blocks(fields));

    // A part that has more rows than are wanted is left before its end is noted.
    public IEnumerable<RowBlock> Top(int rows) => RowBlock.Take(Join(part => part.Top(rows)), rows);

    private static Warning Summary(IEnumerable<Warning> alike) => alike.Count() is > 1 and var count
        ? new(alike.First().Code, Invariant($"{alike.First().Message} The like holds for {count:N0} parts in all."))
        : alike.First();

    // Spark writes a task without rows as no bytes, or as a gzip of none.
    private static bool IsEmpty(Source source)
    {
        var head = source.Head(64);
        if (head.Span is not [0x1f, 0x8b, .., 0, 0, 0, 0, 0, 0, 0, 0] || head.Length == 64)
            return head.IsEmpty;
        using var unpacked = new GZipStream(source.Open(), CompressionMode.Decompress);
        return Formats.Decode(source, "archive", unpacked.ReadByte) < 0;
    }

    private IEnumerable<RowBlock> Join(Func<PartRows, IEnumerable<RowBlock>> blocksOf)
    {
        foreach (var (at, part) in parts.Index())
        {
            var lastLine = 0L;
            foreach (var block in blocksOf(part))
            {
                lastLine = block.LastLine;
                yield return block with { Lines = block.Lines.After(Parts.Before(at)) };
            }

            Parts.End(at, lastLine);
        }
    }
}
