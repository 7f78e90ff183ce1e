namespace RatingModels.IO;

/// <summary>Finds a total under a manual's base rates, which as one more peril would double every premium.</summary>
internal static class BaseTotal
{
    public static List<ManualRow> LeaveOut(List<ManualRow> rows, List<Warning> warnings)
    {
        var bases = rows.FindAll(row => Names.Match(row.Factor, ManualRow.Base));
        if (bases.Count < 2 || bases.FindLast(IsLabelled) is not { Place: { } place } total)
            return rows;
        var hasTables = rows.Count(row => Names.Match(row.Peril, total.Peril)) > 1;
        var subject = $"{place.File}, {place.Within}: the base rate of '{total.Peril}'";
        if (!Tally.IsNear(bases.Sum(row => row.Value) - total.Value, total.Value, hasDecimals: true))
        {
            if (!hasTables && !Names.Match(total.Peril, RateManual.SolePeril))
            {
                warnings.Add(new("total-row-kept",
                    $"{subject} is not the sum of the others, so it is charged as a peril. If it is a total, remove it."));
            }

            return rows;
        }

        if (hasTables)
        {
            throw total.Refusal($"the base rate of '{total.Peril}' is the sum of the others, but it has relativities of its own. "
                + "If it is a total, take it out with them; if it is a peril, give it another name.", total.Peril);
        }

        warnings.Add(new("total-row", $"{subject} is the sum of the others, so it is left out."));
        return rows.FindAll(row => row != total);
    }

    private static bool IsLabelled(ManualRow row) =>
        TotalLabels.SaysOnlyTotal(row.Peril, "GRAND", "BASE", "RATE", "RATES", "PREMIUM", "PERIL", "PERILS");
}
