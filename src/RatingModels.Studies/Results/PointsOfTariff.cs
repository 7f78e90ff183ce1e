namespace RatingModels.Studies;

/// <summary>Reads a study's tariff as points, which is the only form that a study makes.</summary>
internal static class PointsOfTariff
{
    extension(Tariff tariff)
    {
        public IReadOnlyList<Schedule> Sections => ((PointsTariff)tariff).Schedules;

        public TariffFactor? SeparatedBy => ((PointsTariff)tariff).SeparatedBy;
    }
}
