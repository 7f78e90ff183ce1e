namespace RatingModels;

/// <summary>A column that keeps each distinct value once, as text and number (or NaN), and a code for each row.</summary>
internal sealed class CodedColumn(string name, Codes codes, string[] labels, double[] numbers, bool isNumeric) : Column(name)
{
    public Codes Codes => codes;

    public override int Length => codes.Length;

    public override bool IsNumeric => isNumeric;

    /// <summary>The number of each code.</summary>
    public double[] DistinctNumbers => Ambiguity is null ? numbers : throw Ambiguity;

    public override string Text(int row) => labels[codes[row]];

    public override double Number(int row) => DistinctNumbers[codes[row]];

    internal override double[] Numbers() => codes.Look(DistinctNumbers);

    internal override Factor ToFactor(string name) => Factor.Sorted(name, labels, codes, isNumeric && Ambiguity is null ? ByValue() : null);

    internal override Column Select(int[] rows, string name) =>
        new CodedColumn(name, codes.Select(rows), labels, numbers, isNumeric) { Ambiguity = Ambiguity };

    // The file's own spelling of a number (1,5 or 1e3) does not change its place.
    private Comparer<string> ByValue()
    {
        var valueOf = new Dictionary<string, double>();
        foreach (var (label, number) in labels.Zip(numbers).Where(pair => !double.IsNaN(pair.Second)))
            valueOf[label] = number;
        double Value(string label) => valueOf.GetValueOrDefault(label, double.PositiveInfinity);
        return Comparer<string>.Create((x, y) =>
            Value(x).CompareTo(Value(y)) is not 0 and var order
                ? order
                : LevelOrder.Instance.Compare(x, y));
    }
}
