using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>Why rows are being priced, which settles how strictly.</summary>
internal enum Purpose
{
    /// <summary>The standing business: held columns take their stated values, and a risk that cannot be priced is refused.</summary>
    Business,

    /// <summary>Past policies as they were, each with its own values of the held columns.</summary>
    Past,

    /// <summary>Other risks as the business would be priced, but without refusing an unseen level or a risk with no source.</summary>
    Trial,
}

/// <summary>A source of frequencies or costs, made ready to price the rows of any table.</summary>
/// <remarks>Scenarios and runs that have the same source share its rater, which prices each table once for them all.</remarks>
internal abstract class Rater(RateSource source, SourceScope scope, string name)
{
    // The rates of its share of each table, by purpose, for as long as anything else keeps the table.
    private readonly ConditionalWeakTable<Dataset, PricedShare?[]> priced = [];

    public RateSource Source => source;

    public SourceScope Scope => scope;

    /// <summary>What it prices, as in "damage cost, cover Comp".</summary>
    public string Name => name;

    /// <summary>The column that it learnt from; null if its figures were given.</summary>
    public virtual Observed? Observed => null;

    /// <summary>The columns of a risk that its price depends on.</summary>
    public virtual IEnumerable<string> Columns => [];

    /// <summary>The loading for large claims that is in its rates.</summary>
    public virtual ExcessLoading Excess => ExcessLoading.None;

    /// <summary>Whether it prices the past in another way than the business.</summary>
    public virtual bool IsPastApart => false;

    /// <summary>Each row's rate by the first source that applies to it. Other than in the business, a row with none has 0.</summary>
    /// <remarks>The array may be one that a source keeps, so it is never written to.</remarks>
    public static double[] Rates(IReadOnlyList<Rater> raters, Dataset rows, Purpose purpose, List<Warning> warnings)
    {
        var shares = raters.Zip(Share(raters, rows, purpose)).Where(pair => pair.Second.Length > 0).ToList();
        if (shares is [var (only, all)] && all.Length == rows.RowCount)
            return only.CheckedRates(rows, all, purpose, warnings);
        var rates = new double[rows.RowCount];
        foreach (var (rater, own) in shares)
        {
            var values = rater.CheckedRates(rows, own, purpose, warnings);
            for (var at = 0; at < own.Length; at++)
                rates[own[at]] = values[at];
        }
        return rates;
    }

    /// <summary>The rows that each source prices.</summary>
    public static int[][] Share(IReadOnlyList<Rater> raters, Dataset rows, Purpose purpose)
    {
        var isStrict = purpose == Purpose.Business;
        if (raters is [{ Source.Where.Count: 0 }])
            return [rows.AllRows];
        var taken = new bool[rows.RowCount];
        var shares = new int[raters.Count][];
        foreach (var (index, rater) in raters.Index())
        {
            shares[index] = Array.FindAll(RowFilter.Rows(rows, rater.Source.Conditions, refuseUnknown: isStrict), row => !taken[row]);
            Array.ForEach(shares[index], row => taken[row] = true);
        }
        var left = Array.IndexOf(taken, false);
        if (left < 0 || !isStrict)
            return shares;
        var sources = string.Join("; ", raters.Select(rater => rater.Name));
        throw rows.Refusal(left, raters[^1].Source.Where.Keys.First(), $"is not priced by any of: {sources}. Add a source for it.");
    }

    /// <summary>The rows that it prices, as one of a list of sources.</summary>
    public int[] ShareAmong(List<Rater> raters, Dataset rows, Purpose purpose) => Share(raters, rows, purpose)[raters.IndexOf(this)];

    /// <summary>The rates of the rows that are its <see cref="Share"/> of a table.</summary>
    public PricedShare Price(Dataset table, int[] share, Purpose purpose)
    {
        var known = priced.GetValue(table, _ => new PricedShare?[Enum.GetValues<Purpose>().Length]);

        // What was priced as the business passed the strictest tests, and has the same rates for a trial.
        if (known[(int)Purpose.Business] is { } business && (purpose != Purpose.Past || !IsPastApart))
            return business;
        List<Warning> notes = [];
        return known[(int)purpose] ??= new(Rates(table.Subset(share), purpose, notes), notes);
    }

    /// <summary>Each row's rate, whatever the source's conditions.</summary>
    public abstract double[] Rates(Dataset rows, Purpose purpose, List<Warning> warnings);

    /// <summary>The labels of each occupied cell of some factors, as one key.</summary>
    protected static (Cells Cells, string[] Keys) KeyCells(IReadOnlyList<Factor> factors, int rows)
    {
        var cells = Cells.Of(rows, factors.Select(factor => factor.Codes), []);
        string Key(int row) => string.Join('\0', factors.Select(factor => factor.Levels[factor.Codes[row]]));
        return (cells, Array.ConvertAll(cells.FirstRows, Key));
    }

    private double[] CheckedRates(Dataset table, int[] share, Purpose purpose, List<Warning> warnings)
    {
        var (rates, notes) = Price(table, share, purpose);
        warnings.AddRange(notes.Select(note => note.About(Name)));
        if (RowLoops.First(rates.Length, at => !(rates[at] >= 0 && double.IsFinite(rates[at]))) is >= 0 and var bad)
        {
            throw table.RowRefusal(
                share[bad], Invariant($"the {Name} is {rates[bad]:G5}, which cannot be priced. Correct it, or use a log link."));
        }
        return rates;
    }
}

/// <summary>A source's rates for its share of a table, which are never written to, and what is doubtful in them.</summary>
internal sealed record PricedShare(double[] Rates, IReadOnlyList<Warning> Warnings);

internal sealed class ConstantRater(ConstantSource source, SourceScope scope, string name) : Rater(source, scope, name)
{
    public override double[] Rates(Dataset rows, Purpose purpose, List<Warning> warnings) => RowArrays.Filled(rows.RowCount, source.Value);
}
