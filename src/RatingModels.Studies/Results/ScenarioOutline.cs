namespace RatingModels.Studies;

/// <summary>The parts of a scenario's result that grow with its standing business.</summary>
internal sealed record ScenarioWorking(OfficePremiums Premiums, Dataset Business, PointsFit? Points, RatesFit? Rates, Impact? Impact);

/// <summary>A scenario's tariffs, and the figures by which it is set beside others. They hold none of its working.</summary>
internal sealed class ScenarioOutline(ScenarioWorking working)
{
    public double AveragePremium { get; } = working.Premiums.Average.OfficePremium;

    public double? ProposedToExisting { get; } = working.Impact?.ProposedToExisting;

    public PointsOutline? Points { get; } =
        working.Points is { } points
            ? new(points.PointsTariff, points.Spec.OverallLevel, points.TariffTotal, points.Overall, points.Levels)
            : null;

    public RatesOutline? Rates { get; } =
        working.Rates is { } rates ? new(rates.Manual, rates.TariffTotal, rates.Fee, rates.Perils, rates.Relativities) : null;
}

internal sealed record PointsOutline(
    PointsTariff Tariff, OverallLevel Level, double TariffTotal, double Overall, IReadOnlyList<PointsLevel> Levels);

internal sealed record RatesOutline(
    RateManual Manual, double TariffTotal, double Fee, IReadOnlyList<PerilRate> Perils, IReadOnlyList<ManualRelativity> Relativities);
