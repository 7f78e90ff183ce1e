namespace RatingModels.Studies;

/// <summary>Finds the years of past experience: the accident year, or failing that the year in which cover starts.</summary>
internal static class PastYears
{
    private const int MostYears = 10;

    public static bool AreNamed(Policies policies) => policies is not { Year: null, Cover: null };

    public static Column Of(Policies policies, Dataset table)
    {
        if (policies.Year is { } year && table.Has(year))
            return table[year];
        if (table.Condensation is not null && table.Has(CellPlan.StartYearColumn))
            return table[CellPlan.StartYearColumn];
        if (policies.Cover is not { Start: var start } || !table.Has(start))
            throw new RefusalException($"{Path.GetFileName(table.Source)} has no years.");
        return OfStart(table, start, policies.Dates);
    }

    public static Column OfStart(Dataset table, string start, DateOrder order)
    {
        var days = DateColumn.Days(table, start, order);
        return new NumberColumn(
            CellPlan.StartYearColumn, Array.ConvertAll(days, day => double.IsNaN(day) ? day : DateOnly.FromDayNumber((int)day).Year));
    }

    /// <summary>Each level's loss ratio against that of its year. This follows any relativity of the tariff, whatever gave it.</summary>
    public static ResultTable LossRatios(PastExperience past, Factor years, PastPremiums proposed, IEnumerable<Factor> rated)
    {
        if (years.Levels.Count < 2)
            throw new RefusalException("The policies are all of one year.");
        var cost = past.Cost.Needed;
        var costs = cost.Spread ?? cost.Whole;
        var premiums = Dense.Products(proposed.Rates, past.Exposure);
        double[] Ratios(Codes groups) => [.. groups.Sum(costs).Zip(groups.Sum(premiums), (paid, charged) => paid / charged)];
        var overall = Ratios(years.Codes);
        var count = years.Levels.Count;
        var shown = Enumerable.Range(0, count).TakeLast(MostYears).ToList();
        IEnumerable<ResultCell[]> Rows(Factor factor)
        {
            int[] cells = [.. Enumerable.Range(0, costs.Length).Select(row => factor.Codes[row] * count + years.Codes[row])];
            return factor.Levels.Zip(Ratios(new Codes(cells, factor.Levels.Count * count)).Chunk(count), ResultCell[] (level, ratios) =>
                [factor.Name, level, .. shown.Select(year => new ResultCell(ratios[year] / overall[year]))]);
        }
        return new(
            "loss-ratios-by-year",
            $"Loss ratio on the proposed premium over that of all policies, by {years.Name}",
            [new("Factor"), new("Level"), .. shown.Select(year => new ResultColumn(years.Levels[year], CellFormat.Fixed(2)))],
            rated.SelectMany(Rows))
        {
            Notes =
            [
                "A level whose relativity holds stays near 1 in every year."
                    + (cost.Spread is null ? "" : " Large claims are capped and their excess spread."),
            ],
        };
    }
}
