using static RatingModels.HtmlTable;

namespace RatingModels.Reports;

/// <summary>A tariff's points in a few lines, for the first page.</summary>
internal static class TariffAtAGlance
{
    private const int MostSections = 3, MostEntries = 30;

    public static string Of(Tariff tariff) =>
        tariff.Sections.Count > MostSections ? "" : string.Concat(tariff.Sections.Select((_, index) => Table(tariff, index)));

    private static string Table(Tariff tariff, int index)
    {
        var section = tariff.Sections[index];
        var (conversion, money) = (section.Conversion, section.Conversion.MoneyFormat);
        var heading = tariff.SeparatedBy is { } factor ? $"Points for {factor.Name} {factor.Levels[index]}" : "Points";
        return $"<table class=\"glance\">\n<caption><b>{Escape(heading)}.</b> Add them up: "
            + $"premiums run from {money.Show(conversion.Premiums[0])} "
            + Invariant($"at 0 points to {money.Show(conversion.Premiums[^1])} at {conversion.Premiums.Count - 1}.</caption>\n")
            + $"{string.Concat(section.Tables.Select(Row))}</table>\n";
    }

    private static string Row(PointsTable table)
    {
        var labels = table.Factors.Skip(1).Aggregate(
            table.Factors[0].Levels.AsEnumerable(),
            (firsts, factor) => firsts.SelectMany(_ => factor.Levels, (first, last) => $"{first}:{last}"));
        var entries = table.Points.Count > MostEntries
            ? Invariant($"{table.Points.Count:N0} levels, from {table.Points.Min()} to {table.Points.Max()} points")
            : string.Join(' ', labels.Zip(table.Points, (label, points) => Invariant($"<span>{Escape(label)} <b>{points}</b></span>")));
        return $"<tr><td><b>{Escape(string.Join(':', table.Factors.Select(factor => factor.Name)))}</b></td><td>{entries}</td></tr>\n";
    }
}
