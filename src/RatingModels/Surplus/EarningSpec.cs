namespace RatingModels;

/// <summary>When in its period a premium is taken to have been written.</summary>
public enum EarningRule
{
    /// <summary>In the middle of its quarter: an annual policy earns 1/8 in that quarter.</summary>
    Eighths,

    /// <summary>In the middle of its month: an annual policy earns 1/24 in that month.</summary>
    TwentyFourths,
}

/// <summary>How to turn written premium into earned premium.</summary>
/// <param name="Period">The column of quarters, months or dates in which cover began. Rows of the same period are added.</param>
/// <param name="Premium">The column of written premium, in which a refund is negative.</param>
/// <param name="Rule">Whether to work by quarters or by months.</param>
public sealed record EarningSpec(string Period, string Premium, EarningRule Rule)
{
    /// <summary>The months that a policy runs for; 12 unless set.</summary>
    public int TermMonths
    {
        get;
        init => field = (int)Require.That(value is >= 1 and <= 600, value, "The term in months", "from 1 to 600");
    } = 12;

    private int Months => Rule == EarningRule.Eighths ? 3 : 1;

    /// <summary>Spreads each period's written premium over the periods of its cover, to the last one's expiry.</summary>
    /// <exception cref="RefusalException">The data cannot be used; the message says where and why.</exception>
    public EarnedPremium Earn(Dataset data)
    {
        if (TermMonths % Months != 0)
            throw new RefusalException(Invariant($"A term of {TermMonths} months is not whole quarters. Use twenty-fourths."));
        List<Warning> warnings = [.. data.Warnings];
        var (periods, codes) = PeriodColumn.Read(data, Period, warnings);
        foreach (var row in Enumerable.Range(0, data.RowCount).Where(row => periods[codes[row]].Months > Months))
        {
            throw data.Refusal(row, Period,
                $"is too long a period for {Names.Spell(Rule)}. Give quarters or months for eighths, and months for twenty-fourths.");
        }

        var (first, term) = (periods.Min(period => period.Month / Months), TermMonths / Months);
        var count = periods.Max(period => period.Month / Months) - first + 1;
        var places = codes.Map(Array.ConvertAll(periods, period => period.Month / Months - first), count);
        var written = places.Sum(new Risks(data, new RowNotes()).Numbers(new ColumnValue(Premium)));

        // The share of a period's premium that is still unearned so many periods after that period's end.
        double Left(int age) => age < 0 ? 1 : Math.Max(0, term - age - 0.5) / term;
        EarnedPeriod Line(int at)
        {
            var sources = Enumerable.Range(at - term, term + 1).Where(source => source >= 0 && source < count).ToList();
            return new(
                Label(first + at),
                at < count ? written[at] : null,
                sources.Sum(source => written[source] * (Left(at - source - 1) - Left(at - source))),
                sources.Sum(source => written[source] * Left(at - source)));
        }

        var gaps = places.Present().Index().Where(place => !place.Item).Select(place => Label(first + place.Index)).ToList();
        Warning[] doubts = gaps.Count == 0
            ? []
            : [new("missing-periods", $"There is no row for {Names.List(gaps)}, so nothing is written then.")];
        return new EarnedPremium(this, [.. Enumerable.Range(0, count + term).Select(Line)]) { Warnings = [.. warnings, .. doubts] };
    }

    private string Label(int period) =>
        Rule == EarningRule.Eighths ? Invariant($"{period / 4}-Q{period % 4 + 1}") : Invariant($"{period / 12}-{period % 12 + 1:00}");
}
