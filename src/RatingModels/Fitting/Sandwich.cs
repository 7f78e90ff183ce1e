namespace RatingModels;

/// <summary>
/// The variance H⁻¹ (m Σ s sᵀ + φS) H⁻¹, where H = XᵀWX + S and s is the score of a row, or of a cluster of rows (Liang and Zeger, 1986).
/// The multiple m is HC1's. The term in the penalty S allows for the bias of smoothing, as mgcv's sandwich does.
/// No such matrix is made: a contrast costs one solution and one pass.
/// </summary>
internal sealed class Sandwich
{
    private const int FewClusters = 30, FewAtLevel = 5;

    private readonly NewtonSolution solution;
    private readonly ModelData data;
    private readonly ParameterMap map;
    private readonly Cholesky information;
    private readonly string? column;

    // Each row's observation in the fit, if that ran on cells, and its cluster, if there are any.
    private readonly Codes? cellOf, clusterOf;
    private readonly double[] scores;
    private readonly double multiple;

    public Sandwich(RobustErrors errors, ModelData data, Criterion criterion, NewtonSolution solution)
    {
        this.solution = solution;
        this.data = data;
        column = errors.Cluster;
        var model = solution.Quadratic(without: _ => false);
        map = model.Map;
        information = new Cholesky(model.Information);
        cellOf = criterion.OnCells ? data.Cells.CellOf : null;
        clusterOf = column is null ? null : Clusters(data.Sample.Data, column);
        scores = Scores(criterion.Estimator);
        var degrees = scores.Length - solution.EffectiveParameters;
        multiple = degrees > 0 ? Units / (Units - 1.0) * (scores.Length - 1) / degrees : double.NaN;
    }

    /// <summary>The number of clusters; null if each row stands alone.</summary>
    public int? ClusterCount => clusterOf?.Range;

    /// <summary>What the errors are, for the foot of a table.</summary>
    public string Note => column is null
        ? "Standard errors are robust (HC1), with each row on its own."
        : Invariant($"Standard errors are robust (HC1), in {Units:N0} clusters by '{column}'.");

    private int Units => ClusterCount ?? scores.Length;

    private string UnitName => column is null ? "rows" : $"clusters by '{column}'";

    public double Variance(Contrast contrast, double dispersion)
    {
        data.Workers.Cancellation.ThrowIfCancellationRequested();

        // X H⁻¹ c is how far the contrast moves for a unit of each observation's score.
        var vector = new double[map.Count];
        foreach (var (parameter, weight) in map.ByParameter(contrast.Substitute(solution.Matrix.Scaling.ToUserScale)))
            vector[parameter] += weight;
        var direction = information.Solve(vector);
        var influence = solution.Matrix.Multiply(map.Move(new double[solution.Layout.Size], direction, 1));
        var ofRows = cellOf?.Look(influence) ?? influence;
        var moves = clusterOf?.Sum(scores, ofRows) ?? Dense.Products(scores, ofRows);
        var variance = multiple * Dense.Dot(moves, moves);
        if (!solution.Layout.Terms.Any(term => term.IsPenalised))
            return variance;

        // cᵀH⁻¹SH⁻¹c, with S = H − XᵀWX.
        var bias = Dense.Dot(vector, direction) - Dense.Products(influence, influence).Total(solution.WorkingWeights);
        return variance + (dispersion * Math.Max(0, bias));
    }

    /// <summary>The residuals of few clusters, and of a level that few of them have, are too small to measure a variance by.</summary>
    public IEnumerable<Warning> Warnings()
    {
        if (Units < FewClusters)
        {
            yield return new("few-clusters", Invariant($"Robust standard errors rest on only {Units} {UnitName}. With fewer than ")
                + Invariant($"{FewClusters} they tend to be too small. Compare them with the usual ones, and trust the larger."));
        }
        if (solution.Layout.Terms.Where(term => !term.IsPenalised).SelectMany(ThinLevels).ToList() is [_, ..] thin)
        {
            yield return new("few-clusters", Invariant($"These levels have fewer than {FewAtLevel} {UnitName}: {Names.List(thin)}. ")
                + "Robust standard errors of them, or against them, are too small and may be nil. Merge them, or use the usual errors.");
        }
    }

    private static Codes Clusters(Dataset rows, string column)
    {
        var clusters = RowKeys.Number(rows, column, "does not say which cluster the row is in. Fill it in, or cluster by another column.");
        return clusters.Range > 1
            ? clusters
            : throw rows.Refusal(0, column, "is on every row, and one cluster gives no standard errors. Cluster by another column.");
    }

    // A row's score is w (y − μ) μ′ / V, and its observation's working weight w μ′² / V. The sign of μ′ is the same for all.
    private double[] Scores(Estimator estimator)
    {
        var fitted = estimator.Frame;
        var working = solution.WorkingWeights;
        var precision = estimator.Family.Measure(fitted.Response, fitted.Weight, solution.Means, block => block.Precision);
        var gains = RowArrays.Make(fitted.Count, at => working[at] > 0 ? Math.Sqrt(working[at] * precision[at] / fitted.Weight[at]) : 0);
        var rows = data.Rows;
        if (rows.IsMatchedBy(row => solution.Means[cellOf?[row] ?? row]))
            return new double[rows.Count];
        return RowArrays.Make(rows.Count, row =>
        {
            var at = cellOf?[row] ?? row;
            return rows.Weight[row] * (rows.Response[row] - solution.Means[at]) * gains[at];
        });
    }

    private IEnumerable<string> ThinLevels(TermLayout term)
    {
        if (term.HasCurves || term.Place(data.Rows.Levels) is not { } places)
            return [];
        var units = clusterOf is null ? places : places.Select(Cells.Of(places.Length, [places, clusterOf], [], data.Workers).FirstRows);
        var counts = units.Sum(RowArrays.Filled(units.Length, 1));
        return term.Slots.Where(slot => counts[slot - term.FirstSlot] is > 0 and < FewAtLevel).Select(solution.Layout.Describe);
    }
}
