namespace RatingModels;

/// <summary>Warns of periods of cover that are used, but may not be what was meant.</summary>
internal sealed class CoverChecks(Cover cover, Dataset policies, string? key, CoverPeriods periods, Ledger ledger)
{
    private const int Year = 366;

    public void Warn(Func<int, bool> isUsed)
    {
        foreach (var (column, rows) in periods.Placeholders)
        {
            ledger.Remark(policies, key, rows, "placeholder-dates", $"a placeholder for a date in '{column}'",
                rows is [var first, ..] ? $"A date such as {policies[column].Text(first)} is taken as a blank." : "");
        }

        WarnOfOverlaps();
        WarnOfEndDays();
        ledger.Remark(policies, key, [.. TooLong().Where(isUsed)], "long-cover", "cover that seems too long",
            "All its years count as exposure. Correct the dates; if an end date means that cover is still running, "
            + $"give {Setting.Valuation}, at which it is cut.");
    }

    private void WarnOfOverlaps()
    {
        var repeats = periods.Overlaps.ToLookup(
            pair => (periods.From[pair.Row], periods.To[pair.Row]) == (periods.From[pair.Earlier], periods.To[pair.Earlier]),
            pair => pair.Row);
        const string Advice = "All their exposure is used; a claim goes to one row only, the last to start.";
        ledger.Remark(policies, key, [.. repeats[true]], "duplicate-keys", "the key and period of an earlier row", Advice);
        ledger.Remark(policies, key, [.. repeats[false]], "overlapping-periods", "cover that overlaps an earlier row's", Advice);
    }

    private void WarnOfEndDays()
    {
        var terms = periods.Order.CountBy(periods.DaysOverYear).ToDictionary();
        ledger.YearLong = new(terms.GetValueOrDefault(0), terms.GetValueOrDefault(cover.EndIsCovered ? 1 : -1));
        if (!ledger.IsOfPart)
            ledger.Warnings.AddRange(ledger.YearLong.Warnings(cover));
    }

    // A term is judged against the rest of the book, so that one of ten-year or thirty-year policies passes.
    private IEnumerable<int> TooLong()
    {
        int Days(int row) => Math.Min(periods.To[row], periods.Horizon) - periods.From[row];
        var lengthy = Array.FindAll(periods.Order, row => Days(row) > 5 * Year);
        if (lengthy.Length == 0)
            return [];
        bool HasRoundDate(int row) => PlaceholderDates.IsRound(periods.From[row])
            || (periods.To[row] <= periods.Horizon && PlaceholderDates.IsRound(periods.To[row] - (cover.EndIsCovered ? 1 : 0)));
        bool IsTenYears(int row) => Math.Abs(DateColumn.Anniversary(DateOnly.FromDayNumber(periods.From[row]), 10) - periods.To[row]) <= 1;
        var terms = periods.Order.Select(Days).Where(days => days > 0).Order().ToList();
        var median = terms[(terms.Count - 1) / 2];
        var longestPlain = lengthy.Where(row => !HasRoundDate(row)).Select(Days).DefaultIfEmpty().Max();
        return lengthy.Where(row => Days(row) > Math.Min(10 * Math.Max(Year, median), 40 * Year)
            || (HasRoundDate(row) && Days(row) > longestPlain + Year && !IsTenYears(row)));
    }
}
