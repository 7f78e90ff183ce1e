namespace RatingModels;

/// <summary>Reads a column of money for each unit of standing business. A row that has no business needs no amount.</summary>
internal static class StandingAmounts
{
    public static double[] Read(Dataset data, string column, double[] weights)
    {
        var amounts = data[column].Numbers();
        return RowLoops.First(amounts.Length, row => weights[row] > 0 && amounts[row] is not (>= 0 and < 1e15)) is >= 0 and var wrong
            ? throw data.Refusal(wrong, column, "is not an amount of 0 or more. Correct it, or remove the row.")
            : amounts;
    }

    /// <summary>The expected claims of all the business; null if no column is named.</summary>
    public static double? ExpectedClaims(Dataset data, string? column, double[] weights)
    {
        if (column is null)
            return null;
        return IncomeTarget.IncomeOf(Read(data, column, weights), weights) is > 0 and var total
            ? total
            : throw new RefusalException($"{data.Source}: '{column}' expects no claims at all. Check the column.")
            {
                File = data.Source,
                Column = column,
            };
    }
}
