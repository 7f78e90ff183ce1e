using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>The different values of a column, in order, and which of them each row has. They outlast any one fit.</summary>
internal sealed class ColumnValues
{
    private const int MostSortedAsLabels = 4096;

    private static readonly ConditionalWeakTable<Column, ColumnValues> Known = [];

    private readonly Column column;
    private readonly int[] rowOf;

    private ColumnValues(Column column, Codes codes)
    {
        this.column = column;
        Codes = codes;
        rowOf = new int[codes.Range];
        for (var row = 0; row < codes.Length; row++)
            rowOf[codes[row]] = row;
        Numbers = RowArrays.Make(Count, value => column.IsNumeric ? column.Number(rowOf[value]) : double.NaN);
    }

    public Codes Codes { get; }

    public int Count => Codes.Range;

    /// <summary>Each value as a number. They rise, and any that are not numbers come last.</summary>
    public double[] Numbers { get; }

    public static ColumnValues Of(Dataset table, string name) => Known.GetValue(table[name], column => new(
        column,
        !column.IsNumeric || column is CodedColumn { Codes.Range: <= MostSortedAsLabels }
            ? new LevelRule(new ColumnValue(name)).Read(name, table).Codes
            : ByNumber(column)));

    public string Label(int value) => column.Text(rowOf[value]) is { Length: > 0 } text ? text : Factor.Missing;

    /// <summary>Figures for the values of another reading of the column, put in the order of these.</summary>
    public double[] Align(ColumnValues other, double[] figures)
    {
        if (other == this)
            return figures;
        var known = Enumerable.Range(0, other.Count).ToDictionary(other.Label, value => figures[value]);
        return RowArrays.Make(Count, value => known.GetValueOrDefault(Label(value), double.NaN));
    }

    // Making a label of each of a great many numbers would take seconds.
    private static Codes ByNumber(Column column)
    {
        var numbers = column.Numbers();
        double[] rising = [.. numbers.Where(double.IsFinite).Distinct()];
        Array.Sort(rising);
        var others = new Dictionary<string, int>();
        int Other(string text) => others.TryGetValue(text, out var code) ? code : others[text] = rising.Length + others.Count;
        var codes = new int[numbers.Length];
        for (var row = 0; row < codes.Length; row++)
            codes[row] = double.IsFinite(numbers[row]) ? rising.AsSpan().BinarySearch(numbers[row]) : Other(column.Text(row));
        return new(codes, rising.Length + others.Count);
    }
}
