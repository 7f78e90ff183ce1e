using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>Reads and checks the two tables of an indication: the years, and the rate changes.</summary>
internal sealed partial class IndicationInput(IndicationSpec spec, List<Warning> warnings)
{
    private const double LargeChange = 0.3;
    private const int FirstYear = 1900, LastYear = 2199, MostYearsOn = 3;

    private static readonly string[] DevelopmentHeadings = ["development", "development factor", "to ultimate", "ldf", "cdf"];

    [GeneratedRegex("^[AC]Y[ -]?([0-9]{4})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MarkedYear { get; }

    /// <summary>The years in order, as they were given: not yet on level or trended.</summary>
    public List<IndicationYear> Years(Dataset data)
    {
        RequireColumns(data, ("year", spec.Year), ("premium", spec.Premium), ("losses", spec.Losses));
        if (data.RowCount == 0)
            throw new RefusalException($"{data.Source} has no years. Give a row for each.") { File = data.Source };
        var premiums = data.AboveZero(spec.Premium);
        var losses = data.ZeroOrMore(spec.Losses);
        var development = spec.Development is null ? null : data.AboveZero(spec.Development);
        var exposures = spec.Exposure is null ? null : data.AboveZero(spec.Exposure);
        var claims = spec.ClaimCount is null ? null : data.ZeroOrMore(spec.ClaimCount);
        var years = new SortedDictionary<int, IndicationYear>();
        for (var row = 0; row < data.RowCount; row++)
        {
            var year = new IndicationYear(YearOn(data, row), premiums[row], losses[row])
            {
                Development = development?[row] ?? 1,
                Exposure = exposures?[row],
                Claims = claims?[row],
            };
            if (!years.TryAdd(year.Year, year))
                throw data.Refusal(row, spec.Year, "stands on an earlier row too. Add up each year's rows, or keep one part of the book.");
        }

        WarnOfGaps(data, [.. years.Keys]);
        WarnOfDevelopment(data, development);
        return [.. years.Values];
    }

    /// <summary>The changes in order of date, each with the level that it led to.</summary>
    public List<RateChange> Changes(Dataset data, int lastYear)
    {
        RequireColumns(data, ("date", spec.ChangeDate), ("change", spec.ChangeSize));
        if (data.RowCount == 0)
            warnings.Add(new("no-rate-changes", $"{data.Source} lists no change, so all the premium is taken to be at today's rates."));
        var days = DateColumn.Days(data, spec.ChangeDate, spec.Dates, warnings: warnings);
        var given = days.Select((day, row) => new RateChange(DateOn(data, row, day), ChangeOn(data, row), 1)).ToList();
        var notes = new RowNotes();
        void Note(Doubt doubt, Func<int, bool> isDoubtful) => notes.Add(doubt, data, isDoubtful,
            row => $"{data[spec.ChangeSize].Text(row)} on {DateColumn.Show(days[row])}");
        Note(new("large-change", "a change of 30% or more without a per cent sign", "It is read as a fraction, so 0.5 is +50%. "
                + "If per cents or factors were meant, write them as 0.5% or -5%."),
            row => Math.Abs(given[row].Change) >= LargeChange && !IsPerCent(data, row));
        Note(new("same-day-changes", "the date of another change", "They are compounded. If a row is repeated, or each is for a part "
                + "of the book, give one overall change instead."),
            row => days.Count(day => day == days[row]) > 1);
        Note(new("late-change", Invariant($"a date long after {lastYear}"), "It counts towards today's rate level. Check the date."),
            row => given[row].Date.Year > lastYear + MostYearsOn);
        warnings.AddRange(notes.ToWarnings().Select(warning => warning.About(data.Source)));

        List<RateChange> changes = [];
        foreach (var change in given.OrderBy(change => change.Date))
            changes.Add(change with { RateLevel = (changes.LastOrDefault()?.RateLevel ?? 1) * (1 + change.Change) });
        return changes;
    }

    private static void RequireColumns(Dataset data, params (string Setting, string Column)[] wanted)
    {
        foreach (var (setting, column) in wanted.Where(pair => !data.Has(pair.Column)))
        {
            var unknown = data.UnknownColumn(column);
            throw unknown.Reworded($"{unknown.Message} Name the right one with {new Setting(setting)}.");
        }
    }

    private int YearOn(Dataset data, int row)
    {
        var column = data[spec.Year];
        var year = MarkedYear.Match(column.Text(row)) is { Success: true } marked
            ? int.Parse(marked.Groups[1].Value, CultureInfo.InvariantCulture)
            : column.Number(row);
        return year is >= FirstYear and <= LastYear && double.IsInteger(year)
            ? (int)year
            : throw data.Refusal(row, spec.Year, "is not a calendar year. Write it as 2024, or remove the row if it is a total.");
    }

    private DateOnly DateOn(Dataset data, int row, double day)
    {
        if (double.IsNaN(day))
            throw data.Refusal(row, spec.ChangeDate, "is not a date. Give the day on which the change took effect, as 2024-03-01.");
        var date = DateOnly.FromDayNumber((int)day);
        return spec.Period is { } period && date > period.Start
            ? throw data.Refusal(row, spec.ChangeDate,
                Invariant($"is after the new rates start, on {period.Start:O}. Correct one of the dates, or remove the row."))
            : date;
    }

    private bool IsPerCent(Dataset data, int row) => data[spec.ChangeSize].Text(row).AsSpan().ContainsAny('%', '％');

    private double ChangeOn(Dataset data, int row)
    {
        var column = data[spec.ChangeSize];

        // A column made in code reads no per cent sign.
        var change = (double.IsNaN(column.Number(row)) ? PerCent.Read(column.Text(row)) : column.Number(row)) ?? double.NaN;
        if (!double.IsFinite(change))
            throw data.Refusal(row, spec.ChangeSize, "is not a rate change. Write it as 5% or 0.05, and no change as 0.");
        if (Math.Abs(change) >= 1 && !IsPerCent(data, row))
        {
            throw data.Refusal(row, spec.ChangeSize, Invariant($"would be a change of {change * 100:+#,0.##;-#,0.##}%. ")
                + "Write a rise of 5% as 5% or 0.05, not as 5 or 1.05.");
        }

        return change > -1 ? change : throw data.Refusal(row, spec.ChangeSize, "would leave no premium. Give a change above -100%.");
    }

    private void WarnOfGaps(Dataset data, int[] years)
    {
        var missing = Enumerable.Range(years[0], years[^1] - years[0]).Except(years).Select(year => Invariant($"{year}")).ToList();
        if (missing.Count > 0)
            warnings.Add(new("missing-periods", $"{data.Source} has no row for {Names.List(missing)}. The other years are used alone."));
    }

    private void WarnOfDevelopment(Dataset data, double[]? factors)
    {
        if (factors is null && Array.Find(DevelopmentHeadings, data.Has) is { } heading)
        {
            warnings.Add(new("not-developed", $"The column '{data[heading].Name}' is not used, so the losses are taken as final. "
                + $"If it holds their factors to ultimate, name it with {new Setting("development")}."));
        }

        if (factors is not null && Array.FindIndex(factors, factor => factor is < 0.8 or > 10) is >= 0 and var row)
        {
            warnings.Add(new("odd-development", $"{data.Source}, {data.Place(row)}: the losses are multiplied by "
                + Invariant($"{factors[row]}. Check that '{spec.Development}' holds factors to ultimate, as 1.25 for 80% developed.")));
        }
    }
}
