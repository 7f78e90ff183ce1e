namespace RatingModels;

/// <summary>The time between two censuses.</summary>
/// <param name="From">The date of the first.</param>
/// <param name="To">The date of the second.</param>
/// <param name="Years">The time between them.</param>
/// <param name="Opening">The policies in force at the first.</param>
/// <param name="Closing">The policies in force at the second.</param>
public sealed record CensusInterval(DateOnly From, DateOnly To, double Years, double Opening, double Closing)
{
    /// <summary>The mean of the two counts, times the years.</summary>
    public double Exposure => (Opening + Closing) / 2 * Years;
}

/// <summary>The exposure of one rating cell, from the first census to the last.</summary>
/// <param name="Levels">Its level of each factor.</param>
/// <param name="Exposure">Its exposure in years.</param>
public sealed record CensusCell(IReadOnlyList<string> Levels, double Exposure);

/// <summary>Exposure in years, by the census method.</summary>
public sealed class CensusExposure : Result
{
    private static readonly CellFormat Format = CellFormat.Fixed(2);
    private readonly bool isByMonths;

    internal CensusExposure(CensusSpec spec, IReadOnlyList<CensusInterval> intervals, IReadOnlyList<CensusCell> cells, bool isByMonths) =>
        (Spec, Intervals, Cells, this.isByMonths) = (spec, intervals, cells, isByMonths);

    /// <summary>What was measured.</summary>
    public CensusSpec Spec { get; }

    /// <summary>The whole portfolio between each census and the next.</summary>
    public IReadOnlyList<CensusInterval> Intervals { get; }

    /// <summary>Each occupied cell, in the order of the data; none if no factor was named.</summary>
    public IReadOnlyList<CensusCell> Cells { get; }

    /// <summary>The exposure from the first census to the last.</summary>
    public double Total => Intervals.Sum(interval => interval.Exposure);

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => Cells.Count == 0 ? [ByInterval()] : [ByInterval(), ByCell()];

    internal static string Show(DateOnly date) => Invariant($"{date:yyyy-MM-dd}");

    private ResultTable ByInterval() => new(
        "census",
        "Exposure by the census method",
        [new("From"), new("To"), new("Years", CellFormat.Fixed(4)),
            new("Opening", Format), new("Closing", Format), new("Exposure", Format)],
        [
            .. Intervals.Select(line =>
                new ResultCell[] { Show(line.From), Show(line.To), line.Years, line.Opening, line.Closing, line.Exposure }),
            ["Total", default, Intervals.Sum(line => line.Years), default, default, Total],
        ])
    {
        Notes = [isByMonths ? "Each month counts as a twelfth of a year." : "A year counts as 365.25 days."],
    };

    private ResultTable ByCell() => new(
        "exposure",
        "Exposure by cell",
        [.. Spec.Factors.Select(factor => new ResultColumn(factor)), new("Exposure", Format)],
        Cells.Select(cell => (ResultCell[])[.. cell.Levels.Select(level => new ResultCell(level)), cell.Exposure]));
}
