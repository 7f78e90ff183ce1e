namespace RatingModels;

/// <summary>How to find exposure from counts of the policies in force, taken to move in a straight line between censuses.</summary>
/// <param name="Date">The column of census dates. A month, quarter or year stands for its last day.</param>
/// <param name="InForce">The column of policies in force. Rows of the same date and cell are added.</param>
/// <param name="Factors">The columns whose cells each get an exposure.</param>
public sealed record CensusSpec(string Date, string InForce, params IReadOnlyList<string> Factors)
{
    /// <summary>The columns whose cells each get an exposure.</summary>
    public IReadOnlyList<string> Factors { get; init => field = new ValueList<string>(value); } = new ValueList<string>(Factors);

    /// <summary>Measures the exposure in years, from the first census to the last.</summary>
    /// <exception cref="RefusalException">The data cannot be used; the message says where and why.</exception>
    public CensusExposure Measure(Dataset data)
    {
        List<Warning> warnings = [.. data.Warnings];
        var (periods, codes) = PeriodColumn.Read(data, Date, warnings);
        var counts = new Risks(data, new RowNotes()).Volumes(InForce);
        DateOnly[] dates = [.. periods.Select(period => period.End).Distinct().Order()];
        if (dates.Length < 2)
            throw data.Refusal(0, Date, "is the only census. Give the counts at two dates or more.");
        var census = codes.Map(Array.ConvertAll(periods, period => Array.BinarySearch(dates, period.End)), dates.Length);

        // Whole months are twelfths, so that quarterly counts give the textbook's weights.
        var isByMonths = dates.All(date => date.Day == 1 || date.AddDays(1).Day == 1);
        double[] times = Array.ConvertAll(dates, date => isByMonths ? new Period(date.AddDays(1), 0).Month : (double)date.DayNumber);
        double Years(int from, int to) => (times[Math.Min(to, times.Length - 1)] - times[Math.Max(from, 0)]) / (isByMonths ? 12 : 365.25);
        var totals = census.Sum(counts);
        CensusInterval[] intervals = [.. Enumerable.Range(0, dates.Length - 1)
            .Select(at => new CensusInterval(dates[at], dates[at + 1], Years(at, at + 1), totals[at], totals[at + 1]))];

        // A count stands for half of the interval on each side of it.
        var spans = census.Look(RowArrays.Make(dates.Length, at => Years(at - 1, at + 1) / 2));
        var (cells, doubts) = ByCell(data, Dense.Products(counts, spans), census);
        return new CensusExposure(this, intervals, cells, isByMonths)
        {
            Warnings = [.. warnings, .. LevelSlips.AlikeIn(data, Factors), .. doubts],
        };
    }

    private (CensusCell[] Cells, Warning[] Doubts) ByCell(Dataset data, double[] exposures, Codes census)
    {
        if (Factors.Count == 0)
            return ([], []);
        if (Factors.Append(Date).Append(InForce).CountBy(Names.Key).Any(name => name.Value > 1))
            throw new RefusalException("A column is named twice among the factors, the date and the count. Name each once.");
        Factor[] factors = [.. Factors.Select(name => data[name].ToFactor(name))];
        var cells = Cells.Of(factors);
        CensusCell[] found = [.. cells.FirstRows.Zip(cells.CellOf.Sum(exposures), (row, exposure) =>
            new CensusCell(Array.ConvertAll(factors, factor => factor.Levels[factor.Codes[row]]), exposure))];
        var partial = Cells.Of(data.RowCount, [cells.CellOf, census], []).FirstRows.CountBy(row => cells.CellOf[row])
            .Where(cell => cell.Value < census.Range).Select(cell => string.Join(':', found[cell.Key].Levels)).ToList();
        return (found, partial.Count == 0 ? [] :
            [new("missing-counts", $"Some censuses have no row for {Names.List(partial, 3)}. They count as 0 at those dates.")]);
    }
}
