using System.Globalization;

namespace RatingModels.Reports;

/// <summary>
/// The values of a workbook's cells, each formula worked out once. They are saved beside the formulas, for a reader that does not
/// calculate, as Excel does not in its protected view. A value is a number, text, a truth or null for a blank; NaN is any error.
/// </summary>
internal sealed class FormulaValues(Spreadsheet book)
{
    private readonly Dictionary<SheetCell, object> known = [];

    public Spreadsheet Book => book;

    public object? Of(Worksheet sheet, SheetCell? cell)
    {
        if (cell?.Formula is not { } formula)
            return cell?.Number is { } number ? double.Parse(XlsxText.Number(number), CultureInfo.InvariantCulture) : cell?.Text;
        if (known.TryGetValue(cell, out var value))
            return value;

        // A formula that comes back to its own cell meets an error.
        known[cell] = double.NaN;
        return known[cell] = new FormulaReader(formula, sheet, this).Value() ?? 0.0;
    }
}

/// <summary>A rectangle of cells in a formula, whose values are worked out only as they are read.</summary>
internal sealed record CellRange(FormulaValues Values, Worksheet Sheet, int Top, int Left, int Bottom, int Right)
{
    /// <summary>The value at a row and a column, from 1.</summary>
    public object? At(int row, int column) => row < 1 || column < 1 || Top + row - 1 > Bottom || Left + column - 1 > Right
        ? double.NaN
        : Values.Of(Sheet, Sheet.Find(Top + row - 1, Left + column - 1));

    public IEnumerable<object?> All()
    {
        for (var row = Top; row <= Bottom; row++)
        {
            for (var column = Left; column <= Right; column++)
                yield return Values.Of(Sheet, Sheet.Find(row, column));
        }
    }
}
