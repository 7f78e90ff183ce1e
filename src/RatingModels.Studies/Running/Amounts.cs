namespace RatingModels.Studies;

/// <summary>Develops, indexes and caps past amounts.</summary>
internal static class Amounts
{
    /// <summary>An amount at the date of the costs, before and after capping.</summary>
    public static (double Whole, double Capped) Adjust(this Adjustments adjustments, double amount, int year)
    {
        var developed = amount * adjustments.Development.GetValueOrDefault(year, 1);
        var index = adjustments.Index.GetValueOrDefault(year, 1);
        var cap = (adjustments.Cap ?? double.PositiveInfinity) * (adjustments.CapIsIndexed ? 1 : index);
        return (developed * index, Math.Min(developed * index, cap));
    }

    /// <summary>Dividing an immature year's exposure develops its frequency, and leaves its counts whole.</summary>
    public static double[] ReportedExposure(double[] exposure, int[] years, IReadOnlyDictionary<int, double> development) =>
        RowArrays.Make(years.Length, row => exposure[row] / development.GetValueOrDefault(years[row], 1));

    /// <summary>Each row's accident year, or 0 for all if nothing depends on it.</summary>
    public static int[] Years(this Adjustments adjustments, Dataset table, string? column)
    {
        if (!adjustments.AreByYear)
            return new int[table.RowCount];
        var years = Years(table, column);
        RequireSome(adjustments.Development, years, table);
        return adjustments.Index.Count > 0 && Array.FindIndex(years, year => !adjustments.Index.ContainsKey(year)) is >= 0 and var row
            ? throw table.Refusal(row, column!, "is a year with no index. Give one for every accident year.")
            : years;
    }

    public static int[] Years(Dataset table, string? column)
    {
        if (column is null)
            throw new RefusalException("Development, indexing and one-way costs go by accident year. Name the policies' column of years.");
        var numbers = table[column].Numbers();
        if (Array.FindIndex(numbers, year => !(double.IsInteger(year) && Math.Abs(year) < 1e4)) is >= 0 and var row)
            throw table.Refusal(row, column, "is not a year. Correct it.");
        return Array.ConvertAll(numbers, year => (int)year);
    }

    /// <summary>Refuses factors for a year that the table does not have, which would otherwise do nothing in silence.</summary>
    public static void RequireSome(IReadOnlyDictionary<int, double> factors, int[] years, Dataset table)
    {
        if (factors.Keys.Except(years).ToList() is not [var absent, ..])
            return;
        var known = Names.List(years.Distinct().Order().Select(year => Invariant($"{year}")));
        var problem = Invariant($"{table.Source} has no accident year {absent}, for which a development factor is given.");
        throw new RefusalException($"{problem} Its years are {known}.") { File = table.Source };
    }
}
