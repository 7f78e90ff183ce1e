namespace RatingModels;

/// <summary>Each policy row's days of cover, from its first day up to but not including the next day without cover.</summary>
internal sealed class CoverPeriods
{
    private static readonly int Never = new DateOnly(2200, 1, 1).DayNumber;
    private readonly Cover spec;
    private readonly int[] anniversaries;

    public CoverPeriods(Cover spec, Dataset policies, KeyCodes? keys, DateOrder order, List<Warning> warnings)
    {
        this.spec = spec;
        Horizon = Math.Min(Never, spec.Valuation?.DayNumber + 1 ?? Never);
        var givenStarts = DateColumn.Days(policies, spec.Start, order, warnings: warnings);
        var givenEnds = DateColumn.Days(policies, spec.End, order, warnings: warnings);

        // A date that may be a placeholder is judged against those of the whole file, of which this may be a part.
        IEnumerable<double> Elsewhere(params string[] columns) =>
            columns.SelectMany(column => policies.Dates?.AllDays(column, order) ?? []);
        var starts = Known(spec.Start, givenStarts, givenEnds.Concat(Elsewhere(spec.Start, spec.End)));
        var ends = Known(spec.End, givenEnds, givenStarts.Concat(Elsewhere(spec.Start, spec.End)));
        var cancelled = spec.Cancelled is null ? null
            : Known(spec.Cancelled, DateColumn.Days(policies, spec.Cancelled, order, warnings: warnings),
                givenStarts.Concat(Elsewhere(spec.Start, spec.Cancelled)));
        int After(double? last) => last < Never ? (int)last + (spec.EndIsCovered ? 1 : 0) : Never;
        From = new int[starts.Length];
        To = new int[starts.Length];
        Expiry = new int[starts.Length];
        for (var row = 0; row < starts.Length; row++)
        {
            if (!(starts[row] < Never))
                continue;
            var from = (int)starts[row];
            var expiry = After(ends[row]);
            var stop = After(cancelled?[row]);
            if (expiry == Never && stop == Never && spec.Valuation is null)
            {
                throw policies.Refusal(row, spec.End, "leaves the cover without an end. Give its true end, or a valuation date at which "
                    + $"it is cut: {Setting.Valuation}.");
            }

            From[row] = from;
            To[row] = Math.Max(from, Math.Min(expiry, stop));
            Expiry[row] = Math.Max(from, expiry < Never ? expiry : stop < Never ? stop : Horizon);
        }

        Order = [.. Enumerable.Range(0, starts.Length).Where(row => To[row] > From[row])];
        if (keys is not null)
            Array.Sort(Order, (x, y) => (keys.Own[x], From[x], x).CompareTo((keys.Own[y], From[y], y)));
        anniversaries = [.. From];
        Follow(keys);
    }

    public int[] From { get; }

    /// <summary>The first day without cover, cancellations allowed for.</summary>
    public int[] To { get; }

    /// <summary>The same before any cancellation; cover with no end is taken up to the valuation date.</summary>
    public int[] Expiry { get; }

    /// <summary>The day after the valuation date.</summary>
    public int Horizon { get; }

    /// <summary>The rows that have cover, by key and then by start.</summary>
    public int[] Order { get; }

    /// <summary>The rows that start while an earlier row of their key still has cover.</summary>
    public List<(int Row, int Earlier)> Overlaps { get; } = [];

    /// <summary>By column, the rows whose date stands for "not known", and was taken as a blank.</summary>
    public List<(string Column, int[] Rows)> Placeholders { get; } = [];

    /// <summary>A row's days up to the valuation date, whole or by calendar year.</summary>
    public IEnumerable<(int From, int To)> Pieces(int row)
    {
        for (int from = From[row], end = Math.Min(To[row], Horizon), to; from < end; from = to)
        {
            to = spec.SplitYears ? Math.Min(end, new DateOnly(DateOnly.FromDayNumber(from).Year + 1, 1, 1).DayNumber) : end;
            yield return (from, to);
        }
    }

    /// <summary>The exposure of some of a row's days.</summary>
    public double Years(int row, int from, int to)
    {
        var origin = DateOnly.FromDayNumber(spec.DayCount == DayCount.PolicyYear ? anniversaries[row] : 0);
        var total = 0.0;
        for (var year = from < to ? DateColumn.WholeYears(origin.DayNumber, from) : 0; from < to; year++)
        {
            var first = DateColumn.Anniversary(origin, year);
            var next = DateColumn.Anniversary(origin, year + 1);
            total += (double)(Math.Min(to, next) - from) / (next - first);
            from = next;
        }

        return total;
    }

    /// <summary>By how many days a row's term is longer than a year.</summary>
    public int DaysOverYear(int row) => Expiry[row] - DateColumn.Anniversary(DateOnly.FromDayNumber(From[row]), 1);

    // A date that stands for "never" says what a blank does, and needs no remark.
    private double[] Known(string column, double[] given, IEnumerable<double> others)
    {
        var known = PlaceholderDates.Blanked(given, others);
        bool IsUnknown(int row) => !known[row].Equals(given[row]) && !PlaceholderDates.IsLate(given[row]);
        Placeholders.Add((column, [.. Enumerable.Range(0, given.Length).Where(IsUnknown)]));
        return known;
    }

    // A row of under a year that carries on from another is a mid-term change, and keeps its policy year.
    private void Follow(KeyCodes? keys)
    {
        var longest = -1;
        foreach (var row in keys is null ? [] : Order.Where(row => keys.Own[row] != KeyCodes.None))
        {
            var follows = longest >= 0 && keys!.Own[longest] == keys.Own[row];
            if (follows && From[row] < To[longest])
                Overlaps.Add((row, longest));
            if (follows && From[row] == To[longest] && To[row] < Never && DaysOverYear(row) < 0)
                anniversaries[row] = anniversaries[longest];
            if (!follows || To[row] > To[longest])
                longest = row;
        }
    }
}
