namespace RatingModels;

/// <summary>What a day of cover is a share of.</summary>
public enum DayCount
{
    /// <summary>Its policy year, of 365 or 366 days, so that a whole year of cover is 1 whenever it starts.</summary>
    PolicyYear,

    /// <summary>Its calendar year, so that cover from January to December is 1.</summary>
    CalendarYear,
}

/// <summary>How to find exposure from the dates of cover.</summary>
/// <param name="Start">The column of first days of cover.</param>
/// <param name="End">The column of end dates. A blank, or a placeholder such as 2099-12-31, means cover that is still running.</param>
public sealed record Cover(string Start, string End)
{
    /// <summary>The column of cancellation dates, blank where there is none. Each takes the place of a later end date.</summary>
    public string? Cancelled { get; init; }

    /// <summary>Whether the day of an end or cancellation date is itself covered, as it is unless set.</summary>
    public bool EndIsCovered { get; init; } = true;

    /// <summary>Whether each row becomes one for every calendar year in which it has cover.</summary>
    public bool SplitYears { get; init; }

    /// <summary>The last day whose cover and accidents count.</summary>
    public DateOnly? Valuation { get; init; }

    /// <summary>What a day of cover is a share of.</summary>
    public DayCount DayCount { get; init; }

    /// <summary>Columns of totals to date, such as claims, that a row's pieces share by exposure. Each keeps its sum.</summary>
    public IReadOnlyList<string> Shared { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>
    /// Columns of totals for a row's whole cover, such as its premium. They are shared likewise, less the part after the valuation date.
    /// </summary>
    public IReadOnlyList<string> Earned { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>Columns that stand whole on every piece, as most do, although their headings suggest totals.</summary>
    public IReadOnlyList<string> Repeated { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    internal bool CutsRows => SplitYears || Valuation is not null;

    internal IEnumerable<string> NamedColumns => Shared.Concat(Earned).Concat(Repeated);
}
