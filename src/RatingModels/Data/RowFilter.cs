using System.Globalization;

namespace RatingModels;

/// <summary>Picks out the rows that have given values.</summary>
internal static class RowFilter
{
    /// <summary>The rows with every one of the values. A number matches however spelt; a value that no row has may be refused.</summary>
    public static int[] Rows(Dataset data, IEnumerable<(string Column, string Value)> conditions, bool refuseUnknown)
    {
        var rows = Enumerable.Range(0, data.RowCount);
        foreach (var (name, value) in conditions)
        {
            var (column, factor) = (data[name], data[name].ToFactor(name));
            if (column.IsNumeric && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && column.Numbers() is var numbers && numbers.Contains(number))
                rows = rows.Where(row => numbers[row] == number);
            else if (refuseUnknown || factor.Levels.Any(level => Names.Match(level, value)))
                rows = Factor.Find(name, factor.Levels, value) is var level ? rows.Where(row => factor.Codes[row] == level) : rows;
            else
                return [];
        }

        return [.. rows];
    }
}
