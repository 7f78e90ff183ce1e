using System.Runtime.InteropServices;

namespace RatingModels.Studies;

/// <summary>Condenses the parts of a prepared table by a plan, in memory that follows the cells and the rows with claims.</summary>
internal sealed class Condenser(CellPlan plan)
{
    private readonly Dictionary<string, int> cells = [];
    private readonly OrderedDictionary<string, KeptColumn> columns = [];
    private readonly List<KeptRow> rows = [];
    private readonly Dictionary<int, string> strayVolumes = [];
    private Dataset latest = new();

    /// <summary>The rows of the condensed table so far.</summary>
    public int Count => rows.Count;

    /// <summary>The rows that they stand for.</summary>
    public long RowsTaken { get; private set; }

    /// <summary>
    /// Takes the next rows, of which some have claims in another file, and returns the number of the row that each joins.
    /// </summary>
    public int[] Add(Dataset part, bool[] hasClaims)
    {
        var volume = plan.Volume is null ? null : part[plan.Volume];
        var volumes = volume?.Numbers() ?? part.Counts();
        var keys = Keys(part, volumes);
        var cellOf = cells.GetAlternateLookup<ReadOnlySpan<char>>();
        var key = new int[keys.Length];
        var numbers = new int[part.RowCount];
        for (var row = 0; row < numbers.Length; row++)
        {
            for (var at = 0; at < key.Length; at++)
                key[at] = keys[at][row];
            var number = rows.Count;
            if (!hasClaims[row] && !key.AsSpan().Contains(CellKeys.Alone))
            {
                // A cell's codes are looked up as text, which needs no object for a cell that is known.
                ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cellOf, MemoryMarshal.Cast<int, char>(key), out var isKnown);
                number = isKnown ? cell : cell = number;
            }

            if (double.IsNaN(volumes[row]))
                strayVolumes[number] = volume!.Text(row);
            Join(number, row, part.Line(row), volumes[row]);
            numbers[row] = number;
        }

        latest = part;
        RowsTaken += part.RowCount;
        return numbers;
    }

    /// <summary>The condensed table in the order of its lines, and the row that each number has there.</summary>
    public (Dataset Table, int[] RowOf) Finish()
    {
        int[] order = [.. Enumerable.Range(0, rows.Count).OrderBy(number => rows[number].Line)];
        var rowOf = new int[order.Length];
        for (var row = 0; row < order.Length; row++)
            rowOf[order[row]] = row;
        T[] Each<T>(Func<KeptRow, T> figure) => Array.ConvertAll(order, number => figure(rows[number]));
        List<Column> kept = [.. columns.Values.Select(column => column.ToColumn(order))];
        if (plan.Volume is { } volume)
        {
            var strays = strayVolumes.Count == 0 ? null : strayVolumes.ToDictionary(stray => rowOf[stray.Key], stray => stray.Value);
            kept.Add(new NumberColumn(latest[volume].Name, Each(row => row.Volume), strays));
        }

        var condensation =
            new Condensation(Each(row => row.Count), Each(row => row.Squares), Each(row => row.Largest)) { Edges = plan.Edges };
        return (latest.OtherRows(kept, Each(row => row.Line)).Condensed(condensation), rowOf);
    }

    private int[][] Keys(Dataset part, double[] volumes)
    {
        KeptColumn Kept(string name)
        {
            var column = part[name];
            columns.TryAdd(column.Name, new(column.Name));
            columns[column.Name].Follow(column);
            return columns[column.Name];
        }

        return
        [
            CellKeys.OfVolume(volumes),
            .. plan.Columns.Where(use => part.Has(use.Name)).Select(use => CellKeys.Of(use, part[use.Name], Kept(use.Name))),
            .. plan.Claims.Where(use => part.Has(use.Name)).Select(use => CellKeys.Of(use, part[use.Name], Kept(use.Name))),
        ];
    }

    // A cell has the values of its first line, whichever part that is in.
    private void Join(int number, int row, long line, double volume)
    {
        if (number == rows.Count)
            rows.Add(new() { Line = long.MaxValue, Largest = volume });
        ref var kept = ref CollectionsMarshal.AsSpan(rows)[number];
        kept.Count++;
        kept.Volume += volume;
        kept.Squares += volume * volume;
        kept.Largest = Math.Max(kept.Largest, volume);
        if (line >= kept.Line)
            return;
        kept.Line = line;
        foreach (var column in columns.Values)
            column.Set(number, row);
    }

    private record struct KeptRow(long Line, long Count, double Volume, double Squares, double Largest);
}
