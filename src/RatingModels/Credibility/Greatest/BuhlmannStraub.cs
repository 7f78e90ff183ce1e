namespace RatingModels;

/// <summary>The mean towards which a group's own experience is shrunk.</summary>
public enum CollectiveMean
{
    /// <summary>The groups' means weighted by their credibilities, as in actuar. The estimates then add up to the experience.</summary>
    CredibilityWeighted,

    /// <summary>The observed grand mean, as in Hey and others.</summary>
    GrandMean,
}

/// <summary>The Bühlmann-Straub estimator, on arrays. Every array of the result has an entry for each group.</summary>
/// <param name="Within">The variance of an observation of weight 1 about its group's true mean.</param>
/// <param name="Between">The variance of the true means, as estimated: it may be negative, and then every Z is 0.</param>
/// <param name="Collective">The mean that gets the weight 1 − Z.</param>
/// <param name="Weights">Each group's total weight.</param>
/// <param name="Means">Each group's weighted mean; 0 if it has no weight.</param>
/// <param name="Z">Each group's credibility.</param>
internal sealed record BuhlmannStraub(double Within, double Between, double Collective, double[] Weights, double[] Means, double[] Z)
{
    public IReadOnlyList<Warning> Warnings => Between < 0 ? [NegativeVariance("groups", Between)] : [];

    public double Estimate(int group) => Collective + Z[group] * (Means[group] - Collective);

    /// <summary>The fit from each group's weight and mean, when the variance within groups is known.</summary>
    public static BuhlmannStraub FromMeans(double[] weights, double[] means, double within,
        CollectiveMean collective = CollectiveMean.CredibilityWeighted)
    {
        var seen = Enumerable.Range(0, weights.Length).Where(group => weights[group] > 0).ToArray();
        if (seen.Length < 2)
            throw new RefusalException("The variance between groups cannot be estimated from one group. Give two or more with exposure.");
        var (excess, divisor) = Spread(seen, weights, means, within);
        var between = excess / divisor;
        var z = Array.ConvertAll(weights, weight => Credibility(weight, within, between));
        var shares = between > 0 && collective == CollectiveMean.CredibilityWeighted ? z : weights;
        return new(within, between, Mean(seen, shares, means), weights, means, z);
    }

    /// <summary>Each group's weight and mean, and the pooled variance about those means. A weight of 0 is no observation.</summary>
    public static (double[] Weights, double[] Means, double Within) Summarise(int[] groups, int groupCount, double[] ratios,
        double[] weights)
    {
        var (totals, means, squares, degrees) = (new double[groupCount], new double[groupCount], 0.0, 0);
        for (var row = 0; row < groups.Length; row++)
        {
            if (weights[row] == 0)
                continue;

            // West's update leaves a group of equal ratios with a variance of exactly 0.
            var (group, before) = (groups[row], totals[groups[row]]);
            var gap = ratios[row] - means[group];
            var share = weights[row] / (totals[group] += weights[row]);
            means[group] += share * gap;
            squares += before * share * gap * gap;
            degrees += before > 0 ? 1 : 0;
        }

        return degrees > 0 ? (totals, means, squares / degrees) : throw new RefusalException(
            "Every group has one period only, so the variance within groups cannot be estimated. Give two periods or more with exposure.");
    }

    /// <summary>The numerator and denominator of the unbiased estimate of the variance between <paramref name="members"/>.</summary>
    public static (double Excess, double Divisor) Spread(int[] members, double[] weights, double[] means, double within)
    {
        var (total, mean) = (members.Sum(member => weights[member]), Mean(members, weights, means));
        return (members.Sum(member => weights[member] * Math.Pow(means[member] - mean, 2)) - (members.Length - 1) * within,
            members.Sum(member => weights[member] * (total - weights[member])) / total);
    }

    public static double Mean(int[] members, double[] weights, double[] means) =>
        members.Sum(member => weights[member] * means[member]) / members.Sum(member => weights[member]);

    public static double Credibility(double weight, double within, double between) =>
        between > 0 && weight > 0 ? weight / (weight + within / between) : 0;

    public static Warning NegativeVariance(string among, double between) => new("negative-variance",
        $"The variance between {among} is estimated at {CellFormat.Significant().Show(between)}: they differ less than chance alone " +
        "would make them. Their Z is 0, so each gets the weighted mean of them all.");
}
