using System.Globalization;

namespace RatingModels;

/// <summary>A column of numbers that is 0 in most rows, as claims are, and holds only the others.</summary>
/// <param name="name">Its heading.</param>
/// <param name="length">The number of rows.</param>
/// <param name="held">The rows that have a value of their own, rising.</param>
/// <param name="values">Their values.</param>
internal sealed class SparseColumn(string name, int length, int[] held, double[] values) : Column(name)
{
    public override int Length => length;

    public override bool IsNumeric => true;

    public override string Text(int row) => (Number(row) + 0.0).ToString(CultureInfo.InvariantCulture);

    public override double Number(int row) => Array.BinarySearch(held, row) is >= 0 and var at ? values[at] : 0;

    internal override double[] Numbers()
    {
        var numbers = RowArrays.Zeros<double>(length);
        for (var at = 0; at < held.Length; at++)
            numbers[held[at]] = values[at];
        return numbers;
    }

    internal override Factor ToFactor(string name) => new NumberColumn(name, Numbers()).ToFactor(name);

    internal override Column Select(int[] rows, string name)
    {
        var isHeld = new bool[length];
        Array.ForEach(held, row => isHeld[row] = true);
        var kept = RowLoops.Where(rows.Length, at => isHeld[rows[at]]);
        return new SparseColumn(name, rows.Length, kept, RowArrays.Make(kept.Length, at => Number(rows[kept[at]])));
    }
}
