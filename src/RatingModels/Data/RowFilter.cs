using System.Globalization;

namespace RatingModels;

/// <summary>Picks out the rows that have given values.</summary>
internal static class RowFilter
{
    /// <summary>The rows with every one of the values. A number matches however spelt; a value that no row has may be refused.</summary>
    /// <remarks>The array may be the table's own, so it is never written to.</remarks>
    public static int[] Rows(Dataset data, IEnumerable<(string Column, string Value)> conditions, bool refuseUnknown)
    {
        var rows = data.AllRows;
        foreach (var (name, value) in conditions)
        {
            if (data.Condensation?.EdgesOf(name) is not null)
                data.RequireSingleRows($"The rows with {name} {value}");
            var column = data[name];
            var factor = data[name].ToFactor(name);
            if (column.IsNumeric && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && column.Numbers() is var numbers && numbers.Contains(number))
                rows = Array.FindAll(rows, row => numbers[row] == number);
            else if (refuseUnknown || factor.Levels.Any(level => Names.Match(level, value)))
                rows = Having(rows, factor.Codes, Factor.Find(name, factor.Levels, value));
            else
                return [];
        }

        return rows;
    }

    private static int[] Having(int[] rows, Codes codes, int code) => Array.FindAll(rows, row => codes[row] == code);
}
