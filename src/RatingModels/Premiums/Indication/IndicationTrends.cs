namespace RatingModels;

/// <summary>The yearly trends that an indication uses, beside those that its years show.</summary>
internal sealed class IndicationTrends
{
    private const double WideInterval = 0.1, PlainDrift = 0.01;
    private static readonly Setting LossSetting = new("loss-trend"), PremiumSetting = new("premium-trend");
    private readonly IndicationSpec spec;

    public IndicationTrends(IndicationSpec spec, IReadOnlyList<IndicationYear> years)
    {
        this.spec = spec;
        if (spec.Exposure is null && spec.PremiumTrend == YearlyTrend.Fitted)
        {
            throw new RefusalException("A trend of premium is fitted to the premium for each unit of exposure. "
                + $"Name that column with {Setting.Exposure}, or give {PremiumSetting} a rate.");
        }

        PremiumFit = spec.Exposure is null
            ? null
            : TrendFit.Of("On-level premium / exposure", years, year => year.OnLevelPremium / year.Exposure!.Value);
        Premium = Chosen(spec.PremiumTrend, PremiumFit, PremiumSetting);

        // Without exposure, on-level premium measures the volume, once its own trend is taken out.
        var ratio = Premium == 0 ? "Ultimate losses / on-level premium" : "Ultimate losses / on-level premium at one year's prices";
        LossFit = TrendFit.Of(spec.Exposure is null ? ratio : "Ultimate losses / exposure", years,
            year => year.UltimateLosses / (year.Exposure ?? year.OnLevelPremium / Math.Pow(1 + Premium, year.Year - years[0].Year)));
        Losses = Chosen(spec.LossTrend, LossFit, LossSetting);
    }

    public double Losses { get; }

    public double Premium { get; }

    public TrendFit? LossFit { get; }

    public TrendFit? PremiumFit { get; }

    /// <summary>A year carried from its average accident to that under the new rates. Its premium is written as long before each.</summary>
    public IndicationYear Apply(IndicationYear year)
    {
        if (spec.Period is not { } period)
            return year;
        var span = period.YearsToAverageAccident(new DateOnly(year.Year, 7, 1)) - (spec.ByPolicyYear ? spec.PolicyMonths / 24 : 0);
        double Factor(double rate) => new Projection { Rate = rate, Years = span }.Apply("a year's figures").Factor;
        return year with { TrendYears = span, LossTrendFactor = Factor(Losses), PremiumTrendFactor = Factor(Premium) };
    }

    public IEnumerable<Warning> Warnings()
    {
        var format = CellFormat.Change();
        var trends = new[] { (spec.LossTrend, LossFit, LossSetting), (spec.PremiumTrend, PremiumFit, PremiumSetting) };
        foreach (var (trend, fit, setting) in trends)
        {
            if (trend == YearlyTrend.Fitted && fit!.Upper - fit.Lower > WideInterval)
            {
                yield return new("uncertain-trend", $"{fit.Figure} has a fitted trend of {format.Show(fit.Rate)} a year, but the years "
                    + $"allow {format.Show(fit.Lower)} to {format.Show(fit.Upper)}. Consider giving {setting} a rate from wider data.");
            }
        }

        if (spec is { LossTrend: not null, PremiumTrend: null } && PremiumFit is { } drift && Math.Abs(drift.Rate) > PlainDrift)
        {
            yield return new("premium-not-trended", "The losses are trended and the premium is not, though on level it moves by "
                + $"{format.Show(drift.Rate)} a year for each unit of exposure. If that will go on, give {PremiumSetting.To("fitted")}.");
        }
    }

    private static double Chosen(YearlyTrend? trend, TrendFit? fit, Setting setting) => (trend, fit) switch
    {
        (null, _) => 0,
        ({ Rate: { } rate }, _) => rate,
        (_, null) => throw new RefusalException(
            Invariant($"A fitted trend needs {TrendFit.FewestYears} years or more, and losses in each. Give {setting} a rate instead.")),
        (_, { Rate: >= 1 }) => throw new RefusalException(
            $"{fit.Figure} has a fitted trend of {CellFormat.Change().Show(fit.Rate)} a year. Check the years, or give {setting} a rate."),
        _ => fit.Rate,
    };
}
