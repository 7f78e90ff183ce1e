using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>A yearly rate of trend for an indication: given, or to be fitted to the years.</summary>
public sealed record YearlyTrend
{
    private YearlyTrend(double? rate) => Rate = rate;

    /// <summary>The rate that least squares fits to the logarithms of the years' averages.</summary>
    public static YearlyTrend Fitted { get; } = new(rate: null);

    /// <summary>The rate; null if it is to be fitted.</summary>
    public double? Rate { get; }

    /// <summary>A chosen rate, as 0.04 for 4% a year.</summary>
    public static YearlyTrend Of(double rate) => new(Require.Rate(rate, "A yearly trend"));
}

/// <summary>An exponential curve through a figure's years: its yearly rate, with a 95% interval.</summary>
internal sealed record TrendFit(string Figure, double Rate, double Lower, double Upper)
{
    public const int FewestYears = 3;

    /// <summary>The fit; null if the years are too few, or a value has no logarithm.</summary>
    public static TrendFit? Of(string figure, IReadOnlyList<IndicationYear> years, Func<IndicationYear, double> valueOf)
    {
        if (years.Count < FewestYears || years.Any(year => valueOf(year) <= 0))
            return null;
        var middle = years.Average(year => year.Year);
        double[] times = [.. years.Select(year => year.Year - middle)];
        double[] logs = [.. years.Select(year => Math.Log(valueOf(year)))];
        var (intercept, slope) = MathNet.Numerics.Fit.Line(times, logs);
        var freedom = years.Count - 2;
        var variance = times.Zip(logs, (time, log) => Math.Pow(log - intercept - slope * time, 2)).Sum() / freedom;
        var margin = StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(variance / times.Sum(time => time * time));
        return new(figure, Math.Exp(slope) - 1, Math.Exp(slope - margin) - 1, Math.Exp(slope + margin) - 1);
    }
}
