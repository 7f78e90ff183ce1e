namespace RatingModels.Studies;

/// <summary>The exhibits of single risks in the standing business: those whose premiums change most, and a few worked in full.</summary>
internal static class SingleRisks
{
    private static readonly CellFormat Money = CellFormat.Fixed(2);
    private static readonly (string Name, double Share)[] Examples = [("cheap", 0.1), ("middling", 0.5), ("dear", 0.9)];

    public static ResultTable[] LargestChanges(Impact impact)
    {
        var existing = impact.ExistingPremiums;
        var proposed = impact.ProposedPremiums;
        return
        [
            Largest(impact, "largest-changes-money", "Largest changes in money", row => proposed[row] - existing[row]),
            Largest(impact, "largest-changes-per-cent", "Largest changes in per cent", row => proposed[row] / existing[row] - 1),
        ];
    }

    /// <summary>The quotes of the risks that stand a tenth, half and nine tenths of the way up the business by office premium.</summary>
    public static List<ResultTable> Worked(Tariff tariff, Business standing, OfficePremiums premiums, Impact? impact)
    {
        var (business, weights) = standing;
        var rows = AtShares(premiums.Values, weights);
        return [.. Examples.Zip(rows).DistinctBy(example => example.Second).Select(example =>
        {
            var ((name, share), row) = example;
            var table =
                tariff.Quote(tariff.Factors.Select(factor => (factor.Name, Answer(factor, business[factor.Name], row)))).ToTables()[0];
            var today = impact?.ExistingPremiums[weights.Take(row).Count(weight => weight > 0)] ?? double.NaN;
            var whose = $"{Path.GetFileName(business.Source)}, {business.Place(row)}, {CellFormat.Percent(0).Show(share)} of the way up "
                + $"the business. Its office premium is {Money.Show(premiums.Values[row])}"
                + (today > 0 ? $", and it pays {Money.Show(today)} today." : ".");
            return new ResultTable($"worked-risk-{name}", $"A {name} risk", table.Columns, table.Rows) { Notes = [.. table.Notes, whose] };
        })];
    }

    private static IEnumerable<int> AtShares(double[] premiums, double[] weights)
    {
        var distinct = new DistinctNumbers(premiums);
        var passed = distinct.WeightUpTo(weights);
        foreach (var (_, share) in Examples)
        {
            var premium = distinct.Rising[Array.FindIndex(passed, weight => weight >= share * passed[^1])];
            yield return Enumerable.Range(0, weights.Length).First(row => premiums[row] == premium && weights[row] > 0);
        }
    }

    // A quote takes a number with a decimal point, however the file wrote it.
    private static string Answer(TariffFactor factor, Column column, int row) =>
        factor.TakesNumbers && double.IsFinite(column.Number(row)) ? Invariant($"{column.Number(row)}") : column.Text(row);

    private static ResultTable Largest(Impact impact, string name, string title, Func<int, double> change)
    {
        var business = impact.Business;
        var existing = impact.ExistingPremiums;
        var proposed = impact.ProposedPremiums;
        string Risk(int row) => string.Join(", ", impact.FactorNames.Select(factor => $"{factor} {business[factor].Text(row)}"));
        ResultColumn[] columns =
        [
            new("Where"), new("Risk"), new("Existing", Money), new("Proposed", Money), new("Difference", Money),
            new("Change", CellFormat.Change()), new("At renewal", Money),
        ];
        var width = impact.Loading is null ? columns.Length - 1 : columns.Length;
        return new(name, title, columns[..width], PolicyChanges.LargestRows(existing, proposed, change).Select(row => new ResultCell[]
        {
            business.Place(row), Risk(row), existing[row], proposed[row], proposed[row] - existing[row], proposed[row] / existing[row] - 1,
            impact.RenewalPremiums[row],
        }[..width]))
        {
            Notes = [$"Up to five rises and five falls in {Path.GetFileName(business.Source)}. A risk stands for all that pay the same."],
        };
    }
}
