using System.Data.Common;
using System.Globalization;
using System.Reflection;

namespace RatingModels.IO;

/// <summary>Makes tables of queries and objects. Numbers stay numbers and text stays text; dates become yyyy-MM-dd.</summary>
public static class Records
{
    /// <summary>Reads the remaining rows of a query's current result. A database's null is a blank.</summary>
    public static Dataset ToDataset(this DbDataReader reader)
    {
        var columns = Enumerable.Range(0, reader.FieldCount)
            .Select(field => (Name: reader.GetName(field), Cells: new List<object?>())).ToArray();
        while (reader.Read())
        {
            for (var field = 0; field < columns.Length; field++)
                columns[field].Cells.Add(reader.GetValue(field));
        }

        return new(columns.Select(column => ToColumn(column.Name, column.Cells)));
    }

    /// <summary>A table with a row for each object and a column for each public property or field of <typeparamref name="T"/>.</summary>
    /// <exception cref="RefusalException">An object is null, or the type has nothing public to read.</exception>
    public static Dataset From<T>(IEnumerable<T> objects)
    {
        const BindingFlags Visible = BindingFlags.Public | BindingFlags.Instance;
        var rows = objects.ToList();
        if (rows.FindIndex(row => row is null) is >= 0 and var gap)
            throw new RefusalException(Invariant($"Row {gap + 1} of the objects is null. Remove it."));
        Column[] columns =
        [
            .. typeof(T).GetProperties(Visible).Where(property => property.GetMethod is { IsPublic: true } get && get.GetParameters() is [])
                .Select(property => ToColumn(property.Name, rows.Select(row => property.GetValue(row)))),
            .. typeof(T).GetFields(Visible).Select(member => ToColumn(member.Name, rows.Select(row => member.GetValue(row)))),
        ];
        return columns.Length > 0
            ? new(columns)
            : throw new RefusalException($"{typeof(T).Name} has no public properties or fields. Give objects of a type that has.");
    }

    internal static Column ToColumn(string name, IEnumerable<object?> cells)
    {
        var (texts, hasNumbers, hasOthers) = (new List<string>(), false, false);
        foreach (var cell in cells)
        {
            var text = CellText.Of(cell);
            texts.Add(text);

            // A key with more digits than a double keeps must stay text.
            var isNumber = CellText.IsNumber(cell) && (cell is double || !IsLongKey(text));
            hasNumbers |= isNumber;
            hasOthers |= !isNumber && text.Length > 0;
        }

        if (hasOthers || !hasNumbers)
            return Column.OfText(name, texts);
        var numbers = texts.Select(text => text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture)).ToArray();
        var infinite = Enumerable.Range(0, numbers.Length).Where(row => double.IsInfinity(numbers[row]))
            .ToDictionary(row => row, row => texts[row]);
        return new NumberColumn(name, Array.ConvertAll(numbers, number => double.IsFinite(number) ? number : double.NaN), infinite);
    }

    private static bool IsLongKey(string text) =>
        text.AsSpan().TrimStart('-') is { Length: > NumberText.ExactDigits } digits && !digits.ContainsAnyExceptInRange('0', '9');
}
