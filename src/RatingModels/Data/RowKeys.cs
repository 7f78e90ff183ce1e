namespace RatingModels;

/// <summary>Reads a column, such as the policy number, that says which rows belong together.</summary>
internal static class RowKeys
{
    /// <summary>Each row's key, numbered in order of appearance. A blank is refused, with <paramref name="ifBlank"/> after it.</summary>
    public static Codes Number(Dataset rows, string column, string ifBlank)
    {
        var keys = rows[column];
        var known = new ValueCodes();
        var codes = new int[rows.RowCount];
        var count = 0;
        for (var row = 0; row < codes.Length; row++)
        {
            var key = keys.Text(row);
            if (key.Length == 0)
                throw rows.Refusal(row, column, ifBlank);
            codes[row] = known.Add(key, count);
            count = Math.Max(count, codes[row] + 1);
        }

        return new(codes, count);
    }
}
