using System.Globalization;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>The deviance's quadratic model in one term's levels, with the other terms held and this one at 0.</summary>
/// <param name="Scores">Each level's score.</param>
/// <param name="Information">Each level's working weight.</param>
/// <param name="Dispersion">The variance of a score for each unit of weight.</param>
/// <param name="Vague">A strength too weak to matter, for a level that the penalty leaves free.</param>
internal sealed record LevelTable(double[] Scores, double[] Information, double Dispersion, double Vague);

/// <summary>A term fitted to its table.</summary>
/// <param name="Notches">Each strength, as a number of notches above 1.</param>
/// <param name="Effects">Each level's effect, with the change of intercept.</param>
/// <param name="Evidence">Twice the log of the restricted likelihood over that of no term.</param>
internal sealed record Smoothing(int[] Notches, double[] Effects, double Evidence)
{
    public const double NotchesInTen = 4;

    /// <summary>The strengths, to two figures.</summary>
    public double[] Strengths => Array.ConvertAll(Notches, notch =>
        double.Parse(Invariant($"{Math.Pow(10, notch / NotchesInTen):G2}"), CultureInfo.InvariantCulture));
}

/// <summary>
/// Fits one penalised term and an intercept to a table, with the strengths that make the table likeliest. One thread uses it.
/// </summary>
internal sealed class TableSmoother
{
    // The strengths tried, in notches from an average level's information.
    private const int Weakest = -16, Strongest = 32, Stride = 4;
    private const double LeastGain = 0.02;

    private readonly int size;
    private readonly (int Slot, int Other, double Value)[][] parts;
    private readonly int[] free;
    private readonly StrongBox<SparsePattern?> pattern = new();
    private readonly Dictionary<int, double> logDeterminants = [];

    public TableSmoother(int size, Roughness roughness)
    {
        List<Contrast> all = [.. roughness.Parts.SelectMany(part => part)];
        var touched = all.SelectMany(contrast => contrast.Parts, (_, part) => part.Slot).Distinct().ToList();

        // Differences leave a constant open. Holding one level costs nothing, since the intercept is free.
        Contrast[] pin = all.TrueForAll(contrast => contrast.Parts.Count > 1) ? [Contrast.Of(touched[touched.Count / 2])] : [];
        this.size = size;
        parts = [.. roughness.Parts.Select((part, index) => Entries(index == 0 ? part.Concat(pin) : part))];
        free = [.. Enumerable.Range(0, size).Except(touched)];
    }

    /// <summary>The best fit, by a pattern search from an earlier one, or else from the best of a sweep through the whole range.</summary>
    public Smoothing Best(LevelTable table, Smoothing? earlier = null)
    {
        var unit = (int)Math.Round(Smoothing.NotchesInTen * Math.Log10(table.Information.Average()));
        var tried = new Dictionary<(int, int), Smoothing>();
        Smoothing Try(IEnumerable<int> wanted)
        {
            int[] notches = [.. wanted.Select(notch => Math.Clamp(notch, unit + Weakest, unit + Strongest))];
            var key = (notches[0], notches[^1]);
            return tried.GetValueOrDefault(key) ?? (tried[key] = Fit(table, notches));
        }

        var isWarm = earlier?.Evidence > 1;
        var best = isWarm ? Try(earlier!.Notches) : Enumerable.Range(0, 9)
            .Select(step => Try(parts.Select(_ => unit + Strongest - ((step + 2) * Stride)))).MaxBy(fit => fit.Evidence)!;
        int[][] moves = parts.Length == 1 ? [[1], [-1]] : [[1, 0], [-1, 0], [0, 1], [0, -1], [1, -1], [-1, 1]];
        for (var stride = isWarm ? 1 : Stride; stride > 0;)
        {
            var next = moves.Select(move => Try(best.Notches.Zip(move, (notch, sign) => notch + (sign * stride))))
                .FirstOrDefault(fit => fit.Evidence > best.Evidence + LeastGain);
            stride = next is null ? stride / 2 : stride;
            best = next ?? best;
        }
        return best;
    }

    /// <summary>The effective parameters beside the intercept, tr((H + S)⁻¹H), which is the slope of log |tH + S| in log t.</summary>
    public double Parameters(LevelTable table, Smoothing fit)
    {
        const double Step = 0.01;
        double At(double scale) => -Fit(
            table with { Scores = new double[size], Information = Array.ConvertAll(table.Information, weight => scale * weight) },
            fit.Notches).Evidence;
        return Math.Max(0, (At(Math.Exp(Step)) - At(Math.Exp(-Step))) / (2 * Step));
    }

    // The lower triangle of Σ c cᵀ.
    private static (int, int, double)[] Entries(IEnumerable<Contrast> part) =>
    [
        .. (from contrast in part from one in contrast.Parts from other in contrast.Parts where other.Slot <= one.Slot select (one, other))
            .AggregateBy(pair => (pair.one.Slot, pair.other.Slot), 0.0, (sum, pair) => sum + (pair.one.Weight * pair.other.Weight))
            .Select(entry => (entry.Key.Item1, entry.Key.Item2, entry.Value)),
    ];

    private static double LogDeterminant(SparseCholesky factor) => factor.Pivots.Sum(Math.Log);

    private static double[] Solve(SparseCholesky factor, double[] vector)
    {
        var solution = vector.ToArray();
        var column = new Submatrix(solution, solution.Length, 1, 1);
        factor.Forward(column);
        Dense.Multiply(solution, factor.Reciprocals, solution);
        factor.Backward(column);
        return solution;
    }

    // With A = H + S and centred scores b, the evidence is (bᵀA⁻¹b + (hᵀA⁻¹b)² / r) / φ − log |A| − log (r / Σh) + log |S|,
    // where h is the diagonal of H and r = Σh − hᵀA⁻¹h is the information that is left for the intercept.
    private Smoothing Fit(LevelTable table, int[] notches)
    {
        var gram = Penalty(notches, table.Vague);
        Dense.AddMultiple(gram.Diagonal, table.Information, 1);
        var factor = new SparseCholesky(gram, relative: 0);
        var whole = Dense.Sum(table.Information);
        var mean = Dense.Sum(table.Scores) / whole;
        var scores = table.Scores.ToArray();
        Dense.AddMultiple(scores, table.Information, -mean);
        var effects = Solve(factor, scores);
        var shares = Solve(factor, table.Information);
        var left = whole - Dense.Dot(table.Information, shares);
        var intercept = -Dense.Dot(table.Information, effects) / left;
        var evidence = ((Dense.Dot(scores, effects) + (intercept * intercept * left)) / table.Dispersion)
            - LogDeterminant(factor) - Math.Log(left / whole) + LogPenalty(notches) + (free.Length * Math.Log(table.Vague));
        for (var slot = 0; slot < size; slot++)
            effects[slot] += mean + (intercept * (1 - shares[slot]));
        return new(notches, effects, double.IsFinite(evidence) ? evidence : double.NegativeInfinity);
    }

    // But for a power of the first strength, |S| depends only on their ratio.
    private double LogPenalty(int[] notches)
    {
        var ratio = notches[^1] - notches[0];
        if (!logDeterminants.TryGetValue(ratio, out var ofRatio))
            logDeterminants[ratio] = ofRatio = LogDeterminant(new(Penalty([0, ratio], vague: 1), relative: 0));
        return ofRatio + ((size - free.Length) * notches[0] * Math.Log(10) / Smoothing.NotchesInTen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Gram Penalty(int[] notches, double vague)
    {
        var gram = new Gram(size, 0, Workers.Single.Run) { LastPattern = pattern };
        for (var part = 0; part < parts.Length; part++)
        {
            var strength = Math.Pow(10, notches[part] / Smoothing.NotchesInTen);
            foreach (var (slot, other, value) in parts[part])
                gram.Add(slot, other, strength * value);
        }
        foreach (var slot in free)
            gram.Diagonal[slot] = vague;
        return gram;
    }
}
