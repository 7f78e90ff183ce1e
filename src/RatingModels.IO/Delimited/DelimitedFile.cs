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

    public DelimitedFile(Source source, ReadOptions options, int chunkSize = 1 << 20)
    {
        var warnings = new List<Warning>();
        (text, var encoding) = Decoding.ToUtf8(source, options, warnings);
        var head = text.Head(TextLayout.HeadLength);
        layout = TextLayout.Detect(text, head, options.Delimiter, options.MayBeEmpty);
        Form = new("delimited text", encoding, layout.Names.Length > 1 ? layout.Delimiter : null, layout.HeaderLine);
        if (layout.SkipsFigures)
            warnings.Add(new("title-rows", Invariant($"{Name}: line {layout.HeaderLine} is the header; the lines above are left out.")));
        (workers, this.chunkSize, isSmall, Warnings) = (options.Workers, chunkSize, head.Length < chunkSize, warnings);
    }

    public string Name => text.Name;

    public FileForm Form { get; }

    public string[] Headings => layout.Names;

    public IReadOnlyList<Warning> Warnings { get; }

    public char? UsualDecimalMark => layout.Delimiter == ',' ? '.' : null;

    public IEnumerable<RowBlock> Blocks(int[] fields)
    {
        if (layout.DataLine == 0)
            yield break;
        using var chunker = new Chunker(text, layout, chunkSize);
        var idle = new ConcurrentStack<BlockParser>();
        while (ParseSome(chunker, idle, fields) is { Count: > 0 } outcomes)
        {
            foreach (var outcome in outcomes)
            {
                if ((outcome.Block ?? throw outcome.Refusal!) is { Rows: > 0 } block)
                    yield return block;
            }
        }
    }

    public IEnumerable<RowBlock> Top(int rows) => RowBlock.Take(SmallBlocks(), rows);

    private IEnumerable<RowBlock> SmallBlocks()
    {
        if (layout.DataLine == 0)
            yield break;
        using var chunker = new Chunker(text, layout, Math.Min(chunkSize, 1 << 16));
        var parser = new BlockParser(text, layout, [.. Enumerable.Range(0, Headings.Length)]);
        while (chunker.Next(ref parser.Buffer) is { } chunk)
        {
            if (parser.Parse(chunk) is { Rows: > 0 } block)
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

                outcome.Block = next is { } chunk ? parser.Parse(chunk) : null;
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
        public RowBlock? Block { get; set; }

        public RefusalException? Refusal { get; set; }
    }
}
