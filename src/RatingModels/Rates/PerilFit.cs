namespace RatingModels;

/// <summary>One peril's base rate, and its relativities in each table.</summary>
internal sealed record PerilFit(double Base, double[][] Relativities)
{
    /// <summary>Whether the fit that made them came to rest.</summary>
    public bool IsSettled { get; init; } = true;

    public static PerilFit Flat(IReadOnlyList<CellTable> tables) => new(1, [.. tables.Select(table => RowArrays.Filled(table.Size, 1))]);

    /// <summary>What each cell pays for some perils and a fee.</summary>
    public static double[] Total(IEnumerable<PerilFit> perils, double fee, RatedCells cells)
    {
        var premiums = RowArrays.Filled(cells.Weights.Length, fee);
        foreach (var peril in perils)
            Dense.AddMultiple(premiums, peril.Premiums(cells), 1);
        return premiums;
    }

    /// <summary>The premium of each cell.</summary>
    public double[] Premiums(RatedCells cells)
    {
        var premiums = RowArrays.Filled(cells.Weights.Length, Base);
        foreach (var (table, relativities) in cells.Tables.Zip(Relativities))
            table.Multiply(premiums, relativities);
        return premiums;
    }

    /// <summary>The same relativities, with the base rate that brings in an income.</summary>
    public PerilFit Earning(double income, RatedCells cells) => this with { Base = Base * income / Premiums(cells).Total(cells.Weights) };

    /// <summary>The same premiums, with the relativity 1 at a given entry of each of some tables.</summary>
    public PerilFit Rebased(IReadOnlyList<CellTable> tables, int[] bases, Func<int, bool> isFree)
    {
        var values = Array.ConvertAll(Relativities, table => table.ToArray());
        var free = Enumerable.Range(0, tables.Count).Where(isFree).ToList();

        // Of two tables that share a factor, the first carries that factor's own effect.
        foreach (var later in free.AsEnumerable().Reverse())
        {
            foreach (var (side, factor) in tables[later].Factors.Index())
            {
                var first = free.First(index => tables[index].Factors.Contains(factor));
                if (first == later)
                    continue;
                var effects = RowArrays.Make(factor.Levels.Count, level =>
                    values[later][tables[later].With(bases[later], side, level)] is > 0 and var effect ? effect : 1);
                var firstSide = tables[first].SideOf(factor.Name);
                values[later] = [.. values[later].Select((value, entry) => value / effects[tables[later].LevelOf(entry, side)])];
                values[first] = [.. values[first].Select((value, entry) => value * effects[tables[first].LevelOf(entry, firstSide)])];
            }
        }

        var rate = Base;
        foreach (var index in free.Where(index => values[index][bases[index]] > 0))
        {
            var unit = values[index][bases[index]];
            rate *= unit;
            values[index] = Array.ConvertAll(values[index], value => value / unit);
        }

        return this with { Base = rate, Relativities = values };
    }
}
