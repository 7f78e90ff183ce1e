namespace RatingModels;

/// <summary>How far two factors go together in a portfolio.</summary>
/// <param name="First">One factor.</param>
/// <param name="Second">The other.</param>
/// <param name="CramersV">From 0 if they are independent to 1 if one decides the other; null if either has a single level.</param>
public sealed record Association(string First, string Second, double? CramersV);

/// <summary>Cramér's V between each pair of some factors.</summary>
public sealed class AssociationTable : Result
{
    private readonly IReadOnlyList<string> notes;

    internal AssociationTable(Grouping grouping, IReadOnlyList<Variable> variables, double[] weight, IReadOnlyList<Warning> warnings)
        : this([.. variables.Select(grouping.Read)], weight, grouping.Notes) => Warnings = [.. warnings, .. grouping.Warnings];

    internal AssociationTable(List<Factor> factors, double[] weight, IReadOnlyList<string> notes)
    {
        Factors = [.. factors.Select(factor => factor.Name)];
        var levelPairs = new LevelPairs(weight.Length, Workers.Single);
        var margins = factors.ConvertAll(factor => new Margin(factor, factor.Codes.Sum(weight)));
        Association Of(Margin down, Margin across) => new(down.Factor.Name, across.Factor.Name, Measure(down, across, levelPairs, weight));
        Pairs = [.. margins.SelectMany((_, index) => margins.Skip(index + 1), Of).OrderByDescending(pair => pair.CramersV)];
        this.notes = notes;
    }

    /// <summary>The factors, in the order given.</summary>
    public IReadOnlyList<string> Factors { get; }

    /// <summary>Every pair, the strongest first.</summary>
    public IReadOnlyList<Association> Pairs { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("associations", "Association between factors", [new("Factor"), new("With"), new("Cramér's V", CellFormat.Fixed(3))],
            Pairs.Select(pair => new ResultCell[] { pair.First, pair.Second, pair.CramersV }))
        {
            Notes = ["V is 0 for independent factors and 1 where one decides the other. A high V makes one-way tables mislead.", .. notes],
        },
    ];

    // Chi-square over the total is Σ n² / (row total × column total) − 1, to which empty cells add nothing.
    private static double? Measure(Margin down, Margin across, LevelPairs levelPairs, double[] weight)
    {
        var (pairOf, firstRows) = levelPairs.Of(down.Factor.Codes, across.Factor.Codes);
        var joint = pairOf.Sum(weight);
        var sum = firstRows.Select((row, pair) => joint[pair] / down.TotalAt(row) * joint[pair] / across.TotalAt(row)).Sum();
        var degrees = Math.Min(down.Factor.Levels.Count, across.Factor.Levels.Count) - 1;
        return degrees > 0 ? Math.Sqrt(Math.Clamp((sum - 1) / degrees, 0, 1)) : null;
    }

    private sealed record Margin(Factor Factor, double[] Totals)
    {
        public double TotalAt(int row) => Totals[Factor.Codes[row]];
    }
}
