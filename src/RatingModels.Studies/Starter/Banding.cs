using System.Globalization;

namespace RatingModels.Studies;

/// <summary>Gives a column levels that each have enough claims to be rated.</summary>
/// <param name="exposure">Each row's exposure.</param>
/// <param name="claims">Each row's claims.</param>
internal sealed class Banding(double[] exposure, double[] claims)
{
    public const int FewValues = 12;

    // The ends are cut finer, as that is where risks differ most.
    private static readonly double[] Shares = [0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95];

    /// <summary>The fewest claims that a level may have.</summary>
    public double Fewest { get; } = Math.Clamp(Math.Floor(claims.Total() / 20), 5, 30);

    /// <summary>The number with the fewest digits that is above one value and at most another.</summary>
    public static double Roundest(double above, double atMost)
    {
        var power = Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(Math.Abs(above), Math.Abs(atMost)))));
        for (var digits = 0; digits < 12; digits++, power /= 10)
        {
            foreach (var step in new[] { power, power / 2 })
            {
                var round = double.Parse(Invariant($"{Math.Floor(atMost / step + 1e-9) * step:G13}"), CultureInfo.InvariantCulture);
                if (round > above && round <= atMost)
                    return round + 0.0;
            }
        }

        return atMost;
    }

    /// <summary>A column of numbers as its own levels if they are few, and otherwise in round bands; null if it cannot be cut.</summary>
    public Variable? Cut(Column column)
    {
        var totals = new Dictionary<double, (double Exposure, double Claims)>();
        foreach (var (row, value) in column.Numbers().Index().Where(row => double.IsFinite(row.Item)))
            totals[value] = totals.GetValueOrDefault(value) is var sum ? (sum.Exposure + exposure[row], sum.Claims + claims[row]) : default;
        double[] values = [.. totals.Keys.Order()];
        var (edges, all) = (new List<double>(), totals.Sum(value => value.Value.Claims));
        var banded = 0.0;
        var sizes = Array.ConvertAll(values, value => totals[value].Exposure);
        foreach (var edge in values.Length <= FewValues ? values.Skip(1) : RoundEdges(values, sizes))
        {
            var below = totals.Where(value => value.Key < edge).Sum(value => value.Value.Claims);
            if (below - banded < Fewest || all - below < Fewest)
                continue;
            edges.Add(edge);
            banded = below;
        }

        var source = new ColumnValue(column.Name);
        return edges.Count == 0 ? null
            : edges.Count == values.Length - 1 ? new FactorVariable(source)
            : new BandVariable(source, new Bands([.. edges]));
    }

    /// <summary>A column of labels with its thin levels in one group; null if only one level would be left.</summary>
    public Variable? Merge(Column column, Factor factor)
    {
        var levels = factor.Levels.Zip(factor.Codes.Sum(claims), (name, count) => (Name: name, Claims: count))
            .OrderBy(level => level.Claims).ToList();
        var thin = levels.FindAll(level => level.Claims < Fewest);
        var source = new ColumnValue(column.Name);
        if (thin.Count == 0)
            return column.IsNumeric ? new FactorVariable(source) : new PlainVariable(source);
        if (thin.Count < levels.Count && thin.Sum(level => level.Claims) < Fewest)
            thin.Add(levels[thin.Count]);
        return thin.Count == levels.Count ? null
            : new MergedVariable(new PlainVariable(source), [("other", [.. factor.Levels.Intersect(thin.Select(level => level.Name))])]);
    }

    private static IEnumerable<double> RoundEdges(double[] values, double[] sizes)
    {
        var running = 0.0;
        var cumulative = Array.ConvertAll(sizes, size => running += size);
        int At(double share) => Math.Min(cumulative.Count(size => size < share * running), values.Length - 2);
        return Shares.Select(share => Roundest(values[At(share - 0.025)], values[At(share + 0.025) + 1])).Distinct().Order();
    }
}
