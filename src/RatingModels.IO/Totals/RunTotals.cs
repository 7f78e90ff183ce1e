namespace RatingModels.IO;

/// <summary>Finds totals by where they stand: each is the sum of a run of rows just above it, or each of a run just below.</summary>
internal sealed class RunTotals
{
    // A run that does not start at another total might have started anywhere.
    private const double LooseStartBits = 2;

    private readonly SumColumn[] columns, measures;
    private readonly int[] rows;

    // For each row, a bit for each column in which it is marked.
    private readonly ulong[] shapes;

    private RunTotals(SumColumn[] columns, int[] rows)
    {
        this.columns = columns;
        this.rows = rows;
        measures = Array.FindAll(columns, column => column.IsMeasure);
        shapes = new ulong[columns[0].Codes.Length];
        foreach (var (at, column) in columns.Where(column => column.HasMarks).Index())
        {
            foreach (var row in rows)
                shapes[row] |= column.Mark(row) == TotalMark.None ? 0 : 1UL << at;
        }
    }

    public static IEnumerable<Finding> Find(SumColumn[] columns, int[] rows) =>
        Orders(columns, rows).SelectMany(order => new RunTotals(columns, order).Find());

    // Each order puts totals after their terms. A pivot table has subtotals above their groups, but its grand total at the foot.
    private static IEnumerable<int[]> Orders(SumColumn[] columns, int[] rows)
    {
        foreach (var order in new[] { rows, [.. Enumerable.Reverse(rows)] })
        {
            yield return order;
            if (Array.Exists(columns, column => column is { IsMeasure: true, IsRising: false } && IsLargest(column, order[0])))
                yield return [.. order[1..], order[0]];
        }

        bool IsLargest(SumColumn column, int first) =>
            Array.TrueForAll(rows, row => row == first || column.Figures[row] < column.Figures[first]);
    }

    private IEnumerable<Finding> Find()
    {
        bool[] ways = Array.Exists(shapes, shape => shape != 0) ? [true, false] : [false];
        foreach (var needsMark in ways)
        {
            foreach (var lead in measures)
            {
                // One column shows which others add up. Together they are less often misled.
                var chain = Follow([lead], needsMark);
                var longer = chain.Sums.FindAll(sum => sum.Terms.Count > 1);
                if (longer.Count == 0)
                    continue;
                SumColumn[] summed = [lead, .. measures.Where(other => other != lead && 2 * longer.Count(other.AddsUp) > longer.Count)];
                yield return Judge(summed.Length > 1 ? Follow(summed, needsMark) : chain, needsMark);
            }
        }
    }

    // Passes down the rows, setting aside each that is the sum of the last so many rows of data.
    private Chain Follow(SumColumn[] summed, bool needsMark)
    {
        var data = new int[rows.Length];
        var count = 0;
        var chain = new Chain();
        var running = Array.ConvertAll(summed, _ => new double[rows.Length + 1]);
        var sizes = new double[rows.Length + 1];
        var isBreak = new bool[rows.Length + 1];
        var lastBreak = 0;
        isBreak[0] = true;
        foreach (var row in rows)
        {
            if ((!needsMark || shapes[row] != 0) && Start(row) is { } start)
            {
                chain.Sums.Add(new(row, new(data, start, count - start)));
                chain.LooseStarts += isBreak[start] ? 0 : 1;
                isBreak[start] = isBreak[count] = true;
                lastBreak = count;
                continue;
            }

            for (var at = 0; at < summed.Length; at++)
                running[at][count + 1] = running[at][count] + summed[at].Figures[row];
            sizes[count + 1] = sizes[count] + Math.Abs(summed[0].Figures[row]);
            data[count++] = row;
        }

        chain.Data = new(data, 0, count);
        return chain;

        int? Start(int row)
        {
            if (Fits(row, lastBreak))
                return lastBreak;

            // Looking back only as far as the figure could reach keeps the pass linear.
            int? loose = null;
            var reach = 3 * Math.Abs(summed[0].Figures[row]);
            for (var start = count - 1; start > 0 && sizes[count] - sizes[start] < reach; start--)
            {
                if (isBreak[start] && Fits(row, start))
                    return start;
                if (needsMark && loose is null && count - start > 1 && Fits(row, start))
                    loose = start;
            }

            return Fits(row, 0) ? 0 : loose;
        }

        bool Fits(int row, int start)
        {
            for (var at = 0; at < summed.Length; at++)
            {
                if (!summed[at].IsNear(summed[at].Figures[row], running[at][count] - running[at][start], count - start))
                    return false;
            }

            // A blank that the terms have too sets nothing apart.
            return start < count && (!needsMark || (shapes[row] & ~(shapes[data[start]] & shapes[data[count - 1]])) != 0);
        }
    }

    private Finding Judge(Chain chain, bool needsMark)
    {
        var covered = chain.Sums.SelectMany(sum => sum.Terms).ToHashSet();
        var totalShapes = chain.Sums.Select(sum => shapes[sum.Row]).ToHashSet();
        List<int> misses = needsMark ? [.. chain.Data.Where(row => totalShapes.Contains(shapes[row]) && !covered.Contains(row))] : [];
        if (chain.Sums.Count == 0 || chain.Sums.Count < misses.Count)
            return Finding.None;
        if (!needsMark && !HasOwnLabels(chain, covered.Count))
            return Unlabelled(chain);
        var mark = needsMark ? chain.Sums.Min(sum => columns.Max(column => column.Mark(sum.Row))) : TotalMark.None;
        return new(chain.Sums, misses, mark, Evidence.Of(chain.Sums, measures, chain.Data.Count) - (LooseStartBits * chain.LooseStarts));
    }

    // A grand total under a code such as 99 looks like any other row, so it can be named but not left out.
    private Finding Unlabelled(Chain chain)
    {
        if (chain.Sums is not [{ Terms.Count: > 2 } sum] || sum.Terms.Count < chain.Data.Count)
            return Finding.None;
        var bits = Evidence.Of(chain.Sums, measures, chain.Data.Count);
        return new(chain.Sums, [], TotalMark.None, Math.Min(bits, Finding.Suspicion(TotalMark.None)));
    }

    // With no mark to go by, the totals must cover most of the table, and have labels that no row of data has.
    private bool HasOwnLabels(Chain chain, int covered)
    {
        if (2 * covered <= chain.Data.Count)
            return false;
        var keys = columns.Where(column => !column.IsNumeric || column.HasMarks || column.Labels.Count <= rows.Length / 2)
            .Select(column => (Column: column, InData: chain.Data.Select(row => column.Codes[row]).ToHashSet())).ToList();
        static bool IsOwn((SumColumn Column, HashSet<int> InData) key, SumRow sum) => !key.InData.Contains(key.Column.Codes[sum.Row]);
        if (!chain.Sums.TrueForAll(sum => keys.Exists(key => IsOwn(key, sum))))
            return false;

        // A policy's later years repeat its first, and among so many copies some rows add up by chance. Real subtotals are then
        // labelled in the same column as the copies, and not merely by a row's identifier.
        var subtotals = chain.Sums.FindAll(sum => sum.Terms.Count < chain.Data.Count);
        return 4 * subtotals.Count(sum => sum.Terms.Count == 1) <= subtotals.Count + 3 || keys.Exists(key =>
            key.Column.Labels.Count < key.Column.Codes.Length && subtotals.TrueForAll(sum => IsOwn(key, sum)));
    }

    private sealed class Chain
    {
        public List<SumRow> Sums { get; } = [];

        public ArraySegment<int> Data { get; set; }

        public int LooseStarts { get; set; }
    }
}
