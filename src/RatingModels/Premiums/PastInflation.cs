using System.Collections.ObjectModel;

namespace RatingModels;

/// <summary>Brings the costs of past accident years to one date, as in Coutts's Table 16.</summary>
public static class PastInflation
{
    /// <summary>The factor for each accident year: inflation compounded from its mid-year, plus the settlement delay, to a date.</summary>
    /// <param name="rates">The inflation of each calendar year.</param>
    /// <param name="accidentYears">The years whose costs are to be brought forward.</param>
    /// <param name="to">The date to bring them to.</param>
    /// <param name="settlementMonths">The average delay, since a year's claims were paid at the prices of that much later.</param>
    public static IReadOnlyDictionary<int, double> Index(
        IReadOnlyDictionary<int, double> rates, IEnumerable<int> accidentYears, DateOnly to, double settlementMonths = 0)
    {
        var end = RatingPeriod.InYears(to);
        double AveragePayment(int year) => year + 0.5 + Require.NotNegative(settlementMonths, "A settlement delay") / 12;
        var factors = accidentYears.Distinct().ToDictionary(year => year, year => Growth(AveragePayment(year)));
        return new DatedIndex(factors, new(to, settlementMonths));

        double Growth(double start)
        {
            var (from, until, growth) = (Math.Min(start, end), Math.Max(start, end), 1.0);
            for (var year = (int)from; year < until; year++)
            {
                if (!rates.TryGetValue(year, out var rate))
                {
                    var span = Invariant($"from {(int)from} to {(int)Math.Ceiling(until) - 1}");
                    throw new RefusalException(Invariant($"There is no rate of inflation for {year}. Give one for every year {span}."));
                }

                var partOfYear = Math.Min(until, year + 1) - Math.Max(from, year);
                growth *= Math.Pow(1 + Require.Rate(rate, Invariant($"The inflation of {year}")), partOfYear);
            }

            return start <= end ? growth : 1 / growth;
        }
    }
}

/// <summary>The date that an index brings amounts to, and the delay in payment that it allows for.</summary>
internal sealed record IndexDates(DateOnly To, double SettlementMonths);

/// <summary>An index that knows its dates, so that the inflation which follows it can be held to them.</summary>
internal sealed class DatedIndex(Dictionary<int, double> factors, IndexDates dates) : ReadOnlyDictionary<int, double>(factors)
{
    public IndexDates Dates => dates;
}
