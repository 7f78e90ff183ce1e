namespace RatingModels;

/// <summary>A fitted main effect on a column's rungs, as sums that can be added up for a step.</summary>
/// <param name="Claims">The claims.</param>
/// <param name="Weights">The information over the dispersion, so that a weighted square is a chi-square.</param>
/// <param name="Sums">The weights times the effects.</param>
/// <param name="Residuals">The weights times what a fit with no penalty would add to the effects.</param>
internal sealed record StepProfile(double[] Claims, double[] Weights, double[] Sums, double[] Residuals)
{
    private const int FewestClaims = 5;

    public static StepProfile Of(SmoothSearch search, BuildColumn column)
    {
        var rungs = column.Rungs.Coding;
        var table = search.Model.Table(rungs, new double[rungs.Size]);
        var term = search.Terms.FirstOrDefault(term => term.Columns.SequenceEqual([column]));
        var sums = term is null ? new double[rungs.Size] : search.Model.Carried(term.Coding, term.Effects, rungs);
        Dense.Scale(sums, 1 / table.Dispersion);
        Dense.Scale(table.Information, 1 / table.Dispersion);
        Dense.Scale(table.Scores, 1 / table.Dispersion);
        return new(rungs.Sum(search.Model.Target.Claims, search.Model.Target.InSample), table.Information, sums, table.Scores);
    }

    public StepProfile Map(Func<double[], double[]> change) => new(change(Claims), change(Weights), change(Sums), change(Residuals));

    /// <summary>
    /// A step lessens the squares about the curve by the weighted square of its mean. But it will be fitted with no penalty, which takes it
    /// off that mean, and far off if its levels were put together by their noise. And it needs claims to be fitted at all.
    /// </summary>
    public static double Worth(double claims, double weight, double sum, double residual) =>
        claims < FewestClaims ? double.NegativeInfinity : ((sum * sum) - (residual * residual)) / weight;

    public double Worth(int[] rungs) =>
        Worth(Claims.Select(rungs).Total(), Weights.Select(rungs).Total(), Sums.Select(rungs).Total(), Residuals.Select(rungs).Total());
}
