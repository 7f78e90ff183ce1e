using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// What the interaction of two factors adds to a least-squares fit of main effects, without fitting it. The residuals are regressed on
/// the pair's table and the other factors, which needs only sums: the fall in the sum of squares is sᵀ(XᵀWX)⁻¹s, for s = XᵀWr.
/// </summary>
internal sealed class PairGains
{
    // The other factors' levels make a dense matrix for each pair.
    private const int MostLevels = 400;
    private readonly Criterion criterion;
    private readonly Solution whole;
    private readonly double[] weights, weightedResiduals;
    private readonly double dispersion;
    private readonly List<MainEffect> effects;

    // The weight of each level of one effect with each level of another, in rows by the first.
    private readonly Dictionary<MainEffect, Dictionary<MainEffect, double[]>> crossTables;

    private PairGains(Criterion criterion, Solution whole, List<FactorPredictor> factors)
    {
        this.criterion = criterion;
        this.whole = whole;
        var frame = criterion.Estimator.Frame;
        var means = whole.Means;
        weights = frame.Weight;
        weightedResiduals = RowArrays.Make(frame.Count, cell => weights[cell] * (frame.Response[cell] - means[cell]));
        dispersion = criterion.Dispersion(whole);
        effects = factors.ConvertAll(factor => Effect(factor.Variable, frame.Levels[factor]));
        crossTables = effects.ToDictionary(down => down, down => effects.TakeWhile(across => across != down)
            .ToDictionary(across => across, across => Cross(down.Levels, across.Levels, weights)));
    }

    /// <summary>Null unless the model is a plain sum of an intercept and factors with few levels, fitted by least squares.</summary>
    public static PairGains? For(Criterion criterion, Formula formula, Solution whole)
    {
        var estimator = criterion.Estimator;
        var terms = formula.Terms.Where(term => term.Order > 0).ToList();
        var factors = terms.Where(term => term is { Order: 1, IsPenalised: false })
            .Select(term => estimator.Frame.Predictors[term.Variables.Single()]).OfType<FactorPredictor>().ToList();
        var isPlain = criterion.IsLeastSquares && formula.HasIntercept && whole.Converged && !estimator.Constraints.Bind(whole.Layout);
        return isPlain && factors.Count == terms.Count && factors.Sum(factor => factor.Width) <= MostLevels
            ? new(criterion, whole, factors)
            : null;
    }

    /// <summary>The pair's line in an analysis of variance; null where only a fit can tell, as when some levels are aliased.</summary>
    public DevianceRow? Row(Term pair, string name)
    {
        var own = effects.FindAll(effect => pair.Variables.Contains(effect.Variable));
        var entryOf = RowLoops.Cross(own[0].Levels, own[0].Levels.Range, own[1].Levels, own[1].Levels.Range);
        var (gram, score) = Equations(entryOf, [.. effects.Except(own)]);
        var factor = new Cholesky(gram, relative: 1e-7, absolute: 1e-10 * weights.Total());
        if (factor.Skipped.Count > 0)
            return null;
        var degrees = gram.Count - whole.Rank;
        if (dispersion == 0)
            return new(name, degrees, 0, null, null);
        var change = Math.Max(0, Dense.Dot(factor.Solve(score), score));
        var squares = dispersion * criterion.DegreesOfFreedom(whole);

        // What is left of the sum of squares is found by subtraction, which must keep some digits.
        if (!(squares - change > 1e-4 * squares))
            return null;
        var residualDegrees = criterion.ReportedCount - gram.Count;
        var scaled = change / ((squares - change) / residualDegrees);
        return new(name, degrees, change, (scaled / degrees).Defined(), Tails.OfChange(scaled, degrees, residualDegrees).Defined());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Cross(Codes down, Codes across, double[] weights)
    {
        var table = new double[down.Range * across.Range];
        var rows = down.Span;
        var columns = across.Span;
        for (int cell = 0, width = across.Range; cell < weights.Length; cell++)
            table[rows[cell] * width + columns[cell]] += weights[cell];
        return table;
    }

    private MainEffect Effect(Variable variable, Codes levels)
    {
        var sizes = levels.Sum(weights);
        var heaviest = Array.IndexOf(sizes, sizes.Max());
        return new(variable, levels, sizes, levels.Sum(weightedResiduals), [.. Enumerable.Range(0, sizes.Length).Except([heaviest])]);
    }

    // The parameters are the occupied entries of the pair's table, and then the other factors' free levels.
    private (Gram Gram, double[] Score) Equations(Codes entryOf, List<MainEffect> others)
    {
        var sizes = entryOf.Sum(weights);
        int[] entries = [.. Enumerable.Range(0, sizes.Length).Where(entry => sizes[entry] > 0)];
        var gram = new Gram(entries.Length, others.Sum(other => other.Free.Length));
        sizes.Select(entries).CopyTo(gram.Diagonal, 0);
        void Add(double[] table, int[] down, int firstDown, MainEffect across, int firstAcross)
        {
            for (var row = 0; row < down.Length; row++)
            {
                for (var column = 0; column < across.Free.Length; column++)
                    gram.Add(firstDown + row, firstAcross + column, table[down[row] * across.Levels.Range + across.Free[column]]);
            }
        }

        List<int> starts = [entries.Length];
        foreach (var other in others)
        {
            var start = starts[^1];
            Add(Cross(entryOf, other.Levels, weights), entries, 0, other, start);
            for (var earlier = 0; earlier < starts.Count - 1; earlier++)
                Add(crossTables[other][others[earlier]], other.Free, start, others[earlier], starts[earlier]);
            for (var level = 0; level < other.Free.Length; level++)
                gram.Add(start + level, start + level, other.Sizes[other.Free[level]]);
            starts.Add(start + other.Free.Length);
        }

        return (gram, [.. entryOf.Sum(weightedResiduals).Select(entries), .. others.SelectMany(other => other.Scores.Select(other.Free))]);
    }

    /// <summary>A factor with each level's weight and weighted residual. All its levels but the heaviest are free.</summary>
    private sealed record MainEffect(Variable Variable, Codes Levels, double[] Sizes, double[] Scores, int[] Free);
}
