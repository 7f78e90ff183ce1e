namespace RatingModels;

/// <summary>A comparison of methods, with each one's score on held-out rows.</summary>
public sealed class MethodValidation : Result
{
    private readonly Split split;

    internal MethodValidation(MethodComparison comparison, Split split)
    {
        var reference = comparison.Reference;
        var rows = reference.Data.UsedRows();
        var folds = split.Assign(rows);
        var scores = new Dictionary<Method, OutOfSample>();
        var warnings = new List<(Warning Warning, Method Method)>();
        foreach (var fit in comparison.Methods.Select(score => score.Fit).OfType<ModelFit>())
        {
            var method = fit.Spec.Method;
            try
            {
                scores[method] = new(fit.Spec with { Robust = null }, fit.Data, folds, reference.RowFamily, fit);
                warnings.AddRange(scores[method].Warnings.Select(warning => (warning, method)));
            }
            catch (RefusalException refusal) when (fit != reference)
            {
                warnings.Add((new("method-refused", refusal.Message), method));
            }
        }

        Comparison = comparison;
        Methods = scores;
        this.split = split;
        Warnings =
        [
            .. comparison.Warnings,
            .. split.Slips(rows),
            .. warnings.GroupBy(pair => pair.Warning, pair => Names.Spell(pair.Method))
                .Select(same => same.Key with { Message = $"{Names.List(same)}. {same.Key.Message}" }),
        ];
    }

    /// <summary>The methods on all the rows.</summary>
    public MethodComparison Comparison { get; }

    /// <summary>Each method that could be fitted, on the held-out rows.</summary>
    public IReadOnlyDictionary<Method, OutOfSample> Methods { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var tables = Comparison.ToTables();
        var lines = Methods.Select(pair => (Names.Spell(pair.Key).ToUpperInvariant(), pair.Value.Overall, (int?)pair.Value.UnseenRows));
        return [tables[0], ValidationTables.Scores("out-of-sample", "Methods on held-out rows", "Method", lines, split.ToString()),
            .. tables.Skip(1)];
    }
}
