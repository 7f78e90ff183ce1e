namespace RatingModels.IO;

/// <summary>
/// What one pass over every column of a file finds, in bounded memory: each column's type, the decimal mark and any total
/// row.
/// </summary>
internal sealed class Survey
{
    public Survey(IRowSource source, Func<int[], IEnumerable<RowBlock>> blocks, ReadOptions options)
    {
        var tallies = Array.ConvertAll(source.Headings, _ => new Tally());
        RowBlock? last = null;
        foreach (var block in blocks([.. Enumerable.Range(0, tallies.Length)]))
        {
            if (last is not null)
                Add(last);
            last = block;
        }

        Tallies = tallies;
        if (last is null && options.MayBeEmpty)
            return;
        if (last is null)
            throw new RefusalException($"{source.Name}: there are no rows. Export the file again, with its data.") { File = source.Name };

        // The last row is held back until the sums of the others have shown what it is.
        Add(last.WithoutLastRow());
        LastRow = (last.LastRow, last.LastLine);
        var isTotal = !options.KeepTotals && LastRowTotal.IsTotal(last.LastRow, tallies, options.DecimalMark);
        Warning = options.KeepTotals
            ? null
            : LastRowTotal.Describe($"{source.Name}, {source.Place(last.LastLine)}", last, tallies, isTotal);
        if (isTotal)
            TotalLine = last.LastLine;
        for (var field = 0; !isTotal && field < tallies.Length; field++)
            tallies[field].Add(Piece.Of(last.LastRow[field]), _ => last.LastLine);

        DecimalMark = Tally.OfFile(tallies, source.UsualDecimalMark);

        void Add(RowBlock block) =>
            options.Workers.Run(tallies.Length, field => tallies[field].Add(block.Pieces[field], block.Lines.Line), block.Rows < 2000);
    }

    /// <summary>The tally of each field.</summary>
    public IReadOnlyList<Tally> Tallies { get; }

    /// <summary>The mark for a column that leaves its own open; null if the file does too.</summary>
    public char? DecimalMark { get; }

    /// <summary>The last row, total or not; null if there are no rows.</summary>
    public (string[] Fields, long Line)? LastRow { get; }

    /// <summary>The line of the total row, which is left out.</summary>
    public long? TotalLine { get; }

    /// <summary>What must be said of the last row.</summary>
    public Warning? Warning { get; }
}
