namespace RatingModels;

/// <summary>How the variance between the members of a tier is estimated. With one tier the first two are the same.</summary>
public enum VarianceEstimator
{
    /// <summary>The mean over the parents of each one's unbiased estimate, or 0 where that is negative.</summary>
    BuhlmannGisler,

    /// <summary>One unbiased estimate, pooled over the parents.</summary>
    Ohlsson,

    /// <summary>Bichsel and Straub's: the variance that equals the credibility-weighted spread which it leads to.</summary>
    Iterative,
}

/// <summary>One tier of Jewell's hierarchical model: its members' weights and means, and the variance of a mean of weight 1.</summary>
internal sealed record Hierarchy(double[] Weights, double[] Means, double Noise)
{
    /// <summary>Finds the variance between members of the same parent, each member's Z, and the tier of the parents.</summary>
    public (double Between, double[] Z, Hierarchy Parents) Climb(int[] parents, string name, VarianceEstimator estimator)
    {
        var members = Enumerable.Range(0, parents.Length).Where(member => Weights[member] > 0).ToLookup(member => parents[member]);
        var families = members.Select(family => family.ToArray()).ToArray();
        if (families.All(family => family.Length < 2))
        {
            throw new RefusalException(
                $"The variance between levels of '{name}' cannot be estimated from one group at a time. Give two or more with exposure.");
        }

        var between = Between(families, estimator);
        var z = Credibilities(between);

        // A tier with no variance of its own hands its weights and its noise up unchanged.
        var shares = between > 0 ? z : Weights;
        int[][] all = [.. Enumerable.Range(0, parents.Max() + 1).Select(parent => members[parent].ToArray())];
        return (between, z, new(
            Array.ConvertAll(all, family => family.Sum(member => shares[member])),
            Array.ConvertAll(all, family => family.Length > 0 ? BuhlmannStraub.Mean(family, shares, Means) : 0),
            between > 0 ? between : Noise));
    }

    private double[] Credibilities(double between) =>
        Array.ConvertAll(Weights, weight => BuhlmannStraub.Credibility(weight, Noise, between));

    private double Between(int[][] families, VarianceEstimator estimator)
    {
        var spreads = Array.ConvertAll(families,
            family => family.Length > 1 ? BuhlmannStraub.Spread(family, Weights, Means, Noise) : default);
        var pooled = spreads.Sum(spread => spread.Excess) / spreads.Sum(spread => spread.Divisor);
        if (estimator == VarianceEstimator.BuhlmannGisler && spreads.Any(spread => spread.Excess > 0))
            return spreads.Average(spread => spread.Excess > 0 ? spread.Excess / spread.Divisor : 0);
        if (estimator != VarianceEstimator.Iterative || pooled <= 0)
            return pooled;

        // Plain iteration crawls when the variance is small, so its fixed point is found as a root.
        var degrees = families.Sum(family => family.Length - 1);
        return pooled * Math.Exp(Bracketed.FallingRoot(Surplus, 0, -40, 40, 1e-12));

        double Surplus(double logarithm)
        {
            var between = pooled * Math.Exp(logarithm);
            var z = Credibilities(between);
            return families.Sum(family => BuhlmannStraub.Spread(family, z, Means, 0).Excess) / (degrees * between) - 1;
        }
    }
}
