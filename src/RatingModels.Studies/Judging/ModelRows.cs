using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>The rows that a model is fitted to, with what is known of them whatever its terms. Models of the same rows share it.</summary>
internal sealed class ModelRows
{
    private static readonly ConditionalWeakTable<Dataset, ModelRows> OfTables = [];

    private readonly ConcurrentDictionary<string, CandidateColumn> candidates = [];
    private readonly ConcurrentDictionary<object, int[]> folds = [];

    private ModelRows(ModelFit fit)
    {
        Table = fit.Data.UsedRows();
        Sample = fit.Data.Sample;
        Spec = fit.Spec;
    }

    /// <summary>The rows, with every column.</summary>
    public Dataset Table { get; }

    public Sample Sample { get; }

    /// <summary>The first model of these rows. Only its response, volume and family hold for the others.</summary>
    public ModelSpec Spec { get; }

    public static ModelRows Of(ModelFit fit)
    {
        if (OfTables.TryGetValue(fit.Data.Table, out var known) && known.Serves(fit))
            return known;
        var rows = new ModelRows(fit);
        OfTables.AddOrUpdate(fit.Data.Table, rows);
        return rows;
    }

    public CandidateColumn Candidate(string column, Workers workers) =>
        candidates.GetOrAdd(Table[column].Name, name => CandidateColumn.Of(Table[name], this, workers));

    /// <summary>0 for each row that is held out, and −1 for the others.</summary>
    public int[] Folds(Split split) => folds.GetOrAdd(split.Identity, _ => split.Assign(Table));

    private bool Serves(ModelFit fit) => Spec.Formula.Response == fit.Spec.Formula.Response && Spec.Volume == fit.Spec.Volume
        && Spec.Family.Equals(fit.Spec.Family) && Sample.Rows.AsSpan().SequenceEqual(fit.Data.Sample.Rows);
}
