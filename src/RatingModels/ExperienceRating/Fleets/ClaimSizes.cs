using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>The distribution of one claim's size, to be curtailed at a limit or summed into an <see cref="AggregateLoss"/>.</summary>
public sealed class ClaimSizes
{
    private readonly Func<double, (double First, double Second)> moments;
    private readonly Func<double, double> excess;

    // The mean less the curtailed mean loses its digits far out in the tail, so an excess of its own is given where one is known.
    internal ClaimSizes(string description, Func<double, (double, double)> moments, Func<double, double>? excess = null)
    {
        (Description, this.moments) = (description, moments);
        Mean = this.moments(double.PositiveInfinity).First;
        this.excess = excess ?? (limit => Math.Max(Mean - this.moments(limit).First, 0));
    }

    /// <summary>The mean claim.</summary>
    public double Mean { get; }

    /// <summary>Where the sizes come from, in a sentence.</summary>
    public string Description { get; }

    internal IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Single claims, one to a row.</summary>
    public static ClaimSizes Listed(Dataset claims, string amount)
    {
        var amounts = FleetColumns.Amounts(claims, amount);
        return amounts.Sum() > 0
            ? new(Invariant($"{amounts.Length:N0} single claims."),
                limit => (amounts.Average(size => Math.Min(size, limit)), amounts.Average(size => Math.Pow(Math.Min(size, limit), 2))),
                ExcessOf([.. amounts.Order()]))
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
        var variance = Math.Log(1 + Square(variation));
        var (centre, spread) = (Math.Log(Require.Positive(mean, "The mean claim")) - (variance / 2), Math.Sqrt(variance));
        double Moment(int order, double limit) => Math.Exp((order * centre) + (order * order * variance / 2)) is var whole
            && double.IsFinite(limit)
                ? (whole * Normal.CDF(centre + (order * variance), spread, Math.Log(limit)))
                    + (Math.Pow(limit, order) * Normal.CDF(-centre, spread, -Math.Log(limit)))
                : whole;
        return new(Describe("lognormal", mean, variation), limit => (Moment(1, limit), Moment(2, limit)), limit =>
        {
            var score = (Math.Log(mean / limit) / spread) + (spread / 2);
            return (mean * Normal.CDF(0, 1, score)) - (limit * Normal.CDF(0, 1, score - spread));
        });
    }

    /// <summary>A gamma curve with that mean and coefficient of variation.</summary>
    public static ClaimSizes Gamma(double mean, double variation)
    {
        var (shape, meanSquare) = (1 / Square(variation), mean * mean * (1 + Square(variation)));
        double Above(int order, double limit) => SpecialFunctions.GammaUpperRegularized(shape + order, shape * limit / mean);
        double Moment(int order, double whole, double limit) =>
            double.IsFinite(limit) ? (whole * (1 - Above(order, limit))) + (Math.Pow(limit, order) * Above(0, limit)) : whole;
        return new(Describe("gamma", mean, variation), limit => (Moment(1, mean, limit), Moment(2, meanSquare, limit)),
            limit => (mean * Above(1, limit)) - (limit * Above(0, limit)));
    }

    /// <summary>Lomax's Pareto curve, which starts from 0, with that mean and a coefficient of variation above 1.</summary>
    public static ClaimSizes Lomax(double mean, double variation)
    {
        var square = Square(Require.That(variation > 1, variation, "A Pareto's coefficient of variation", "above 1"));
        var power = (square + 1) / (square - 1);
        var scale = mean * power;
        double Tail(double exponent, double limit) => Math.Pow(1 + (limit / scale), -exponent);
        double Area(double exponent, double limit) => scale * (1 - Tail(exponent, limit)) / exponent;
        return new(Describe("Lomax", mean, variation),
            limit => (Area(power, limit), 2 * scale * (Area(power - 1, limit) - Area(power, limit))), limit => mean * Tail(power, limit));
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
        var mean = Mean;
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

    /// <summary>The expected part of a claim above a limit.</summary>
    internal double Excess(double limit) => limit > 0 ? excess(limit) : Mean;

    private static Func<double, double> ExcessOf(double[] rising)
    {
        var above = new double[rising.Length + 1];
        for (var index = rising.Length - 1; index >= 0; index--)
            above[index] = above[index + 1] + rising[index];
        return limit =>
        {
            var found = Array.BinarySearch(rising, limit);
            var first = found < 0 ? ~found : found;
            return (above[first] - (limit * (rising.Length - first))) / rising.Length;
        };
    }

    private static string Describe(string curve, double mean, double variation) =>
        Invariant($"A {curve} curve with mean {Require.Positive(mean, "The mean claim")} and coefficient of variation {variation}.");

    private static double Square(double variation) =>
        Math.Pow(Require.That(variation >= 0.001, variation, "The coefficient of variation", "of 0.001 or more"), 2);
}
