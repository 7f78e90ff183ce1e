namespace RatingModels.Studies;

/// <summary>Adds up a sample's earned premium and losses by calendar year, as its policies and claims are drawn.</summary>
internal sealed class SampleYears
{
    private readonly SortedDictionary<int, (double Exposure, double Premium, int Claims, double Losses)> totals = [];

    /// <summary>Earns a policy's yearly premium day by day, where its full term has <paramref name="term"/> days.</summary>
    public void AddPolicy(DateOnly start, int days, int term, double premium)
    {
        var first = Math.Min(days, new DateOnly(start.Year + 1, 1, 1).DayNumber - start.DayNumber);
        Earn(start.Year, (double)first / term, premium);
        if (days > first)
            Earn(start.Year + 1, (double)(days - first) / term, premium);
    }

    public void AddClaim(DateOnly accident, double paid)
    {
        var year = totals[accident.Year];
        totals[accident.Year] = year with { Claims = year.Claims + 1, Losses = year.Losses + Math.Round(paid, 2) };
    }

    public void Write(TextWriter years)
    {
        years.WriteLine("year,exposure,premium,claims,losses");
        foreach (var (year, total) in totals)
            years.WriteLine(Invariant($"{year},{total.Exposure:0.0000},{total.Premium:0.00},{total.Claims},{total.Losses:0.00}"));
    }

    private void Earn(int calendarYear, double exposure, double premium)
    {
        var year = totals.GetValueOrDefault(calendarYear);
        totals[calendarYear] = year with { Exposure = year.Exposure + exposure, Premium = year.Premium + exposure * premium };
    }
}
