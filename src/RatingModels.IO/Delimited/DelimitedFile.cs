using System.Collections.Concurrent;

namespace RatingModels.IO;

/// <summary>Delimited text whose encoding and layout are known, ready to give its rows in blocks as often as they are wanted.</summary>
internal sealed class DelimitedFile : IRowSource
{
    private const int BlocksPerThread = 16;
    private readonly Source text;
    private readonly TextLayout layout;
    private readonly Workers workers;
    private readonly int chunkSize;
    private readonly bool isSmall;
    private readonly List<Warning> warnings = [];
    private List<Warning> leftOut = [];

    public DelimitedFile(Source source, ReadOptions options, int chunkSize = 1 << 20)
    {
        (text, var encoding) = Decoding.ToUtf8(source, options, warnings);
        var head = text.Head(TextLayout.HeadLength);
        layout = TextLayout.Detect(text, head, options.Delimiter);
        Form = new("delimited text", encoding, layout.Names.Length > 1 ? layout.Delimiter : null, layout.HeaderLine);
        var mayBeSpaced = options.Delimiter is null ? !layout.IsPlain
            : options.Delimiter == ' ' && (!layout.IsPlain || layout.Names.AsSpan(1).Contains(""));
        if (mayBeSpaced && SpacedText.Detect(head.Span, layout, isAsked: options.Delimiter is not null) is { } spaced)
        {
            text = spaced.Copy(text, options.Workers.Cancellation);
            layout = TextLayout.Detect(text, text.Head(TextLayout.HeadLength), SpacedText.CopyDelimiter);
            layout.IsCopy = true;
            Form = Form with { Delimiter = spaced.Cutter is BoxedColumns ? '|' : ' ', HeaderLine = layout.HeaderLine };
            if (spaced.IsGuess)
            {
                warnings.Add(new("split-by-spaces", $"{Name}: each line is split at its spaces, into {Names.List(Headings)}. "
                    + $"To confirm that, give {Setting.Delimiter.To("space")}; "
                + $"if the file has one column, give {Setting.Delimiter.To("tab")}."));
            }
        }

        layout.Check(text, head.Length, options.MayBeEmpty);
        if (layout.MayHaveRowNames)
        {
            var reading = Headings.Length > layout.Header.Fields.Length ? "R's row names" : $"'{Headings[0]}'";
            warnings.Add(new("row-names", $"{Name}: the rows are numbered, and have one more field than the header, the last being empty. "
                + $"The numbers are read as {reading}. If that is wrong, the columns have slipped: {RowNames.Remedy}."));
        }

        if (layout.SkipsFigures)
            warnings.Add(new("title-rows", Invariant($"{Name}: line {layout.HeaderLine} is the header; the lines above are left out.")));
        workers = options.Workers;
        this.chunkSize = chunkSize;
        isSmall = head.Length < chunkSize;
    }

    public string Name => text.Name;

    public FileForm Form { get; }

    public string[] Headings => layout.Names;

    /// <summary>Those of lines left out below the header are known once the blocks have been read to the end.</summary>
    public IReadOnlyList<Warning> Warnings => [.. warnings, .. leftOut];

    public char? UsualDecimalMark => layout.Delimiter == ',' ? '.' : null;

    public IEnumerable<RowBlock> Blocks(int[] fields)
    {
        if (layout.DataLine == 0)
            yield break;
        using var chunker = new Chunker(text, layout, chunkSize);
        var idle = new ConcurrentStack<BlockParser>();
        var log = new AsideLog(text, layout);
        while (ParseSome(chunker, idle, fields) is { Count: > 0 } outcomes)
        {
            foreach (var outcome in outcomes)
            {
                if (log.Add(outcome.Chunk ?? throw outcome.Refusal!) is { Rows: > 0 } block)
                    yield return block;
            }
        }

        leftOut = log.Finish();
    }

    public IEnumerable<RowBlock> Top(int rows) => RowBlock.Take(SmallBlocks(), rows);

    private IEnumerable<RowBlock> SmallBlocks()
    {
        if (layout.DataLine == 0)
            yield break;
        using var chunker = new Chunker(text, layout, Math.Min(chunkSize, 1 << 16));
        var parser = new BlockParser(text, layout, [.. Enumerable.Range(0, Headings.Length)]);
        var log = new AsideLog(text, layout);
        while (chunker.Next(ref parser.Buffer) is { } chunk)
        {
            if (log.Add(parser.Parse(chunk)) is { Rows: > 0 } block)
                yield return block;
        }
    }

    // Outcomes stand in the order of the file, so the fault reported is the first whatever the threads did.
    private List<Outcome> ParseSome(Chunker chunker, ConcurrentStack<BlockParser> idle, int[] fields)
    {
        var outcomes = new List<Outcome>();
        workers.Run(BlocksPerThread * Math.Min(workers.Threads, 8), _ =>
        {
            var parser = idle.TryPop(out var free) ? free : new BlockParser(text, layout, fields);
            var outcome = new Outcome();
            try
            {
                Chunk? next;
                lock (outcomes)
                {
                    outcomes.Add(outcome);
                    next = chunker.Next(ref parser.Buffer);
                    if (next is null)
                        outcomes.Remove(outcome);
                }

                outcome.Chunk = next is { } chunk ? parser.Parse(chunk) : null;
            }
            catch (RefusalException refusal)
            {
                outcome.Refusal = refusal;
            }

            idle.Push(parser);
        }, isSmall);
        return outcomes;
    }

    private sealed class Outcome
    {
        public ParsedChunk? Chunk { get; set; }

        public RefusalException? Refusal { get; set; }
    }
}
