namespace RatingModels;

/// <summary>A comparison of methods, with each one's score on held-out rows.</summary>
public sealed class MethodValidation : Result
{
    private readonly Split split;

    internal MethodValidation(MethodComparison comparison, Split split)
    {
        var (reference, data) = (comparison.Reference, comparison.Reference.Data);
        var rows = data.Sample with { Data = data.UsedRows().KeepKnown([.. reference.Spec.Columns, .. split.Columns]) };
        var (folds, scores, warnings) =
            (split.Assign(rows.Data), new Dictionary<Method, OutOfSample>(), new List<(Warning Warning, Method Method)>());
        foreach (var spec in comparison.Methods.Select(score => score.Fit?.Spec).OfType<ModelSpec>())
        {
            try
            {
                scores[spec.Method] = new(spec, rows, folds, reference.RowFamily, data.Workers);
                warnings.AddRange(scores[spec.Method].Warnings.Select(warning => (warning, spec.Method)));
            }
            catch (RefusalException refusal) when (spec != reference.Spec)
            {
                warnings.Add((new("method-refused", refusal.Message), spec.Method));
            }
        }

        (Comparison, Methods, this.split) = (comparison, scores, split);
        Warnings =
        [
            .. comparison.Warnings,
            .. split.Slips(rows.Data),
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
