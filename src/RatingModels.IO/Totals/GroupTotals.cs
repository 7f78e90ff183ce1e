using System.Numerics;

namespace RatingModels.IO;

/// <summary>
/// Finds totals by their keys, in any order of rows, as ROLLUP, CUBE and GROUPING SETS write them. The rows that are summed over
/// the same keys form a grouping set, and each must be the sum of the data that agree with it in the other keys.
/// </summary>
internal sealed class GroupTotals(GroupingKeys keys, int[] allRows, bool poolsEvidence)
{
    private const int MostSets = 64;

    // A group has at most one row that looks like its total for each grouping set.
    private const int MostLookalikes = 16;

    private readonly List<SumRow> sums = [];
    private readonly List<ulong> accepted = [];
    private readonly HashSet<string> provenLabels = [];
    private int[] rows = allRows;
    private bool hasPooled;

    public static IEnumerable<Finding> Find(SumColumn[] columns, int[] rows)
    {
        foreach (var keys in GroupingKeys.Guesses(columns, rows).Where(keys => keys.Measures.Length > 0))
        {
            // Sets that prove little alone may prove much together, but one that is mere chance would hide the totals above it.
            var search = new GroupTotals(keys, rows, poolsEvidence: true);
            yield return search.Find();
            if (search.hasPooled)
                yield return new GroupTotals(keys, rows, poolsEvidence: false).Find();
        }
    }

    // The finest sets go first, so that what is left beneath each is data.
    private Finding Find()
    {
        var (taken, others) = (new List<Finding>(), new List<Finding>());
        var sets = rows.CountBy(keys.Mask).Select(set => set.Key).Where(over => over != 0).ToList();
        if (sets.Count > MostSets)
            sets = [.. rows.OrderByDescending(Size()).Select(keys.Mask).Where(over => over != 0).Distinct().Take(MostSets)];
        foreach (var level in sets.GroupBy(BitOperations.PopCount).OrderBy(level => level.Key))
        {
            foreach (var over in level.Order())
            {
                var finding = Judge(over, out var isComplete);
                var isPooled = poolsEvidence && isComplete && finding.Verdict != Verdict.Totals && finding.Mark != TotalMark.None;
                hasPooled |= isPooled;
                if (isPooled || finding.Verdict == Verdict.Totals)
                    Accept(over, finding, taken);
                else
                    others.Add(finding);
            }

            foreach (var over in accepted)
                TakeTotalsOfMissingLevels(over);
        }

        return Finding.Best(taken.Count == 0
            ? [.. others, RivalSets()]
            : [.. others, new(sums, [], taken.Max(set => set.Mark), taken.Sum(set => Math.Max(0, set.Bits)))]);
    }

    private Func<int, double> Size()
    {
        var totals = Array.ConvertAll(keys.Measures, measure => measure.Figures.Sum(Math.Abs));
        return row => keys.Measures.Select((measure, at) => Math.Abs(measure.Figures[row]) / totals[at]).Sum();
    }

    private Finding Judge(ulong over, out bool isComplete)
    {
        isComplete = false;
        var groups = Groups(over, row => keys.Mask(row) == over);
        if (groups.Count == 0 || 2 * groups.Count(group => group.Parts.Count + group.Lookalikes.Count > 1) < groups.Count)
            return Finding.None;
        var beneath = rows.Count(row => (keys.Mask(row) & ~over) == 0);
        var best = keys.Measures.Select(lead => Judge(over, groups, lead, beneath)).MaxBy(one => (one.Verdict, one.Sums.Count, one.Bits))!;
        isComplete = best.Sums.Count > 0 && best.Bits > 0 && best.Misses.Count == 0
            && best.Sums.Sum(sum => sum.Terms.Count + 1) == beneath;
        return best;
    }

    private Finding Judge(ulong over, List<Group> groups, SumColumn lead, int beneath)
    {
        var found = new List<SumRow>();
        var misses = new List<int>();
        foreach (var group in groups)
        {
            if (TotalOf(group, [lead]) is { } sum)
                found.Add(sum);
            else
                misses.Add(group.Lookalikes[0]);
            if (2 * misses.Count > groups.Count)
                return Finding.None;
        }

        // A blank that most of the terms have too sets nothing apart.
        var isSetApart = 2 * groups.Sum(group => group.Parts.Count) >= found.Sum(sum => sum.Terms.Count);
        var mark = isSetApart ? found.Min(sum => MarkOf(sum.Row, over)) : TotalMark.None;

        // Totals of one row each are copies. They raise a doubt, which a total above them may settle.
        var areCopies = found.TrueForAll(sum => sum.Terms.Count == 1) && found.DistinctBy(sum => lead.Codes[sum.Row]).Count() > 1
            && 2 * found.Count == beneath && keys.Measures.All(measure => measure.IsRising || found.TrueForAll(measure.AddsUp));
        return new(found, misses, mark, areCopies && mark != TotalMark.None
            ? Finding.Suspicion(mark)
            : Evidence.Of(found, keys.Measures, beneath - found.Count));
    }

    private TotalMark MarkOf(int row, ulong over) =>
        keys.Mark(row, over) is var mark && mark == TotalMark.None && keys.Labels(row, over).Any(provenLabels.Contains)
            ? TotalMark.Blank
            : mark;

    private void Accept(ulong over, Finding finding, List<Finding> taken)
    {
        taken.Add(finding);
        accepted.Add(over);
        provenLabels.UnionWith(keys.Labels(finding.Sums[0].Row, over));
        Remove(finding.Sums);
    }

    // The total of a level that is itself missing looks like a total of a higher order.
    private void TakeTotalsOfMissingLevels(ulong over)
    {
        var summed = Array.FindAll(keys.Measures, measure => sums.TrueForAll(measure.AddsUp));
        var groups = Groups(over, row => summed.Length > 0 && keys.Mask(row) != over && (keys.Mask(row) & over) == over);
        Remove([.. groups.Select(group => TotalOf(group, summed)).OfType<SumRow>()]);
    }

    private void Remove(IReadOnlyList<SumRow> found)
    {
        var totals = found.Select(sum => sum.Row).ToHashSet();
        sums.AddRange(found);
        rows = Array.FindAll(rows, row => !totals.Contains(row));
    }

    private List<Group> Groups(ulong over, Predicate<int> mayBeTotal)
    {
        var groups = new Dictionary<int, Group>(keys.Ignoring(over));
        foreach (var row in Array.FindAll(rows, mayBeTotal))
            groups.TryAdd(row, new([], []));
        foreach (var row in groups.Count > 0 ? rows : [])
        {
            if (groups.TryGetValue(row, out var group))
                ((keys.Mask(row) & over) == over ? group.Lookalikes : group.Parts).Add(row);
        }

        // Of a row and its copy, the total is the one that is more plainly marked.
        return [.. groups.Values.Select(group => group.Lookalikes.Count is > 1 and <= MostLookalikes
            ? group with { Lookalikes = [.. group.Lookalikes.OrderByDescending(keys.MarkCount)] }
            : group)];
    }

    // The other lookalikes may all be data with a missing level, or all be other totals, or one of them may be data.
    private static SumRow? TotalOf(Group group, SumColumn[] summed)
    {
        var (parts, alike) = (group.Parts.ToArray(), group.Lookalikes.ToArray());
        var ofParts = Array.ConvertAll(summed, column => column.Total(parts));
        var ofAll = summed.Select((column, at) => ofParts[at] + column.Total(alike)).ToArray();
        bool Fits(int row, int terms, Func<int, double> total) =>
            terms > 0 && Enumerable.Range(0, summed.Length).All(at => summed[at].IsNear(summed[at].Figures[row], total(at), terms));

        foreach (var row in alike.Where(row => Fits(row, parts.Length + alike.Length - 1, at => ofAll[at] - summed[at].Figures[row])))
            return new(row, parts.Concat(alike.Where(other => other != row)).ToArray());
        if (alike.Length is 1 or > MostLookalikes)
            return null;
        foreach (var row in alike)
        {
            foreach (var other in alike.Where(other =>
                other != row && Fits(row, parts.Length + 1, at => ofParts[at] + summed[at].Figures[other])))
                return new(row, parts.Append(other).ToArray());
        }

        return alike.Where(row => Fits(row, parts.Length, at => ofParts[at])).Select(row => new SumRow(row, parts)).FirstOrDefault();
    }

    // GROUPING SETS ((area), (cover)) gives the same business twice, with no rows of detail to keep.
    private Finding RivalSets()
    {
        var sets = rows.GroupBy(keys.Mask).Where(set => set.Key != 0 && keys.Mark(set.First(), set.Key) != TotalMark.None)
            .Select(set => (Over: set.Key, Rows: set.ToArray())).Where(set => set.Rows.Length > 1)
            .OrderByDescending(set => set.Rows.Length).Take(MostLookalikes).ToList();
        return Finding.Best(
            from first in sets
            from second in sets
            where first.Over < second.Over && (first.Over & ~second.Over) != 0
            let bits = Evidence.OfEqualTotals(first.Rows, second.Rows, keys.Measures)
            select new Finding([.. second.Rows.Select(row => new SumRow(row, first.Rows))], [first.Rows[0]], TotalMark.Blank, bits));
    }

    /// <summary>Rows that agree in the keys that are kept: those that look like their total, and the rest.</summary>
    private sealed record Group(List<int> Lookalikes, List<int> Parts);
}
