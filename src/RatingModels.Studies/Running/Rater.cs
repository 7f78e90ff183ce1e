namespace RatingModels.Studies;

/// <summary>A source of frequencies or costs, made ready to price the rows of any table.</summary>
internal abstract class Rater(RateSource source, string name)
{
    public RateSource Source => source;

    /// <summary>What it prices, as in "damage cost, cover Comp".</summary>
    public string Name => name;

    /// <summary>The cost in the data that it learnt from, before capping; null if its figures were given.</summary>
    public virtual double? ActualCost => null;

    /// <summary>The columns of a risk that its price depends on.</summary>
    public virtual IEnumerable<string> Columns => [];

    /// <summary>Each row's rate. Past rows keep their own values of the columns that are not rated.</summary>
    public abstract double[] Rates(Dataset rows, bool arePast, List<Warning> warnings);

    /// <summary>Each row's rate by the first source that applies to it.</summary>
    public static double[] Rates(IReadOnlyList<Rater> raters, Dataset rows, bool arePast, List<Warning> warnings)
    {
        var (rates, shares) = (new double[rows.RowCount], Share(raters, rows, arePast));
        foreach (var (rater, own) in raters.Zip(shares).Where(pair => pair.Second.Length > 0))
        {
            var (part, notes) = (own.Length == rows.RowCount ? rows : rows.Select(own), new List<Warning>());
            var values = rater.Rates(part, arePast, notes);
            warnings.AddRange(notes.Select(note => note.About(rater.Name)));
            if (Array.FindIndex(values, rate => !(rate >= 0 && double.IsFinite(rate))) is >= 0 and var bad)
            {
                var problem = Invariant($"the {rater.Name} is {values[bad]:G5}, which cannot be priced.");
                throw part.RowRefusal(bad, $"{problem} Correct it, or use a log link.");
            }

            for (var at = 0; at < own.Length; at++)
                rates[own[at]] = values[at];
        }

        return rates;
    }

    /// <summary>The rows that each source prices. A row that none does is refused.</summary>
    public static int[][] Share(IReadOnlyList<Rater> raters, Dataset rows, bool arePast)
    {
        var (taken, shares) = (new bool[rows.RowCount], new int[raters.Count][]);
        foreach (var (index, rater) in raters.Index())
        {
            shares[index] = Array.FindAll(RowFilter.Rows(rows, rater.Source.Conditions, refuseUnknown: !arePast), row => !taken[row]);
            Array.ForEach(shares[index], row => taken[row] = true);
        }

        var left = Array.IndexOf(taken, false);
        if (left < 0)
            return shares;
        var sources = string.Join("; ", raters.Select(rater => rater.Name));
        throw rows.Refusal(left, raters[^1].Source.Where.Keys.First(), $"is not priced by any of: {sources}. Add a source for it.");
    }

    /// <summary>The labels of each occupied cell of some factors, as one key.</summary>
    protected static (Cells Cells, string[] Keys) KeyCells(IReadOnlyList<Factor> factors, int rows)
    {
        var cells = Cells.Of(rows, factors.Select(factor => factor.Codes), []);
        string Key(int row) => string.Join('\0', factors.Select(factor => factor.Levels[factor.Codes[row]]));
        return (cells, Array.ConvertAll(cells.FirstRows, Key));
    }
}

internal sealed class ConstantRater(ConstantSource source, string name) : Rater(source, name)
{
    public override double[] Rates(Dataset rows, bool arePast, List<Warning> warnings) => RowArrays.Filled(rows.RowCount, source.Value);
}
