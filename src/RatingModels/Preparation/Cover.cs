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
/// <param name="End">The column of end dates. A blank, or a date after 2199, means cover that is still running.</param>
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
}
