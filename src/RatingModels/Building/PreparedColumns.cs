namespace RatingModels;

/// <summary>The columns that <c>rating prepare</c> adds to a table, which need no guessing.</summary>
internal sealed class PreparedColumns
{
    private readonly Dataset table;
    private readonly double[] firstDays = [], lastDays = [];

    public PreparedColumns(Dataset table)
    {
        this.table = table;
        Count = Figure(ClaimJoin.CountColumn);
        Cost = Figure(ClaimJoin.CostColumn);
        Excess = Figure(ClaimJoin.ExcessColumn);
        var added = table.Columns.SkipWhile(column => column.Name != PolicyRows.FromColumn).ToList();
        if (added is not [var from, { Name: PolicyRows.ToColumn } to, .. var rest])
            return;
        var days = Days(from);
        lastDays = Days(to);
        if (days.Concat(lastDays).Any(double.IsNaN))
            return;
        firstDays = days;

        // A file from elsewhere may have these headings too, with any figure after them.
        bool IsTerm(Column column, int row) => Math.Abs(365.25 * column.Number(row) / (lastDays[row] - firstDays[row] + 1) - 1) < 0.01;
        Exposure = rest.Take(1).FirstOrDefault(column => Enumerable.Range(0, table.RowCount).All(row => IsTerm(column, row)));
    }

    /// <summary>Whether the table has the dates of each row's cover.</summary>
    public bool HasCover => firstDays.Length > 0;

    /// <summary>The exposure, whatever it was named: it follows the dates of cover.</summary>
    public Column? Exposure { get; }

    public Column? Count { get; }

    /// <summary>The cost of claims, each cut off at any cap.</summary>
    public Column? Cost { get; }

    /// <summary>What the cap cut off.</summary>
    public Column? Excess { get; }

    /// <summary>The cap, which is the cost of a row whose only claim has an excess.</summary>
    public double? Cap()
    {
        if (Count is null || Cost is null || Excess is null)
            return null;
        var costs = Enumerable.Range(0, table.RowCount).Where(row => Count.Number(row) == 1 && Excess.Number(row) > 0).Select(Cost.Number);
        return costs.Distinct().ToList() is [> 0 and var cap] ? cap : null;
    }

    /// <summary>Whether a column is the count or the cost of one type of claim. Those come in pairs, within the count of all.</summary>
    public bool IsOfOneType(Column column)
    {
        string[] totals = [ClaimJoin.CountColumn, ClaimJoin.CostColumn];
        var prefix = Array.Find(totals, name => column.Name.StartsWith(name + "_", StringComparison.Ordinal));
        var suffix = column.Name[(prefix?.Length ?? 0)..];
        return prefix is not null && Count is not null && Figure(ClaimJoin.CostColumn + suffix) is not null
            && Figure(ClaimJoin.CountColumn + suffix) is { } part
            && part.Numbers().Zip(Count.Numbers()).All(row => row.First <= row.Second);
    }

    /// <summary>Whether a column is the year of each row's cover, whatever it was named.</summary>
    public bool IsYear(Column column) => HasCover && column.IsNumeric
        && firstDays.Index().All(day => DateOnly.FromDayNumber((int)day.Item).Year == column.Number(day.Index));

    /// <summary>Whether hardly any value is on risk twice at once. That marks a key, though a split into years repeats it.</summary>
    public bool IsOnRiskOnce(Factor levels)
    {
        if (!HasCover)
            return false;
        var coveredTo = new double[levels.Levels.Count];
        var overlaps = 0;
        foreach (var row in Enumerable.Range(0, firstDays.Length).OrderBy(row => firstDays[row]))
        {
            if (firstDays[row] <= coveredTo[levels.Codes[row]] && ++overlaps > 0.01 * firstDays.Length)
                return false;
            coveredTo[levels.Codes[row]] = lastDays[row];
        }

        return true;
    }

    private static double[] Days(Column dates)
    {
        var levels = dates.ToFactor(dates.Name);
        return levels.Codes.Look([.. levels.Levels.Select(text => DateColumn.Parse(text, "yyyy-MM-dd")?.DayNumber ?? double.NaN)]);
    }

    private Column? Figure(string name) => table.Columns.FirstOrDefault(column => column.Name == name && column.IsNumeric);
}
