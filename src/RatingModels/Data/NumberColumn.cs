using System.Globalization;

namespace RatingModels;

/// <summary>A column with a number for each row. The few rows that hold text instead are NaN, and keep that text aside.</summary>
internal sealed class NumberColumn(string name, double[] values, IReadOnlyDictionary<int, string>? strayText = null) : Column(name)
{
    public override int Length => values.Length;

    public override bool IsNumeric => true;

    public override string Text(int row) =>
        !double.IsNaN(values[row]) ? (values[row] + 0.0).ToString(CultureInfo.InvariantCulture) : strayText?.GetValueOrDefault(row) ?? "";

    public override double Number(int row) => Numbers()[row];

    internal override double[] Numbers() => Ambiguity is null ? values : throw Ambiguity;

    internal override Factor ToFactor(string name)
    {
        var distinct = new ValueCodes();
        var labels = new List<string>();
        var numbers = new List<double>();
        var codes = new int[Length];
        for (var row = 0; row < codes.Length; row++)
        {
            codes[row] = double.IsNaN(values[row]) ? distinct.Add(Text(row), labels.Count) : distinct.Add(values[row], labels.Count);
            if (codes[row] < labels.Count)
                continue;
            labels.Add(Text(row));
            numbers.Add(values[row]);
        }

        return new CodedColumn(name, Codes.Of(codes, labels.Count), [.. labels], [.. numbers], isNumeric: true).ToFactor(name);
    }

    internal override Column Select(int[] rows, string name)
    {
        var kept = strayText is null
            ? null
            : rows.Index().Where(row => strayText.ContainsKey(row.Item)).ToDictionary(row => row.Index, row => strayText[row.Item]);
        return new NumberColumn(name, values.Select(rows), kept) { Ambiguity = Ambiguity };
    }
}
