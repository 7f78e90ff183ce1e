namespace RatingModels;

/// <summary>The premium of one month, quarter or year.</summary>
/// <param name="Period">Its label: <c>2024-03</c>, <c>2024-Q1</c> or <c>2024</c>.</param>
/// <param name="Written">The premium written in it; null after the data ends.</param>
/// <param name="Earned">The premium earned in it.</param>
/// <param name="Unearned">The premium written and not yet earned at its end.</param>
public sealed record EarnedPeriod(string Period, double? Written, double Earned, double Unearned);

/// <summary>Written premium, spread over the periods in which it is earned.</summary>
public sealed class EarnedPremium : Result
{
    internal EarnedPremium(EarningSpec spec, IReadOnlyList<EarnedPeriod> periods) => (Spec, Periods) = (spec, periods);

    /// <summary>What was earned, and how.</summary>
    public EarningSpec Spec { get; }

    /// <summary>Each month or quarter, from the first that is written until all is earned.</summary>
    public IReadOnlyList<EarnedPeriod> Periods { get; }

    /// <summary>The same by calendar year.</summary>
    public IReadOnlyList<EarnedPeriod> Years =>
    [
        .. from period in Periods
           group period by period.Period[..4] into year
           let written = year.First().Written is null ? null : year.Sum(period => period.Written)
           select new EarnedPeriod(year.Key, written, year.Sum(period => period.Earned), year.Last().Unearned),
    ];

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        Table("earned", $"Earned premium by {Names.Spell(Spec.Rule)}", "Period", Periods,
            Invariant($"Policies run for {Spec.TermMonths} months. Only premium written from {Periods[0].Period} to ")
            + $"{Periods.Last(period => period.Written is not null).Period} is counted, so the first and last periods lack what "
            + "earlier and later policies earn in them."),
        Table("earned-years", "By calendar year", "Year", Years),
    ];

    private static ResultTable Table(string name, string title, string heading, IEnumerable<EarnedPeriod> lines,
        params string[] notes) => new(
        name,
        title,
        [new(heading), new("Written", CellFormat.Fixed(2)), new("Earned", CellFormat.Fixed(2)),
            new("Unearned at end", CellFormat.Fixed(2))],
        lines.Select(line => new ResultCell[] { line.Period, line.Written, line.Earned, line.Unearned }))
        {
            Notes = notes,
        };
}
