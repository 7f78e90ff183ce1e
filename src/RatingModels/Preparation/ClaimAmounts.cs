namespace RatingModels;

/// <summary>The cost on each row of a claims file: its amount, plus reserves, less recoveries.</summary>
internal static class ClaimAmounts
{
    /// <summary>Each row's cost, to which a value that is not a number adds nothing.</summary>
    public static double[] Of(ClaimRecords records, Dataset claims)
    {
        var columns = Array.ConvertAll(records.AmountColumns, column => claims[column].Numbers());
        return RowArrays.Make(claims.RowCount, row =>
        {
            double net = 0, gross = 0;
            for (var at = 0; at < columns.Length; at++)
            {
                var value = double.IsFinite(columns[at][row]) ? columns[at][row] : 0;
                net += at <= records.Plus.Count ? value : -value;
                gross += Math.Abs(value);
            }

            return Settled(net, gross);
        });
    }

    /// <summary>A net sum, or 0 if it is only the rounding error left by payments and recoveries that cancel.</summary>
    public static double Settled(double net, double gross) => Math.Abs(net) < 1e-13 * gross ? 0 : net;

    /// <summary>Refuses a row with no figure, text among the figures, and columns that would count twice or with the wrong sign.</summary>
    public static void Check(ClaimRecords records, Dataset claims)
    {
        var columns = Array.ConvertAll(records.AmountColumns, column => claims[column]);
        if (columns.CountBy(column => column).FirstOrDefault(column => column.Value > 1).Key is { } twice)
            throw new RefusalException($"'{twice.Name}' is named twice among the amounts of a claim. Name it once.");
        bool IsGiven(int row) => Array.Exists(columns, column => !column.IsBlank(row));
        foreach (var name in records.AmountColumns)
        {
            var column = claims[name];
            var values = column.Numbers();
            for (var row = 0; row < values.Length; row++)
            {
                if (!double.IsFinite(values[row]) && !(column.IsBlank(row) && IsGiven(row)))
                    throw claims.Refusal(row, name, "is not a number. Give the claim's cost, or 0 if it has none.");
            }
        }

        foreach (var name in records.Less)
        {
            var values = claims[name].Numbers();
            if (values.Where(double.IsFinite).Sum() < 0)
            {
                throw claims.Refusal(Array.FindIndex(values, value => value < 0), name, "is negative, as is the column's total, so "
                    + $"taking it away would add to the cost. Name the column with {Setting.Plus} instead.");
            }
        }
    }
}
