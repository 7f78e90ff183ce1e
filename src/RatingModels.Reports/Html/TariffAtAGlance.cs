using static RatingModels.HtmlTable;

namespace RatingModels.Reports;

/// <summary>A tariff's points or rates in a few lines, for the first page.</summary>
internal static class TariffAtAGlance
{
    private const int MostSections = 3, MostEntries = 30, MostTables = 16;

    public static string Of(Tariff tariff) => tariff switch
    {
        RateManual manual => Table(manual),
        PointsTariff { Schedules.Count: <= MostSections } points =>
            string.Concat(points.Schedules.Select((_, index) => Table(points, index))),
        _ => "",
    };

    private static string Table(RateManual manual)
    {
        var money = CellFormat.Fixed(Math.Max(2, manual.MoneyFormat.Digits));
        var rule = (manual.Perils.Count == 1
            ? "Multiply the base rate by the relativities."
            : "Multiply each peril's base rate by its relativities, and add the perils up.")
            + (manual.Fee > 0 ? $" Add a fee of {money.Show(manual.Fee)}." : "")
            + (manual.MinimumPremium is { } least ? $" The minimum premium is {money.Show(least)}." : "");
        var rates = manual.Perils.Select(peril => Entry(manual.Perils.Count == 1 ? "" : peril.Name, Show(peril.BaseRate)));
        List<string> rows =
        [
            .. manual.Perils.SelectMany(peril => peril.Tables.Select(Row).Concat(peril.Curves.Select(Row))).Distinct(),
        ];
        var shown = rows.Count > MostTables ? Row("Relativities", Invariant($"{rows.Count} tables")) : string.Concat(rows);
        return $"<table class=\"glance\">\n<caption><b>Rates.</b> {rule}</caption>\n"
            + $"{Row("Base rate", string.Join(' ', rates))}{shown}</table>\n";
    }

    private static string Row(RateTable table)
    {
        var labels = table.Axes is [var first, var second]
            ? first.Labels.SelectMany(_ => second.Labels, (down, across) => $"{down}:{across}")
            : table.Axes[0].Labels;
        return Row(table.Name, table.First, labels.Zip(table.Values).Where(entry => !double.IsNaN(entry.Second)).ToList());
    }

    private static string Row(RateCurve curve) => Row(curve.Factor.Name, curve.First,
        [.. curve.Knots.Select(knot => Invariant($"{(curve.IsPerUnit ? "per" : "at")} {knot}")).Zip(curve.Values)]);

    private static string Row(string name, ManualRow first, List<(string Label, double Value)> rates)
    {
        var values = rates.ConvertAll(rate => rate.Value);
        var entries = rates.Count > MostEntries
            ? Invariant($"{rates.Count:N0} levels, from {Show(values.Min())} to {Show(values.Max())}")
            : string.Join(' ', rates.Select(rate => Entry(rate.Label, Show(rate.Value))));

        // "For all" would read as for every peril.
        var peril = first.Peril == RateManual.SolePeril ? $"the peril '{first.Peril}'" : first.Peril;
        return Row(peril.Length == 0 ? name : $"{name}, for {peril}", entries);
    }

    private static string Table(PointsTariff tariff, int index)
    {
        var section = tariff.Schedules[index];
        var conversion = section.Conversion;
        var money = section.Conversion.MoneyFormat;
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
            : string.Join(' ', labels.Zip(table.Points, (label, points) => Entry(label, Invariant($"{points}"))));
        return Row(PointsTable.NameOf(table.Factors), entries);
    }

    private static string Row(string name, string entries) => $"<tr><td><b>{Escape(name)}</b></td><td>{entries}</td></tr>\n";

    // Rates are shown as the manual has them, since a reader may multiply them.
    private static string Show(double rate) => Invariant($"{rate:#,0.########}");

    private static string Entry(string label, string figure) => $"<span>{Escape(label)} <b>{figure}</b></span>";
}
