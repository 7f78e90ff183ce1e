using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>The sizes of claims, from which follows what curtailing them at a limit does.</summary>
public sealed class ClaimSizes
{
    private readonly Func<double, (double First, double Second)> moments;

    internal ClaimSizes(string description, Func<double, (double, double)> moments) => (Description, this.moments) = (description, moments);

    /// <summary>Where the sizes come from, in a sentence.</summary>
    public string Description { get; }

    internal IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Single claims, one to a row.</summary>
    public static ClaimSizes Listed(Dataset claims, string amount)
    {
        var amounts = FleetColumns.Amounts(claims, amount);
        return amounts.Sum() > 0
            ? new(Invariant($"{amounts.Length:N0} single claims."),
                limit => (amounts.Average(size => Math.Min(size, limit)), amounts.Average(size => Math.Pow(Math.Min(size, limit), 2))))
            { Warnings = claims.Warnings }
            : throw new RefusalException($"{claims.Source}: no claim in '{amount}' is above 0. Give claims that cost something.");
    }

    /// <summary>Claims grouped by size, in rising order from 0.</summary>
    /// <param name="bands">A row for each band.</param>
    /// <param name="upper">The column of upper edges. The last may be blank, for an open band.</param>
    /// <param name="count">The column of numbers of claims.</param>
    /// <param name="amount">The column of each band's total cost.</param>
    public static ClaimSizes Grouped(Dataset bands, string upper, string count, string amount) =>
        SizeBand.Read(bands, upper, count, amount);

    /// <summary>Hey's Pareto curve: a density proportional to 1 / x² between two sizes.</summary>
    public static ClaimSizes Pareto(double smallest, double largest)
    {
        Require.Positive(smallest, "The smallest claim");
        Require.That(largest > smallest, largest, "The largest claim", Invariant($"above the smallest, {smallest}"));
        var scale = smallest / (1 - (smallest / largest));
        return new(Invariant($"A Pareto curve from {smallest} to {largest}."), limit =>
        {
            var top = Math.Min(limit, largest);
            return top <= smallest
                ? (top, top * top)
                : (scale * (Math.Log(top / smallest) + 1 - (top / largest)), scale * ((2 * top) - smallest - (top * top / largest)));
        });
    }

    /// <summary>A lognormal curve with that mean and coefficient of variation.</summary>
    public static ClaimSizes Lognormal(double mean, double variation)
    {
        var variance = Math.Log(1 + Math.Pow(Require.Positive(variation, "The coefficient of variation"), 2));
        var (centre, spread) = (Math.Log(Require.Positive(mean, "The mean claim")) - (variance / 2), Math.Sqrt(variance));
        double Moment(int order, double limit) => Math.Exp((order * centre) + (order * order * variance / 2)) is var whole
            && double.IsFinite(limit)
                ? (whole * Normal.CDF(centre + (order * variance), spread, Math.Log(limit)))
                    + (Math.Pow(limit, order) * Normal.CDF(-centre, spread, -Math.Log(limit)))
                : whole;
        return new(Invariant($"A lognormal curve with mean {mean} and coefficient of variation {variation}."),
            limit => (Moment(1, limit), Moment(2, limit)));
    }

    /// <summary>The effect of each limit, and of none. Without limits, they run from 1 to 100 times the mean claim.</summary>
    /// <param name="limits">The sizes at which claims are cut off.</param>
    /// <param name="frequency">The claims per vehicle-year, for the variance of the cost per vehicle-year.</param>
    /// <param name="probability">The confidence with which the cost is to be known.</param>
    /// <param name="tolerance">The relative error allowed in it.</param>
    public Curtailment Curtail(IEnumerable<double>? limits = null, double? frequency = null, double probability = 0.9,
        double tolerance = 0.05)
    {
        Require.Positive(frequency ?? 1, "The claim frequency");
        Require.That(tolerance is > 0 and < 1, tolerance, "The tolerance", "between 0 and 1, such as 0.05 for 5%");
        var standard = Math.Pow(FleetColumns.Deviate(probability) / tolerance, 2);
        var mean = moments(double.PositiveInfinity).First;
        limits ??= [mean, 2 * mean, 3 * mean, 5 * mean, 10 * mean, 20 * mean, 50 * mean, 100 * mean];
        var curve = limits.Select(limit => Require.Positive(limit, "A limit")).Distinct().Order().Append(double.PositiveInfinity)
            .Select(limit =>
            {
                var (first, second) = moments(limit);
                var (factor, variability) = (mean / first, Math.Sqrt(second) / first);
                return new CurtailedClaims(limit, first, second, factor, variability, factor * factor * frequency * second,
                    standard * variability * variability);
            });
        return new([.. curve], Description, probability, tolerance) { Warnings = Warnings };
    }
}
