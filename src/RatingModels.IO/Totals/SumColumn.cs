namespace RatingModels.IO;

/// <summary>What a cell says of its row, from the least telling to the most.</summary>
internal enum TotalMark
{
    None,

    /// <summary>A blank or a null, as a key that is summed over has.</summary>
    Blank,

    /// <summary>A word such as "Total".</summary>
    Word,
}

/// <summary>A column as the search for totals sees it: as a key, and as figures that may add up.</summary>
internal sealed class SumColumn
{
    private const int MostDecimals = 6;

    // Single precision, or six significant digits in print.
    private const double Precision = 1e-5;

    private readonly TotalMark[] marks;
    private readonly int[] counts;
    private readonly bool ignoresBlanks, zeroStandsApart;

    public SumColumn(Column column)
    {
        var codeOf = new Dictionary<string, int>();
        var labels = new List<string>();
        Codes = new int[column.Length];
        Figures = new double[column.IsNumeric ? column.Length : 0];
        for (var row = 0; row < Codes.Length; row++)
        {
            var text = column.Text(row);
            if (codeOf.TryAdd(text, labels.Count))
                labels.Add(text);
            Codes[row] = codeOf[text];
            if (column.IsNumeric && column.Number(row) is var figure && double.IsFinite(figure))
                Figures[row] = figure;
        }

        Labels = labels;
        marks = [.. labels.Select(MarkOf)];
        counts = new int[labels.Count];
        foreach (var code in Codes)
            counts[code]++;
        IsNumeric = column.IsNumeric;
        IsMeasure = Array.Exists(Figures, figure => figure != Figures[0]);
        IsRising = IsMeasure && Enumerable.Range(1, Figures.Length - 1).All(row => Figures[row] > Figures[row - 1]);
        zeroStandsApart = Array.TrueForAll(Figures, figure => figure is 0 or > 1);
        while (Unit > 1.5 * Math.Pow(10, -MostDecimals) && !Array.TrueForAll(Figures, IsInUnits))
            Unit /= 10;

        // A blank is no mark among remarks, where it is the rule, nor among measurements, which are not keys.
        var blanks = counts.Where((_, code) => marks[code] == TotalMark.Blank).Sum();
        ignoresBlanks = blanks > 0.8 * Codes.Length || (!IsWhole && 2 * labels.Count > Codes.Length);
        HasMarks = marks.Contains(TotalMark.Word) || (blanks > 0 && !ignoresBlanks);
    }

    /// <summary>Each row's place among the <see cref="Labels"/>.</summary>
    public int[] Codes { get; }

    public IReadOnlyList<string> Labels { get; }

    /// <summary>Each row's number, or 0 where it has none. It is empty for a column of text.</summary>
    public double[] Figures { get; }

    public bool IsNumeric { get; }

    /// <summary>Whether it holds numbers that differ, so that their adding up would tell something.</summary>
    public bool IsMeasure { get; }

    /// <summary>Whether each number is above the last, as row numbers are.</summary>
    public bool IsRising { get; }

    /// <summary>The last decimal place in print.</summary>
    public double Unit { get; } = 1;

    public bool IsWhole => Unit == 1;

    public bool HasMarks { get; }

    public bool IsBlank(int row) => marks[Codes[row]] == TotalMark.Blank;

    public TotalMark Mark(int row) => ignoresBlanks && IsBlank(row) ? TotalMark.None : marks[Codes[row]];

    /// <summary>Whether it is the 0 that ClickHouse writes for a key that is summed over: among years, but not before 1, 2, 3.</summary>
    public bool IsDefaultZero(int row) => IsNumeric && zeroStandsApart && Labels[Codes[row]] == "0";

    /// <summary>How many rows hold this row's value.</summary>
    public int RowsLike(int row) => counts[Codes[row]];

    public double Total(ReadOnlySpan<int> rows)
    {
        var total = 0.0;
        foreach (var row in rows)
            total += Figures[row];
        return total;
    }

    /// <summary>How far a figure may be from the sum of its terms, if each was rounded in print. Small counts must be exact.</summary>
    public double Tolerance(double figure, int terms) =>
        Math.Min(Unit * (terms + 1) / 2, (0.02 * Math.Abs(figure)) + (IsWhole ? 0 : Unit)) + (Precision * Math.Abs(figure));

    public bool IsNear(double figure, double total, int terms) => Math.Abs(figure - total) <= Tolerance(figure, terms);

    public bool AddsUp(SumRow sum) => IsNear(Figures[sum.Row], Total(sum.Terms), sum.Terms.Count);

    /// <summary>The largest step of which all these rows' figures are multiples: 100 for 900 and 200.</summary>
    public double CommonStep(ReadOnlySpan<int> rows)
    {
        var divisor = 0L;
        foreach (var row in rows)
        {
            var rest = (long)Math.Min(Math.Round(Math.Abs(Figures[row]) / Unit), 1e18);
            while (rest != 0)
                (divisor, rest) = (rest, divisor % rest);
        }

        return Math.Max(divisor, 1) * Unit;
    }

    private static TotalMark MarkOf(string label) => NumberText.Read(label).Kind switch
    {
        ValueKind.Missing => TotalMark.Blank,
        ValueKind.Text when TotalLabels.IsLabel(label) => TotalMark.Word,
        _ => TotalMark.None,
    };

    private bool IsInUnits(double figure) => Math.Abs((figure / Unit) - Math.Round(figure / Unit)) < 1e-4;
}
