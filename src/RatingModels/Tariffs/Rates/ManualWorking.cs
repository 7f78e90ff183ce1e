namespace RatingModels;

/// <summary>Sets out a manual's quote line by line, with the amount after each.</summary>
internal static class ManualWorking
{
    public static ResultTable ToTable(RateManual manual, IReadOnlyList<PerilPremium> perils, IReadOnlyList<QuoteLine> lines, double premium)
    {
        var rows = new List<ResultCell[]>();
        foreach (var peril in perils)
        {
            var amount = peril.BaseRate;
            rows.Add([peril.Peril, "Base rate", default, default, amount]);
            foreach (var line in lines.Where(line => line.Peril == peril.Peril))
            {
                amount *= line.Relativity!.Value;
                rows.Add([default, line.Factor, line.Level, line.Relativity, amount]);
            }
        }

        var total = perils.Sum(peril => peril.Premium);
        if (perils.Count > 1)
            rows.Add(["All perils", default, default, default, total]);
        if (manual.Fee > 0)
            rows.Add(["Fee", default, default, default, manual.Fee]);
        if (total + manual.Fee < manual.MinimumPremium)
            rows.Add(["Raised to the minimum", default, default, default, manual.MinimumPremium]);
        rows.Add(["Premium", default, default, default, new(premium, manual.MoneyFormat)]);
        var running = CellFormat.Fixed(Math.Max(2, manual.MoneyFormat.Digits));
        return new("quote", "Quote",
            [new("Peril"), new("Factor"), new("Level"), new("Relativity", Aligned(lines)), new("Amount", running)], rows)
        {
            Notes = [$"Only the premium is rounded, to the nearest {manual.MoneyFormat.Show(manual.MoneyUnit)}.{Dates(manual)}"],
        };
    }

    // Four decimals for all, or as many more as keep five figures of each.
    private static CellFormat Aligned(IReadOnlyList<QuoteLine> lines)
    {
        const int Fewest = 4, Most = 10;
        var values = lines.Select(line => line.Relativity!.Value).ToList();
        bool Serve(int decimals) => values.TrueForAll(value => Math.Abs(Math.Round(value, decimals) - value) <= 5e-5 * value);
        return CellFormat.Fixed(Enumerable.Range(Fewest, Most - Fewest).FirstOrDefault(Serve, Most));
    }

    private static string Dates(RateManual manual) => (manual.EffectiveFrom ?? manual.EffectiveTo) is null
        ? ""
        : Invariant($" The rates apply{manual.EffectiveFrom:' from 'yyyy-MM-dd}{manual.EffectiveTo:' to 'yyyy-MM-dd}.");
}
