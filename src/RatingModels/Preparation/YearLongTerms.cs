namespace RatingModels;

/// <summary>The annual policies, which show which way the end dates are meant.</summary>
/// <param name="Exact">Those that run for just a year, as the dates are read.</param>
/// <param name="DayOut">Those that would if the end day were read the other way.</param>
internal readonly record struct YearLongTerms(long Exact, long DayOut)
{
    public Warning[] Warnings(Cover cover) => DayOut <= Exact ? [] :
    [
        new("end-day", Invariant($"{DayOut:N0} policy rows run for a day {(cover.EndIsCovered ? "over" : "under")} a year. ")
            + (cover.EndIsCovered
                ? $"If the end day is not covered, give {Setting.EndNotCovered}."
                : $"If the end day is covered, drop {Setting.EndNotCovered}.")),
    ];
}
