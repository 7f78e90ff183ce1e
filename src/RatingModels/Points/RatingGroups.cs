namespace RatingModels;

/// <summary>The many levels of a <c>credible(x)</c>, put into a few rating groups by their relativities.</summary>
/// <param name="Factor">The grouped factor.</param>
/// <param name="Effects">The log of each group's relativity, rising.</param>
/// <param name="AreModelled">Whether models gave those effects whole, so that the premiums in force have no say in the points.</param>
internal sealed record RatingGroups(TariffFactor Factor, double[] Effects, bool AreModelled)
{
    private const int UsualGroups = 8, MostRounds = 500;

    public static RatingGroups Of(string name, LevelEffects levels, int? count)
    {
        // Rounding error must not part levels that have one relativity.
        var lowest = levels.Effects.Min();
        var effects = Array.ConvertAll(levels.Effects, effect => Math.Round(effect - lowest, 6));
        var centres = Centres(effects, levels.Weights, count ?? UsualGroups);
        var bands = Between(centres);
        string[] labels = [.. centres.Select((_, group) => Invariant($"group {group + 1}"))];
        var factor = new TariffFactor(name, labels)
        {
            Groups = new ValueMap<string, string>(levels.Levels.Zip(effects.Select(effect => labels[bands.Find(effect)])).ToDictionary()),
            // Credible relativities average to the collective's when each level counts once, whatever its size.
            DefaultLevel = labels[bands.Find(Math.Log(effects.Average(Math.Exp)))],
        };
        return new(factor, centres, levels.AreComplete);
    }

    /// <summary>
    /// The effects that the premiums give the levels, beside the other tables. Every row has a premium and a weight above 0.
    /// </summary>
    public static LevelEffects FromPremiums(CredibleVariable variable, PointsTerms terms, Dataset rows, double[] premiums, double[] weights)
    {
        Factor Read(Variable one) => one.Rule.Read(rows[one.Column].Name, rows);
        var own = Read(variable);
        var others = terms.Tables.Select(table => table.Without(variable).Variables).Concat(terms.Separator is { } by ? [[by]] : [])
            .Where(table => table.Count > 0 && !table.Contains(variable)).Select(table => Cells.Of([.. table.Select(Read)]).CellOf);
        var effects = LastEffects([.. others, own.Codes], Array.ConvertAll(premiums, premium => Math.Log(premium)), weights);
        return new(own.Levels, effects, own.Codes.Sum(weights));
    }

    /// <summary>The group of each row, given its level.</summary>
    public Codes Place(Factor levels) => levels.Codes.Map(
        [.. levels.Levels.Select(level => RatingModels.Factor.Find(Factor.Name, Factor.Levels, Factor.Groups[level]))], Effects.Length);

    /// <summary>Holds the groups at the models' relativities, unless they share a table or the user asks something else of them.</summary>
    public PointsConstraint? Constraint(PointsSpec spec, TariffLayout layout)
    {
        var table = layout.Tables.Index().FirstOrDefault(each => each.Item is [var only] && only == Factor, (-1, [])).Index;
        var named = spec.Pinned.SelectMany(pin => pin.Factor.Split(':')).Concat(spec.Falling);
        if (!AreModelled || table < 0 || spec.Within is not null || named.Any(name => Names.Match(name, Factor.Name)))
            return null;
        var points = WholePoints.Nearest(Array.ConvertAll(Effects, effect => (effect - Effects[0]) / Math.Log(spec.Step)));
        var bounds =
            from section in Enumerable.Range(0, layout.SectionCount)
            from level in points.Index()
            select new EntryBound(section, layout.Ranges[table].Start.Value + level.Index, level.Item, level.Item);
        return new($"{Factor.Name} groups as modelled", [.. bounds], []);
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
        var effects = new double[tables[^1].Range];
        var totals = tables.ConvertAll(table => table.Sum(weights));
        var largest = 1.0;
        for (var round = 0; round < MostRounds && largest > 1e-9; round++)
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

        return effects;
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
