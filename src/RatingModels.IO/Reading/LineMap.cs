using System.Runtime.CompilerServices;

namespace RatingModels.IO;

/// <summary>The line on which each row starts. Only the rows that do not follow on from the line before are stored.</summary>
internal sealed class LineMap
{
    private readonly List<int> rows = [];
    private readonly List<long> leads = [];
    private long lead = long.MinValue;

    /// <summary>The map of the blocks' rows, one after another.</summary>
    public static LineMap Join(IEnumerable<RowBlock> blocks)
    {
        var joined = new LineMap();
        var start = 0;
        foreach (var block in blocks)
        {
            foreach (var row in block.Lines.rows)
                joined.Add(start + row, block.Lines.Line(row));
            start = checked(start + block.Rows);
        }

        return joined;
    }

    /// <summary>Notes a row's line. Rows come in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, long line)
    {
        if (line - row == lead)
            return;
        rows.Add(row);
        leads.Add(lead = line - row);
    }

    /// <summary>The same rows, with so many more lines before them.</summary>
    public LineMap After(long lines)
    {
        var moved = new LineMap();
        foreach (var row in rows)
            moved.Add(row, Line(row) + lines);
        return moved;
    }

    public long Line(int row) => row + leads[rows.BinarySearch(row) is var at && at >= 0 ? at : ~at - 1];
}
