using static RatingModels.HtmlTable;

namespace RatingModels.Reports;

/// <summary>A tariff's points in a few lines, for the first page.</summary>
internal static class TariffAtAGlance
{
    private const int MostSections = 3, MostEntries = 30;

    public static string Of(PointsTariff tariff) =>
        tariff.Schedules.Count > MostSections ? "" : string.Concat(tariff.Schedules.Select((_, index) => Table(tariff, index)));

    private static string Table(PointsTariff tariff, int index)
    {
        var section = tariff.Schedules[index];
        var (conversion, money) = (section.Conversion, section.Conversion.MoneyFormat);
        var heading = tariff.SeparatedBy is { } factor ? $"Points for {factor.Name} {factor.Levels[index]}" : "Points";
        return $"<table class=\"glance\">\n<caption><b>{Escape(heading)}.</b> Add them up: "
            + $"premiums run from {money.Show(conversion.Premiums[0])} "
            + Invariant($"at 0 points to {money.Show(conversion.Premiums[^1])} at {conversion.Premiums.Count - 1}.</caption>\n")
            + $"{string.Concat(section.Tables.Select(Row))}</table>\n";
    }

    private static string Row(PointsTable table)
    {
        var labels = PointsTable.LabelsOf(table.Factors);
        var entries = table.Points.Count > MostEntries
            ? Invariant($"{table.Points.Count:N0} levels, from {table.Points.Min()} to {table.Points.Max()} points")
            : string.Join(' ', labels.Zip(table.Points, (label, points) => Invariant($"<span>{Escape(label)} <b>{points}</b></span>")));
        return $"<tr><td><b>{Escape(PointsTable.NameOf(table.Factors))}</b></td><td>{entries}</td></tr>\n";
    }
}
