using MathNet.Numerics;

namespace RatingModels;

/// <summary>The likelihood of a Tweedie power between 1 and 2, as a series over the number of claims behind each positive cost.</summary>
internal sealed class TweedieDensity
{
    // Beyond so many claims the series loses digits and the saddlepoint form has them.
    private const double ManyClaims = 1e7;
    private readonly double power, claimShape;
    private readonly long rows;
    private readonly double[] gammaLogs = new double[256];
    private readonly List<(double LogSize, double Rows)> positives;
    private readonly double logCosts;

    public TweedieDensity(double power, double[] response, double[] weight)
        : this(power, response.Length, [])
    {
        for (var row = 0; row < response.Length; row++)
        {
            if (response[row] > 0 && Math.Log(response[row]) is var logCost)
            {
                positives.Add((LogSize(power, logCost, weight[row]), 1));
                logCosts += logCost;
            }
        }
    }

    /// <summary>From the sizes of the rows with a cost. The sum of the logs of those costs is still to be taken off.</summary>
    public TweedieDensity(double power, long rows, IEnumerable<(double LogSize, double Rows)> sizes)
    {
        (this.power, claimShape, this.rows, positives) = (power, (2 - power) / (power - 1), rows, [.. sizes]);
        for (var claims = 1; claims < gammaLogs.Length; claims++)
            gammaLogs[claims] = GammaLogs(claims);
    }

    /// <summary>A row's size, over the dispersion, is the number of claims expected of it when it is fitted exactly.</summary>
    public static double LogSize(double power, double logCost, double weight) => (2 - power) * logCost + Math.Log(weight / (2 - power));

    /// <summary>The log-likelihood of a fit with this deviance, at the dispersion that makes it greatest.</summary>
    public double GreatestLogLikelihood(double deviance)
    {
        // Newton's method in t, the log of 1 / dispersion.
        var costs = positives.Sum(size => size.Rows);
        var t = Math.Log(costs / deviance) + (costs < rows ? 1 : 0);
        for (var iteration = 0; iteration < 100; iteration++)
        {
            var penalty = deviance * Math.Exp(t) / 2;
            var (value, slope, curvature) = (-penalty - logCosts, -penalty, -penalty);
            foreach (var (logSize, count) in positives)
            {
                var row = Saturated(logSize + t);
                (value, slope, curvature) = (value + count * row.Value, slope + count * row.Slope, curvature + count * row.Curvature);
            }

            var step = curvature < 0 ? Math.Clamp(-slope / curvature, -1, 1) : Math.CopySign(1, slope);
            if (Math.Abs(step) < 1e-5)
                return value + slope * step / 2;
            t += step;
        }

        return double.NaN;
    }

    private double GammaLogs(double claims) => SpecialFunctions.GammaLn(claims + 1) + SpecialFunctions.GammaLn(claims * claimShape);

    // ln(y f(y)) for a row fitted exactly that expects e^logClaims claims, and its derivatives in that log.
    private (double Value, double Slope, double Curvature) Saturated(double logClaims)
    {
        var (expected, rise) = (Math.Exp(logClaims), 1 + claimShape);
        if (expected > ManyClaims)
            return ((logClaims + Math.Log((2 - power) / (2 * Math.PI))) / 2, 0.5, 0);
        var perClaim = rise * logClaims + claimShape * Math.Log(claimShape);
        double LogTerm(double claims) => claims * perClaim - (claims < gammaLogs.Length ? gammaLogs[(int)claims] : GammaLogs(claims));

        // The terms are a smooth hump, so where it is wide every so many stand for the rest.
        var (peak, stride) = (Math.Max(1, Math.Round(expected)), Math.Max(1, Math.Floor(Math.Sqrt(expected / rise) / 2)));
        var (top, sum, first, second) = (LogTerm(peak), 1.0, 0.0, 0.0);
        for (var step = -stride; step <= stride; step += 2 * stride)
        {
            for (var away = step; peak + away >= 1 && LogTerm(peak + away) - top is > -37 and var log; away += step)
            {
                var term = Math.Exp(log);
                (sum, first, second) = (sum + term, first + term * away, second + term * away * away);
            }
        }

        var shift = first / sum;
        var spread = second / sum - shift * shift;
        return (top + Math.Log(sum * stride) - rise * expected, rise * (peak + shift - expected), rise * (rise * spread - expected));
    }
}
