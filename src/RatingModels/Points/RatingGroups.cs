namespace RatingModels;

/// <summary>
/// Puts the many levels of a <c>credible(x)</c> into a few rating groups, by the relativities that the premiums give them.
/// </summary>
internal static class RatingGroups
{
    private const int UsualGroups = 8, MostRounds = 500;

    /// <summary>The grouped factor, and each row's group. Every row has a premium and a weight above 0.</summary>
    public static (TariffFactor Factor, Codes Codes) Of(
        CredibleVariable variable, PointsTerms terms, Dataset rows, double[] premiums, double[] weights)
    {
        Factor Read(Variable one) => FactorPredictor.Read(one, rows[one.Column].Name, rows);
        var own = Read(variable);
        var others = terms.Tables.Select(table => table.Without(variable).Variables).Concat(terms.Separator is { } by ? [[by]] : [])
            .Where(table => table.Count > 0 && !table.Contains(variable)).Select(table => Cells.Of([.. table.Select(Read)]).CellOf);
        var effects = LastEffects([.. others, own.Codes], Array.ConvertAll(premiums, premium => Math.Log(premium)), weights);
        var centres = Centres(effects, own.Codes.Sum(weights), variable.Groups ?? UsualGroups);
        var (bands, labels) = (Between(centres), centres.Select((_, group) => Invariant($"group {group + 1}")).ToArray());
        var groupOf = Array.ConvertAll(effects, bands.Find);

        // Credible relativities average to the collective's when each level counts once, whatever its size.
        var factor = new TariffFactor(own.Name, labels)
        {
            Groups = new ValueMap<string, string>(own.Levels.Select((level, index) => KeyValuePair.Create(level, labels[groupOf[index]]))),
            DefaultLevel = labels[bands.Find(Math.Log(effects.Average(Math.Exp)))],
        };
        return (factor, own.Codes.Map(groupOf, labels.Length));
    }

    /// <summary>The table that leads from each value to its group; none if no factor is grouped so.</summary>
    public static ResultTable[] LookUp(Tariff tariff) => !tariff.Factors.Any(factor => factor.DefaultLevel is not null) ? [] :
    [
        new("look-up", "Rating groups", [new("Factor"), new("Value"), new("Group")],
            from factor in tariff.Factors
            where factor.DefaultLevel is not null
            from member in factor.Groups.OrderBy(member => member.Key, LevelOrder.Instance).Append(new("(any other)", factor.DefaultLevel!))
            select new ResultCell[] { factor.Name, member.Key, member.Value }),
    ];

    // Least squares by back-fitting, so that a coarser factor, fitted first, keeps whatever it shares with the last.
    private static double[] LastEffects(List<Codes> tables, double[] residuals, double[] weights)
    {
        var (effects, totals) = (new double[tables[^1].Range], tables.ConvertAll(table => table.Sum(weights)));
        for (var (round, largest) = (0, 1.0); round < MostRounds && largest > 1e-9; round++)
        {
            largest = 0;
            foreach (var (index, table) in tables.Index())
            {
                double[] means = [.. table.Sum(residuals, weights).Zip(totals[index], (sum, total) => sum / total)];
                for (var row = 0; row < residuals.Length; row++)
                    residuals[row] -= means[table[row]];
                largest = Math.Max(largest, means.Max(Math.Abs));
                if (index == tables.Count - 1)
                    Dense.AddMultiple(effects, means, 1);
            }
        }

        // Rounding error must not part levels that have one relativity.
        var lowest = effects.Min();
        return Array.ConvertAll(effects, effect => Math.Round(effect - lowest, 6));
    }

    // Lloyd's method: each level goes to the nearest centre, and each centre to the weighted mean of its levels.
    private static double[] Centres(double[] effects, double[] weights, int count)
    {
        double[] distinct = [.. effects.Distinct().Order()];
        count = Math.Min(count, distinct.Length);
        var centres = RowArrays.Make(count, group => distinct[(int)((group + 0.5) * distinct.Length / count)]);
        for (var round = 0; ; round++)
        {
            var groups = Codes.Of(Array.ConvertAll(effects, Between(centres).Find), centres.Length);
            double[] moved = [.. groups.Sum(effects, weights).Zip(groups.Sum(weights), (sum, total) => sum / total).Where(double.IsFinite)];
            if (moved.Length == centres.Length && (round >= MostRounds || moved.SequenceEqual(centres)))
                return centres;
            centres = moved;
        }
    }

    private static Bands Between(double[] centres) => new([.. centres.Zip(centres.Skip(1), (below, above) => (below + above) / 2)]);
}
