namespace RatingModels;

/// <summary>A column that keeps each distinct value once, as text and number (or NaN), and a code for each row.</summary>
internal sealed class CodedColumn(string name, Codes codes, string[] labels, double[] numbers, bool isNumeric) : Column(name)
{
    private double[]? kept;

    public Codes Codes => codes;

    public override int Length => codes.Length;

    public override bool IsNumeric => isNumeric;

    /// <summary>The number of each code.</summary>
    public double[] DistinctNumbers => Ambiguity is null ? numbers : throw Ambiguity;

    private bool KeepsNumbers { get; init; }

    public override string Text(int row) => labels[codes[row]];

    public override double Number(int row) => DistinctNumbers[codes[row]];

    internal override double[] Numbers() => KeepsNumbers ? kept ??= codes.Look(DistinctNumbers) : codes.Look(DistinctNumbers);

    /// <summary>The same column, for one whose <see cref="Numbers"/> are asked for so often that they are worth their memory.</summary>
    internal CodedColumn KeepingNumbers() => new(Name, codes, labels, numbers, isNumeric) { Ambiguity = Ambiguity, KeepsNumbers = true };

    /// <summary>
    /// The column with its labels in level order, so that a factor can share its codes instead of copying them.
    /// The codes are rewritten in place: this is for the reader that made the column, before anyone else has it.
    /// </summary>
    internal CodedColumn InLevelOrder()
    {
        const int MostSorted = 4096;
        if (isNumeric || labels.Length > MostSorted)
            return this;
        var sorted = labels.ToArray();
        var order = new int[labels.Length];
        var position = new int[labels.Length];
        for (var code = 0; code < order.Length; code++)
            order[code] = code;
        Array.Sort(sorted, order, LevelOrder.Instance);
        for (var rank = 0; rank < order.Length; rank++)
            position[order[rank]] = rank;
        codes.MapInto(codes, 0, position);
        return new CodedColumn(Name, codes, sorted, numbers.Select(order), isNumeric) { Ambiguity = Ambiguity };
    }

    internal override Factor ToFactor(string name) => Factor.Sorted(name, labels, codes, isNumeric && Ambiguity is null ? ByValue() : null);

    internal override Column Select(int[] rows, string name) =>
        new CodedColumn(name, codes.Select(rows), labels, numbers, isNumeric) { Ambiguity = Ambiguity, KeepsNumbers = KeepsNumbers };

    // The file's own spelling of a number (1,5 or 1e3) does not change its place.
    private Comparer<string> ByValue()
    {
        var valueOf = new Dictionary<string, double>();
        for (var code = 0; code < labels.Length; code++)
        {
            if (!double.IsNaN(numbers[code]))
                valueOf[labels[code]] = numbers[code];
        }

        double Value(string label) => valueOf.GetValueOrDefault(label, double.PositiveInfinity);
        return Comparer<string>.Create((x, y) =>
            Value(x).CompareTo(Value(y)) is not 0 and var order
                ? order
                : LevelOrder.Instance.Compare(x, y));
    }
}
