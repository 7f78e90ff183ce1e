namespace RatingModels;

/// <summary>Finds premiums that the tables cannot follow, so that whole levels pay the wrong total whatever the rounding.</summary>
internal static class LevelBalance
{
    // A miss is notable if it is over this share of a level's target, in a level with at least that share of the business.
    private const double NotableMiss = 0.1, NotableShare = 0.05;

    /// <summary>Judges the exact points, balanced but without constraints or a minimum, since what those cost was chosen.</summary>
    public static Warning? Check(ExactPoints free, TariffLayout layout, double step)
    {
        var scores = new double[free.Incomes.Length];
        foreach (var (table, entries) in layout.Ranges.Zip(free.Tables))
        {
            var points = free.Points[table];
            for (var cell = 0; cell < scores.Length; cell++)
                scores[cell] += points[entries[cell]];
        }

        var business = free.Cells.Weight;
        var charged = RowArrays.Make(scores.Length, cell => business[cell] * Math.Pow(step, scores[cell]));
        var balance = free.Incomes.Total() / charged.Total();
        double[] ByEntry(double[] values) => [.. free.Tables.SelectMany(entries => entries.Sum(values))];
        var weights = ByEntry(business);
        double[] misses = [.. ByEntry(charged).Zip(ByEntry(free.Incomes), (income, target) => balance * income / target - 1)];
        var least = NotableShare * business.Total();
        var worst = Enumerable.Range(0, misses.Length).Where(entry => weights[entry] >= least && Math.Abs(misses[entry]) > NotableMiss)
            .OrderByDescending(entry => Math.Abs(misses[entry])).FirstOrDefault(-1);
        if (worst < 0)
            return null;
        var name = layout.Name(worst);
        return new("off-target", $"The points cannot follow these premiums: even before rounding and constraints, {name.Factor} "
            + $"{name.Level} as a whole is {CellFormat.Change().Show(misses[worst])} off its target. Points only multiply, so a fixed "
            + "amount in each premium bends them, as does an interaction or a factor without points. Use a rate manual, which has a "
            + "fee, or add the missing table.");
    }
}
