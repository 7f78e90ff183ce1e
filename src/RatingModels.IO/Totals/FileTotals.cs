namespace RatingModels.IO;

/// <summary>
/// A file's rows, less the totals that arithmetic has found. A short file is always searched. A long one is searched only on
/// some sign of totals, since that takes a pass over all its columns and the memory to hold them.
/// </summary>
internal sealed class FileTotals(IRowSource source, ReadOptions options) : IRowSource
{
    private const int ShortRows = 1_000, MostCells = 10_000_000;
    private HashSet<long> lines = [];
    private TotalsByArithmetic? totals;
    private long[] suspectLines = [];
    private bool hasLooked, hasArithmeticSign, isTooLarge, hasSearched = options.KeepTotals;

    public string Name => source.Name;

    public string LineWord => source.LineWord;

    public PartLines? Parts => source.Parts;

    public string[] Headings => source.Headings;

    public FileForm Form => source.Form;

    public IReadOnlyList<Warning> Warnings => source.Warnings;

    public char? UsualDecimalMark => source.UsualDecimalMark;

    /// <summary>How many rows are left out.</summary>
    public int Count => lines.Count;

    public IEnumerable<RowBlock> Blocks(int[] fields) => lines.Count == 0
        ? source.Blocks(fields)
        : source.Blocks(fields).Select(block => block.Without(lines)).Where(block => block.Rows > 0);

    /// <summary>Looks once, given the file's last row. It is true if rows are left out from now on.</summary>
    public bool FindsFromEnds(string[] lastRow, long lastLine)
    {
        if (hasLooked || hasSearched)
            return false;
        hasLooked = true;
        if (Top() is not { } top)
            return false;
        if (top.Sum(block => block.Rows) <= ShortRows)
            return Search(top);

        var lastLines = new LineMap();
        lastLines.Add(0, lastLine);
        var ends = Table([.. top, new(Array.ConvertAll(lastRow, Piece.Of), 1, lastLines, lastRow)]);
        var signs = new TotalSigns(ends);
        suspectLines = Array.ConvertAll(signs.Suspects, ends.Line);
        hasArithmeticSign = signs.AddUp;
        return signs.AreSeen && SearchAll();
    }

    /// <summary>Looks if some column seems to hold its own total. It is true if rows are left out from now on.</summary>
    public bool FindsFromSums(IEnumerable<Tally> tallies)
    {
        // In one column alone, a great claim may be as large as that.
        if (!tallies.Any(tally => tally.MayHoldItsTotal) && tallies.Count(tally => tally.MayHoldTotalOfMost) < 2)
            return false;
        hasArithmeticSign = true;
        return SearchAll();
    }

    /// <summary>What must be said of totals, given the lines that were left out for their labels.</summary>
    /// <exception cref="RefusalException">The file has totals, and is too large to search.</exception>
    public IEnumerable<Warning> Describe(IReadOnlySet<long> leftOut)
    {
        if (!isTooLarge)
            return totals?.Warnings(leftOut) ?? [];
        var kept = suspectLines.Where(line => !leftOut.Contains(line)).Select(source.Place).ToList();
        var message = $"{Name}{(kept.Count > 0 ? ", " : "")}{Names.List(kept)}: some rows may be totals of others, "
            + Invariant($"but a file of over {MostCells:N0} values is too large to search for them. ")
            + $"Export the rows of detail alone; or, if every row is data, give {Setting.KeepTotals}.";
        if (kept.Count > 0 && hasArithmeticSign)
            throw new RefusalException(message) { File = Name };
        return kept.Count == 0 && leftOut.Count > 0 ? [] : [new("total-row-kept", message)];
    }

    private bool SearchAll()
    {
        if (hasSearched)
            return false;
        hasSearched = true;
        options.Workers.Report($"Checking {Path.GetFileName(Name)}");
        var blocks = new List<RowBlock>();
        var cells = 0L;
        foreach (var block in source.Blocks([.. Enumerable.Range(0, Headings.Length)]))
        {
            cells += (long)block.Rows * Headings.Length;
            isTooLarge = cells > MostCells;
            if (isTooLarge)
                return false;
            blocks.Add(block);
        }

        return Search(blocks);
    }

    // A value that cannot be read stops only those who read its column.
    private List<RowBlock>? Top()
    {
        try
        {
            return [.. source.Top(ShortRows + 1)];
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private bool Search(List<RowBlock> blocks)
    {
        var table = Table(blocks);
        hasSearched = true;
        totals = new(table, options.Workers.Cancellation);
        lines = [.. totals.Rows.Select(table.Line)];
        return lines.Count > 0;
    }

    private Dataset Table(List<RowBlock> blocks)
    {
        var map = LineMap.Join(blocks);
        var pieces = Headings.Select((_, field) => Piece.Join([.. blocks.Select(block => block.Pieces[field])], int.MaxValue)!).ToArray();
        var tallies = Array.ConvertAll(pieces, piece => Tally.Of([piece], map));
        var usualMark = Tally.Agreed(tallies) ?? UsualDecimalMark ?? '.';
        Column[] columns = [.. tallies.Select((tally, field) =>
            new ColumnType(Headings[field], tally.IsNumeric, options.DecimalMark ?? tally.DecimalMark ?? usualMark, null)
                .Coded(pieces[field]))];
        return new(columns, blocks.Sum(block => block.Rows), Name, map.Line) { LineWord = LineWord, Parts = Parts };
    }
}
