using Pair = MathNet.Numerics.LinearAlgebra.Vector<double>;
using Square = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace RatingModels;

/// <summary>
/// Fits regression credibility. Time runs from its weighted mean, as calendar years would leave the matrices near singular.
/// </summary>
internal sealed class Hachemeister(Observations observed, Factor groups, double[] times)
{
    private const int MaxIterations = 10_000;
    private const double Tolerance = 1.4901161193847656e-8;
    private readonly double centre = BuhlmannStraub.Mean([.. Enumerable.Range(0, times.Length)], observed.Weights, times);

    public CredibilityTrends Fit(double at, TrendIntercept intercept)
    {
        var own = Enumerable.Range(0, times.Length).Where(row => observed.Weights[row] > 0).GroupBy(row => groups.Codes[row])
            .OrderBy(rows => rows.Key).Select(rows => Regress(rows.Key, [.. rows])).ToArray();
        if (own.Length < 2 || own.All(fit => fit.Variance is null))
            throw new RefusalException("A trend needs two groups or more, and three periods or more in one of them. Give more experience.");
        var within = own.Average(fit => fit.Variance)!.Value;
        var (between, z, collective, warnings) = intercept == TrendIntercept.Origin ? Together(own, within) : Apart(own, within);
        var shift = Shift(intercept == TrendIntercept.Origin ? centre : 0);
        var trends = groups.Levels.Select(name => new GroupTrend(name, 0, null, Show(collective), [0, 0, 0, 0])).ToArray();
        foreach (var (fit, credibility) in own.Zip(z))
        {
            trends[fit.Group] = new(groups.Levels[fit.Group], fit.Gram[0, 0], Show(fit.Line),
                Show(collective + credibility * (fit.Line - collective)), (shift * credibility * shift.Inverse()).ToRowMajorArray());
        }

        return new(at, within, (shift * between * shift.Transpose()).ToRowMajorArray(), Show(collective), trends)
        {
            Warnings = [.. observed.Warnings, .. warnings],
        };

        TrendLine Show(Pair line) => new(line[0] + line[1] * (at - centre), line[1]);
    }

    private static Square Shift(double back) => Square.Build.DenseOfRowArrays([1, -back], [0, 1]);

    private static Pooled Apart(OwnLine[] own, double within)
    {
        var (level, slope) = (Shrink(0), Shrink(1));
        return new(Square.Build.DenseOfDiagonalArray([level.Between, slope.Between]),
            [.. level.Z.Zip(slope.Z, (first, second) => Square.Build.DenseOfDiagonalArray([first, second]))],
            Pair.Build.Dense([level.Collective, slope.Collective]),
            [.. level.Warnings.Select(warning => warning.About("Levels")), .. slope.Warnings.Select(warning => warning.About("Slopes"))]);

        BuhlmannStraub Shrink(int term) =>
            BuhlmannStraub.FromMeans([.. own.Select(fit => fit.Gram[term, term])], [.. own.Select(fit => fit.Line[term])], within);
    }

    // The start, the stopping rule and the last half step are actuar's, since the iteration creeps and they show in the result.
    private Pooled Together(OwnLine[] own, double within)
    {
        var noise = Array.ConvertAll(own, fit => within * fit.Gram.Inverse());
        var z = Array.ConvertAll(own, Square (_) => Square.Build.DenseIdentity(2));
        var (collective, settled) = (own.Select(fit => fit.Line).Aggregate((sum, line) => sum + line) / own.Length, false);
        for (var iteration = 0; ; iteration++)
        {
            var spread = own.Zip(z, (fit, matrix) => matrix * (fit.Line - collective).OuterProduct(fit.Line - collective))
                .Aggregate((sum, next) => sum + next);
            var between = (spread + spread.Transpose()) / (2.0 * (own.Length - 1));
            var precisions = Array.ConvertAll(noise, matrix => (between + matrix).Inverse());
            z = Array.ConvertAll(precisions, precision => between * precision);
            if (z.Any(matrix => !matrix.ForAll(double.IsFinite)))
                throw new RefusalException("The groups' lines leave no variance to estimate. Put the intercept at the barycentre.");
            if (settled || iteration == MaxIterations)
            {
                return new(between, z, collective, settled ? [] :
                    [new("not-converged", "The variances between groups did not settle. Put the intercept at the barycentre.")]);
            }

            // Weighting by precision equals weighting by Z, and still works as the covariance matrix nears rank 1.
            var next = precisions.Aggregate((sum, matrix) => sum + matrix)
                .Solve(own.Zip(precisions, (fit, precision) => precision * fit.Line).Aggregate((sum, line) => sum + line));
            settled = (Shift(centre) * (next - collective)).Zip(Shift(centre) * collective)
                .All(pair => Math.Abs(pair.First) <= Tolerance * Math.Abs(pair.Second));
            collective = next;
        }
    }

    private OwnLine Regress(int group, int[] rows)
    {
        if (rows.All(row => times[row] == times[rows[0]]))
        {
            throw new RefusalException(
                $"'{groups.Levels[group]}' in '{groups.Name}' has one period only, and so no trend. Give it two or more, or leave it out.");
        }

        var roots = Array.ConvertAll(rows, row => Math.Sqrt(observed.Weights[row]));
        var design = Square.Build.Dense(rows.Length, 2, (index, term) => roots[index] * (term == 0 ? 1 : times[rows[index]] - centre));
        var response = Pair.Build.Dense(rows.Length, index => roots[index] * observed.Ratios[rows[index]]);
        var line = design.QR().Solve(response);
        var residuals = response - design * line;
        return new(group, line, design.TransposeThisAndMultiply(design),
            rows.Length > 2 ? residuals * residuals / (rows.Length - 2) : null);
    }

    private sealed record OwnLine(int Group, Pair Line, Square Gram, double? Variance);

    private sealed record Pooled(Square Between, Square[] Z, Pair Collective, Warning[] Warnings);
}
