namespace RatingModels;

/// <summary>Reads the columns of a table of classes or risks, in which every value must be there and make sense.</summary>
internal static class CheckedColumns
{
    public static double[] Checked(this Dataset data, string name, Func<double, bool> holds, string wanted)
    {
        var column = Filled(data, name);
        if (column.Ambiguity is { } ambiguity)
            throw ambiguity;
        return [.. Enumerable.Range(0, data.RowCount).Select(row =>
            column.Number(row) is var value && double.IsFinite(value) && holds(value)
            ? value
            : throw data.Refusal(row, name, $"is not a number {wanted}. Correct it, or remove the row."))];
    }

    public static double[] AboveZero(this Dataset data, string name) => data.Checked(name, value => value > 0, "above 0");

    public static double[] ZeroOrMore(this Dataset data, string name) => data.Checked(name, value => value >= 0, "of 0 or more");

    public static int[] WholeCounts(this Dataset data, string name, int most) => Array.ConvertAll(
        data.Checked(name, value => value >= 0 && value <= most && double.IsInteger(value), Invariant($"among 0, 1, 2 … {most}")),
        value => (int)value);

    /// <summary>The name on each row. Unless they may <paramref name="repeat"/>, a name that stands twice is refused.</summary>
    public static string[] RowNames(this Dataset data, string name, bool repeat = false)
    {
        var (column, seen) = (Filled(data, name), new HashSet<string>());
        return [.. Enumerable.Range(0, data.RowCount).Select(row => column.Text(row).Trim() switch
        {
            "" => throw data.Refusal(row, name, "names nothing. Give every row a name."),
            var text when seen.Add(text) || repeat => text,
            _ => throw data.Refusal(row, name, "stands on an earlier row too. Give each one row."),
        })];
    }

    private static Column Filled(Dataset data, string name) =>
        data.RowCount > 0 ? data[name] : throw new RefusalException($"{data.Source} has no rows. Give at least one.");
}
