namespace RatingModels;

/// <summary>Writes a fitted manual as the lines of its long table.</summary>
internal static class ManualLines
{
    public static IEnumerable<ManualRow> Of(RatesFit fit, RatedCells cells, IReadOnlyList<JudgedPeril> perils)
    {
        List<ManualRow> rows = [.. fit.Perils.Select(peril => new ManualRow(peril.Peril, ManualRow.Base, "", peril.BaseRate))];
        foreach (var (index, table) in cells.Tables.Index())
        {
            // A table that is the same for every peril is written once.
            var own = perils.Select(peril => (peril.Part.Name, Values: peril.Published.Relativities[index])).ToList();
            var isShared = own.TrueForAll(peril => peril.Values.SequenceEqual(own[0].Values));

            // A peril that ignores a table goes without it. Another peril's still refuses a level that is not listed.
            var used = own.Where(peril => peril.Values.Any(value => value != 1));
            rows.AddRange(isShared ? Lines("", table, own[0].Values) : used.SelectMany(peril => Lines(peril.Name, table, peril.Values)));
        }

        if (fit.Fee > 0)
            rows.Add(new("", ManualRow.Fee, "", fit.Fee));
        if (fit.Spec.MinimumPremium is { } minimum)
            rows.Add(new("", ManualRow.Minimum, "", minimum));
        return [.. rows, new("", ManualRow.Rounding, "", fit.Spec.MoneyUnit), .. cells.Factors.SelectMany(ManualRow.Defining)];
    }

    private static IEnumerable<ManualRow> Lines(string peril, CellTable table, double[] values) => values.Select((value, entry) =>
        new ManualRow(peril, table.Factors[0].Name, table.LabelsOf(entry)[0], value)
        {
            SecondFactor = table.Factors.ElementAtOrDefault(1)?.Name ?? "",
            SecondLevel = table.LabelsOf(entry).ElementAtOrDefault(1) ?? "",
        });
}
