namespace RatingModels;

/// <summary>An indication's working as tables, in which each figure follows from those before it.</summary>
internal sealed class IndicationExhibit(Indication indication)
{
    private static readonly CellFormat Factor = CellFormat.Fixed(4), Share = CellFormat.Percent(2), Change = CellFormat.Change(2);

    private IndicationSpec Spec => indication.Spec;

    private RateHistory History => indication.History;

    private CellFormat Money => CellFormat.Fixed(indication.Years.Min(year => year.Premium) < 10_000 ? 2 : 0);

    public IEnumerable<ResultTable> Tables()
    {
        if (History.Changes.Count > 0)
        {
            yield return Changes();
            yield return Parallelogram();
        }

        if (Spec.Period is not null)
            yield return Trends();
        yield return Premium();
        yield return Losses();
        yield return Steps();
    }

    private ResultTable Changes() => new("rate-changes", "Past rate changes",
        [new("From"), new("Change", Change), new("Rate level", Factor)],
        History.Changes.Select(change => new ResultCell[] { Invariant($"{change.Date:O}"), change.Change, change.RateLevel }))
    {
        Notes = [$"Today's rate level is the last, {Factor.Show(History.CurrentLevel)}."],
    };

    private ResultTable Parallelogram() => new("parallelogram", "Each year's premium, by the rates that it was written at",
        [new("Year"), new("Rates"), new("Rate level", Factor), new("Share", Share)],
        from year in indication.Years
        from part in History.Shares(year.Year)
        let rates = part.After is { } change ? Invariant($"from {change.Date:O}") : Invariant($"before {History.Changes[0].Date:O}")
        select new ResultCell[] { Invariant($"{year.Year}"), rates, part.After?.RateLevel ?? 1, part.Share })
    {
        Notes = [Spec.ByPolicyYear
            ? "Policies are written evenly, and belong to the year in which they start."
            : Invariant($"Policies are written evenly, and earn over {Spec.PolicyMonths} months.")],
    };

    private ResultTable Trends()
    {
        static ResultCell[] Row(string name, YearlyTrend? trend, double used, TrendFit? fit) =>
        [
            name, used, trend is null ? "none" : trend.Rate is null ? "fitted" : "given", fit?.Rate, fit?.Lower, fit?.Upper,
        ];

        var trends = indication.Trends;
        var period = Spec.Period!;
        var fits = new[] { trends.LossFit, trends.PremiumFit }.OfType<TrendFit>();
        return new("trends", "Yearly trends",
            [new("Of"), new("Used", Change), new("Source"), new("Fitted", Change), new("95% from", Change), new("95% to", Change)],
            [
                Row("Losses", Spec.LossTrend, trends.Losses, trends.LossFit),
                Row("Premium", Spec.PremiumTrend, trends.Premium, trends.PremiumFit),
            ])
        {
            Notes =
            [
                .. fits.Select(fit => $"{fit.Figure} is fitted by least squares on its logarithm."),
                Invariant($"Trends run from each year's average accident to that of policies written in the {period.Months} months ")
                + Invariant($"from {period.Start:O}."),
            ],
        };
    }

    private ResultTable Premium()
    {
        Figure[] exposure = [Total("Exposure", year => year.Exposure)];
        Figure[] trend =
        [
            new("Trend factor", Factor, year => year.PremiumTrendFactor), Total("Projected premium", year => year.ProjectedPremium),
        ];
        return ByYear("premium", "Premium at today's rates",
        [
            .. Spec.Exposure is null ? [] : exposure,
            Total("Earned premium", year => year.Premium),
            new("Average rate level", Factor, year => History.AverageLevel(year.Year)),
            new("On-level factor", Factor, year => year.OnLevelFactor),
            Total("On-level premium", year => year.OnLevelPremium),
            .. Spec.PremiumTrend is null ? [] : trend,
        ], "The on-level factor is today's rate level over the year's average.");
    }

    private ResultTable Losses()
    {
        Figure[] claims = [new("Claims", CellFormat.Count, year => year.Claims, indication.Claims)];
        Figure[] development =
            [new("Development", Factor, year => year.Development), Total("Ultimate losses", year => year.UltimateLosses)];
        Figure[] trend =
        [
            new("Years of trend", CellFormat.Fixed(3), year => year.TrendYears), new("Trend factor", Factor, year => year.LossTrendFactor),
            Total("Projected losses", year => year.ProjectedLosses),
        ];
        string?[] notes =
        [
            $"The loss ratio is on the {(Spec.PremiumTrend is null ? "on-level" : "projected")} premium.",
            Spec.Development is null ? "The losses are not developed: they are taken as final." : null,
            Spec.LossTrend is null ? "They are not trended: future costs are taken to be those of the past." : null,
        ];
        return ByYear("losses", "Losses",
        [
            .. Spec.ClaimCount is null ? [] : claims,
            Total("Losses", year => year.Losses),
            .. Spec.Development is null ? [] : development,
            .. Spec.Period is null ? [] : trend,
            new("Loss ratio", Share, year => year.LossRatio, indication.LossRatio),
        ], string.Join(' ', notes.OfType<string>()));
    }

    private ResultTable Steps()
    {
        var isWeighed = indication.Scale is not null || Spec.Credibility is not null;
        var outcome = isWeighed ? "Change by these years alone" : "Indicated change";
        List<(string Label, ResultCell Value, string? Working)> lines =
        [
            ("Losses", new(indication.Years.Sum(year => year.ProjectedLosses), Money), "total, as adjusted above"),
            ("Premium at today's rates", new(indication.Years.Sum(year => year.ProjectedPremium), Money), "total, as adjusted above"),
            ("Loss ratio", indication.LossRatio, "(1) / (2)"),
            ("Fixed expenses", Spec.FixedExpenses, null),
            ("Variable expenses", Spec.VariableExpenses, null),
            ("Profit", Spec.Profit, null),
            ("Left for losses and fixed expenses", 1 - Spec.VariableExpenses - Spec.Profit, "1 − (5) − (6)"),
            (outcome, new(indication.ExperienceChange, Change), "((3) + (4)) / (7) − 1"),
        ];
        if (isWeighed)
        {
            var rule = indication.Scale is { } scale ? Invariant($"{scale.Formula}; n = {indication.Claims:#,0.##}") : null;
            lines.Add(("Credibility", indication.Credibility, rule));
            lines.Add(("Complement", new(Spec.Complement ?? 0, Change), Spec.Complement is null ? "none was given" : null));
            lines.Add(("Indicated change", new(indication.IndicatedChange, Change), "(9) × (8) + (1 − (9)) × (10)"));
        }

        return new("indication", "The indication", [new("Line"), new("Figure"), new("Value", Share), new("Working")],
            lines.Select((line, at) => new ResultCell[] { Invariant($"({at + 1})"), line.Label, line.Value, line.Working }));
    }

    private Figure Total(string heading, Func<IndicationYear, double?> value) => new(heading, Money, value, indication.Years.Sum(value));

    private ResultTable ByYear(string name, string title, Figure[] figures, string note) => new(name, title,
        [new("Year"), .. figures.Select(figure => new ResultColumn(figure.Heading, figure.Format))],
        [
            .. indication.Years.Select(ResultCell[] (year) => [Invariant($"{year.Year}"), .. figures.Select(figure => figure.Of(year))]),
            ["Total", .. figures.Select(figure => figure.Overall)],
        ])
    {
        Notes = [note],
    };

    /// <summary>A column of a table by year, with its value for all the years if it has one.</summary>
    private sealed record Figure(string Heading, CellFormat Format, Func<IndicationYear, double?> Of, double? Overall = null);
}
