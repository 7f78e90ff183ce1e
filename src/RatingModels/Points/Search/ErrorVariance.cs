namespace RatingModels;

/// <summary>
/// The weighted variance of (points − target) as a quadratic in the points of all levels, numbered factor by factor: z'Gz − 2b'z +
/// constant. G is the levels' covariance matrix, which is dense, so only the cross-tables between factors are stored, and it is
/// centred when read. One factor may then have thousands of levels.
/// </summary>
internal sealed class ErrorVariance
{
    private readonly double[] covariances;

    /// <summary>Sums over cells, each with its level of every factor, its weight and its target in points.</summary>
    public ErrorVariance(IReadOnlyList<Codes> factors, double[] weights, double[] targets)
    {
        var starts = new int[factors.Count + 1];
        for (var factor = 0; factor < factors.Count; factor++)
            starts[factor + 1] = starts[factor] + factors[factor].Range;
        Factors = [.. factors.Select((_, factor) => starts[factor]..starts[factor + 1])];
        Joint = [.. factors.SelectMany((codes, factor) => Enumerable.Range(0, codes.Range).Select(_ => new double[starts[factor]]))];
        (Shares, covariances) = (new double[Size], new double[Size]);

        var total = weights.Sum();
        var mean = weights.Zip(targets, (weight, target) => weight * target).Sum() / total;
        var levels = new int[factors.Count];
        for (var cell = 0; cell < weights.Length; cell++)
        {
            var share = weights[cell] / total;
            for (var factor = 0; factor < levels.Length; factor++)
            {
                var level = levels[factor] = starts[factor] + factors[factor][cell];
                Shares[level] += share;
                covariances[level] += share * (targets[cell] - mean);
                for (var earlier = 0; earlier < factor; earlier++)
                    Joint[level][levels[earlier]] += share;
            }
        }
    }

    /// <summary>The numbers of each factor's levels.</summary>
    public Range[] Factors { get; }

    /// <summary>Each level's share of the weight.</summary>
    public double[] Shares { get; }

    /// <summary>For each level, the share of the weight that it has in common with each level of the factors before its own.</summary>
    public double[][] Joint { get; }

    public int Size => Joint.Length;

    /// <summary>About how many operations one product with G takes.</summary>
    public long Work => field = field > 0 ? field : Joint.Sum(row => row.Length + 20L);

    /// <summary>An entry of G: the covariance of two levels' indicators.</summary>
    public double this[int first, int second]
    {
        get
        {
            var (low, high) = first < second ? (first, second) : (second, first);
            var joint = low == high ? Shares[low] : low < Joint[high].Length ? Joint[high][low] : 0;
            return joint - Shares[low] * Shares[high];
        }
    }

    public static double[] Real(int[] points) => Array.ConvertAll(points, score => (double)score);

    /// <summary>The points with each table's lowest at 0.</summary>
    public static T[] FromZero<T>(T[] points, Range[] tables)
        where T : struct, System.Numerics.INumber<T> =>
        [.. from table in tables let lowest = points[table].Min() from score in points[table] select score - lowest];

    /// <summary>Gz − b, which is each level's share times the mean by which it is overcharged.</summary>
    public double[] Slopes(double[] points)
    {
        var slopes = Times(points);
        Dense.AddMultiple(slopes, covariances, -1);

        // Shifting a whole table changes nothing, but rounding over many cells says otherwise, and a solver would chase that for ever.
        foreach (var table in Factors)
            Dense.AddMultiple(slopes.AsSpan(table), Shares.AsSpan(table), -Dense.Sum(slopes.AsSpan(table)));
        return slopes;
    }

    public double[] Slopes(int[] points) => Slopes(Real(points));

    /// <summary>The variance, less its constant.</summary>
    public double Variance(double[] points) => Dense.Dot(points, Slopes(points)) - Dense.Dot(points, covariances);

    /// <summary>Gz.</summary>
    public double[] Times(double[] points)
    {
        var mean = Dense.Dot(points, Shares);
        var slopes = new double[Size];
        for (var level = 0; level < Size; level++)
        {
            slopes[level] += Shares[level] * (points[level] - mean);
            var joint = Joint[level];
            for (var other = 0; other < joint.Length; other++)
            {
                slopes[level] += joint[other] * points[other];
                slopes[other] += joint[other] * points[level];
            }
        }

        return slopes;
    }

    /// <summary>How much greater the variance is with the points <paramref name="after"/> than <paramref name="before"/>.</summary>
    public double Change(int[] before, int[] after)
    {
        var (first, second) = (Slopes(before), Slopes(after));
        return Enumerable.Range(0, Size).Sum(level => (after[level] - before[level]) * (first[level] + second[level]));
    }
}
