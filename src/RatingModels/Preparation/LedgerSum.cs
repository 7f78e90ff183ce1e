namespace RatingModels;

/// <summary>Adds up the ledgers of the parts of a file in bounded memory. Every part has the same entries, in the same order.</summary>
internal sealed class LedgerSum
{
    /// <summary>Of each kind of doubtful row, the most that are listed.</summary>
    public const int MostListed = 100_000;

    private readonly List<(DataLine Line, bool IsOptional)> lines = [];
    private readonly List<DoubtSum> doubts = [];
    private readonly List<Warning> warnings = [];

    /// <inheritdoc cref="Ledger.YearLong"/>
    public YearLongTerms YearLong { get; private set; }

    public void Add(Ledger part)
    {
        foreach (var (at, entry) in part.PolicyLines.Index())
        {
            if (at == lines.Count)
                lines.Add(entry);
            else
                lines[at] = entry with { Line = Sum(lines[at].Line, entry.Line) };
        }

        foreach (var (at, doubt) in part.Doubts.Index())
        {
            if (at == doubts.Count)
                doubts.Add(new());
            doubts[at].Add(doubt);
        }

        warnings.AddRange([.. part.Warnings.Except(warnings)]);
        YearLong = new(YearLong.Exact + part.YearLong.Exact, YearLong.DayOut + part.YearLong.DayOut);
    }

    /// <summary>Enters the totals in the ledger of the whole file.</summary>
    public void WriteTo(Ledger whole)
    {
        whole.Warnings.AddRange(warnings);
        foreach (var (line, isOptional) in lines)
            whole.Add(line, isOptional);
        foreach (var doubt in doubts.Select(doubt => doubt.Total()).OfType<RowDoubt>())
            whole.Add(doubt);
    }

    private static DataLine Sum(DataLine first, DataLine second) =>
        first with { Rows = first.Rows + second.Rows, Exposure = first.Exposure + second.Exposure };

    private sealed class DoubtSum
    {
        // The last line is on top, to make way for an earlier one.
        private readonly PriorityQueue<string, long> listed = new(Comparer<long>.Create((x, y) => y.CompareTo(x)));
        private RowDoubt? first;
        private long firstLine = long.MaxValue;
        private long count;

        public void Add(RowDoubt doubt)
        {
            count += doubt.Count;
            var keys = doubt.Key is null || doubt.Rows.Count == 0 ? null : doubt.Data[doubt.Key];
            foreach (var row in doubt.Rows)
            {
                var line = doubt.Data.Line(row);
                if (line < firstLine)
                {
                    firstLine = line;
                    first = doubt with { Data = doubt.Data.OtherRows([], []), Rows = [] };
                }

                if (listed.Count < MostListed)
                    listed.Enqueue(keys?.Text(row) ?? "", line);
                else
                    listed.EnqueueDequeue(keys?.Text(row) ?? "", line);
            }
        }

        public RowDoubt? Total()
        {
            if (first is null)
                return null;
            var rows = listed.UnorderedItems.OrderBy(row => row.Priority).ToList();
            Column[] keys = first.Key is null ? [] : [Column.OfText(first.Key, rows.Select(row => row.Element))];
            var warning = first.Warning;
            return first with
            {
                Data = first.Data.OtherRows(keys, [.. rows.Select(row => row.Priority)]),
                Rows = [.. Enumerable.Range(0, rows.Count)],
                Count = count,
                Warning = all => warning(all) + (all > MostListed ? Invariant($" Only the first {MostListed:N0} are listed.") : ""),
            };
        }
    }
}
