namespace RatingModels;

/// <summary>Numbers the groups of rows that agree on every variable of a formula, in order of appearance, across batches.</summary>
internal sealed class RowGroups : IEqualityComparer<int>
{
    private readonly GroupColumn[] columns;
    private readonly HashSet<int> groups;
    private readonly List<long> lines = [];

    // Each group's code in every column, group after group, and then those of the row that is being looked up.
    private int[] keys = [];

    public RowGroups(Formula formula, Dataset first)
    {
        var names = formula.Variables.Select(variable => variable.Column).Concat(formula.Numbers.Select(number => number.Column));
        columns = [.. names.Select(name => first[name]).Distinct().Select(column => new GroupColumn(column, BandsOf(column)))];
        groups = new HashSet<int>(this);

        LevelRule[]? BandsOf(Column column)
        {
            var uses = formula.Variables.Where(variable => first[variable.Column] == column).Select(variable => variable.Rule).ToArray();
            return uses.All(use => use.Bands is not null) && formula.Numbers.All(number => first[number.Column] != column) ? uses : null;
        }
    }

    public int Count => lines.Count;

    /// <summary>The group of each row of a batch.</summary>
    public int[] Find(Dataset rows)
    {
        var codes = Array.ConvertAll(columns, column => column.Code(rows[column.Name]));
        var found = new int[rows.RowCount];
        for (var row = 0; row < found.Length; row++)
        {
            var start = Count * columns.Length;
            if (keys.Length < start + columns.Length)
                Array.Resize(ref keys, checked(2 * (start + columns.Length)));
            for (var column = 0; column < codes.Length; column++)
                keys[start + column] = codes[column][row];
            if (groups.TryGetValue(Count, out found[row]))
                continue;
            found[row] = Count;
            groups.Add(Count);
            lines.Add(rows.Line(row));
        }

        return found;
    }

    /// <summary>A row for each group, on the line of its first row.</summary>
    public Dataset ToTable(Dataset like)
    {
        int[] CodesOf(int column) => [.. Enumerable.Range(0, Count).Select(group => keys[group * columns.Length + column])];
        var firstLines = lines.ToArray();
        return new([.. columns.Select((column, at) => column.ToColumn(CodesOf(at)))], Count, like.Source, group => firstLines[group])
        { LineWord = like.LineWord, Parts = like.Parts };
    }

    public bool Equals(int x, int y) => Key(x).SequenceEqual(Key(y));

    public int GetHashCode(int obj)
    {
        var hash = 0UL;
        foreach (var code in Key(obj))
            hash = (hash + (ulong)code) * 0x9E3779B97F4A7C15;
        return (int)(hash >> 32);
    }

    private ReadOnlySpan<int> Key(int group) => keys.AsSpan(group * columns.Length, columns.Length);
}
