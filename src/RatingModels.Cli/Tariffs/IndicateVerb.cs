namespace RatingModels.Cli;

internal static class IndicateVerb
{
    public static Verb Create()
    {
        var verb = new Verb("indicate", "Find the overall rate change from yearly premium and losses, and past changes.",
            "rating indicate data/examples/years.csv --changes data/examples/rate-changes.csv --variable-expenses 20% "
            + "--development development --loss-trend 4% --start 2026-07-01");
        var changes = verb.Required("--changes", "FILE", "The past rate changes: a row for each, with its date and size");
        var variable = verb.Rate("--variable-expenses", "Expenses that move with premium, as 0.2 or 20% of it");
        verb.Options[^1].Required = true;
        var fixedExpenses = verb.Rate("--fixed-expenses", "The other expenses, as a share of premium at today's rates");
        var profit = verb.Rate("--profit", "The margin for profit, as a share of premium");
        var term = verb.Number("--policy-months", "N", "How long a policy runs; 12 by default");
        var byPolicyYear = verb.Flag("--by-policy-year", "A year holds the policies written in it, not what was earned in it");
        var lossTrend = verb.Parsed("--loss-trend", "R", "The yearly trend of losses, or 'fitted'", ToTrend);
        var premiumTrend = verb.Parsed("--premium-trend", "R", "The yearly trend of on-level premium, or 'fitted'", ToTrend);
        var start = verb.Parsed<DateOnly?>("--start", "DATE", "The first day of the new rates, for a trend", text =>
            DateColumn.Parse(text, "yyyy-M-d") ?? throw new RefusalException($"'{text}' is not a date. Write it as 2026-07-01."));
        var inForce = verb.Number("--months-in-force", "N", "How long the new rates will apply; 12 by default");
        var full = verb.Number("--full", "N", "The claims for full credibility; 1082 by default");
        var credibility = verb.Rate("--credibility", "The credibility outright, instead of from --claim-count");
        var complement = verb.Rate("--complement", "The change that gets the rest of the weight; 0 by default");
        var withColumns = Columns(verb);
        var data = new DataOptions(verb, "A file with a row for each year: its earned premium and its losses");
        data.AddFile("changes");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var spec = withColumns(call, new IndicationSpec(variable(call)!.Value)
            {
                FixedExpenses = fixedExpenses(call) ?? 0,
                Profit = profit(call) ?? 0,
                PolicyMonths = term(call) ?? 12,
                ByPolicyYear = byPolicyYear(call),
                LossTrend = lossTrend(call),
                PremiumTrend = premiumTrend(call),
                Start = start(call),
                MonthsInForce = inForce(call),
                FullCredibility = full(call),
                Credibility = credibility(call),
                Complement = complement(call),
            });
            var indication = spec.Indicate(data.Read(call), data.ReadFurther(call, "changes", changes(call), mayBeEmpty: true));
            return output.Print(call, indication, json => Describe(json, indication));
        });
    }

    private static Func<Call, IndicationSpec, IndicationSpec> Columns(Verb verb)
    {
        var year = verb.Text("--year", "COLUMN", "The year; 'year' by default");
        var premium = verb.Text("--premium", "COLUMN", "The earned premium; 'premium' by default");
        var losses = verb.Text("--losses", "COLUMN", "The losses; 'losses' by default");
        var development = verb.Text("--development", "COLUMN", "The factor that takes the losses to their ultimate cost");
        var exposure = verb.Text("--exposure", "COLUMN", "The earned exposure, for fitting trends");
        var claims = verb.Text("--claim-count", "COLUMN", "The number of claims, for credibility");
        var date = verb.Text("--change-date", "COLUMN", "A change's first day; 'date' by default");
        var change = verb.Text("--change-size", "COLUMN", "Its size, as 5% or 0.05; 'change' by default");
        var dates = verb.Choice<DateOrder>("--dates", "How to read 03/04/2024");
        return (call, spec) => spec with
        {
            Year = year(call) ?? spec.Year,
            Premium = premium(call) ?? spec.Premium,
            Losses = losses(call) ?? spec.Losses,
            Development = development(call),
            Exposure = exposure(call),
            ClaimCount = claims(call),
            ChangeDate = date(call) ?? spec.ChangeDate,
            ChangeSize = change(call) ?? spec.ChangeSize,
            Dates = dates(call),
        };
    }

    private static YearlyTrend ToTrend(string text) => Names.Match(text, "fitted")
        ? YearlyTrend.Fitted
        : YearlyTrend.Of(PerCent.Read(text) ?? throw new RefusalException($"'{text}' is not a trend. Write 0.04, 4% or fitted."));

    private static void Describe(JsonFields json, Indication indication) => json
        .Add("changes", indication.Changes, (row, change) => row
            .Add("date", Invariant($"{change.Date:O}")).Add("change", change.Change).Add("rate_level", change.RateLevel))
        .Add("years", indication.Years, (row, year) => row
            .Add("year", year.Year)
            .Add("premium", year.Premium)
            .Add("on_level_factor", year.OnLevelFactor)
            .Add("on_level_premium", year.OnLevelPremium)
            .Add("projected_premium", year.ProjectedPremium)
            .Add("losses", year.Losses)
            .Add("ultimate_losses", year.UltimateLosses)
            .Add("trend_years", year.TrendYears)
            .Add("projected_losses", year.ProjectedLosses)
            .Add("loss_ratio", year.LossRatio))
        .Add("loss_trend", indication.LossTrend)
        .Add("premium_trend", indication.PremiumTrend)
        .Add("loss_ratio", indication.LossRatio)
        .Add("experience_change", indication.ExperienceChange)
        .Add("credibility", indication.Credibility)
        .Add("indicated_change", indication.IndicatedChange);
}
