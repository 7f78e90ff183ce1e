namespace RatingModels;

/// <summary>
/// Restates today's tariff in the new manual's tables, by fitting each to today's tables of the same factors. That gives back today's own
/// relativities where the levels are the same, and their average where bands differ. A column of premiums is fitted as a whole.
/// </summary>
internal sealed class CurrentRates
{
    private readonly RatedCells cells;
    private readonly Workers workers;
    private readonly Tariff? tariff;
    private readonly TodaysTables today;

    // The business of each cell whose premium today is known.
    private readonly double[] known;
    private readonly Dictionary<string, PerilFit> fitted = [];

    // Manuals that differ only in their judgement share this, and may be made at once.
    private readonly Lock gate = new();

    /// <summary>Restates a tariff, or else the premiums, which are NaN where they are not known.</summary>
    public CurrentRates(Tariff? tariff, double[] premiums, Dataset data, RatedCells cells, Workers workers)
    {
        this.cells = cells;
        this.workers = workers;
        this.tariff = tariff;
        today = new(tariff, premiums, data, cells.RowWeights);
        known = cells.Sum(row => double.IsNaN(premiums[row]) ? 0 : 1);
    }

    public bool HasPeril(string name)
    {
        lock (gate)
            return today.Peril(name) is not null;
    }

    /// <summary>
    /// Those of some levels that today's manual has at 1 in every peril. A band stands for one that starts where it does.
    /// </summary>
    public IEnumerable<string> BasesAmong(string factor, IReadOnlyList<string> levels)
    {
        static (double?, string?) Key(string label) => BandText.Read(label) is { } band ? (band.Low, null) : (null, Names.Key(label));
        var rows = ((tariff as RateManual)?.Rows ?? [])
            .Where(row => Names.Match(row.Factor, factor) && row is { SecondFactor: "", IsDefinition: false })
            .ToLookup(row => Key(row.Level));
        return levels.Where(level => rows.Contains(Key(level)) && rows[Key(level)].All(row => row.Value == 1));
    }

    /// <summary>Today's relativities for a peril, or for the whole premium if today has no such peril; NaN where none is known.</summary>
    public double[][] Of(string name, int[] bases)
    {
        double[] Known(double[] values, int table)
        {
            var business = cells.Tables[table].Sum(known);
            var hasBase = business[bases[table]] > 0 && values[bases[table]] > 0;
            return RowArrays.Make(values.Length, entry => hasBase && business[entry] > 0 ? Math.Round(values[entry], 6) : double.NaN);
        }

        return [.. Fitted(name).Rebased(cells.Tables, bases, _ => true).Relativities.Select(Known)];
    }

    private PerilFit Fitted(string name)
    {
        lock (gate)
        {
            var peril = today.Peril(name);
            var key = peril?.Name ?? "";
            if (!fitted.TryGetValue(key, out var rates))
                fitted[key] = rates = Fit(peril);
            return rates;
        }
    }

    private PerilFit Fit(Peril? peril)
    {
        var flat = PerilFit.Flat(cells.Tables);
        double[][] values = [.. flat.Relativities];
        foreach (var factors in Linked())
        {
            // A factor that today's tariff lacks is at 1 throughout.
            var own = Enumerable.Range(0, values.Length).Where(index => cells.Tables[index].Factors
                .Any(factor => factors.Contains(Names.Key(factor.Name)) && today.Rates(factor.Name))).ToList();
            if (own.Count == 0)
                continue;
            var premiums = today.Premiums(peril, factor => factors.Contains(Names.Key(factor.Name)));
            var rates = new MarginalTotals(cells.Tables, known, cells.Sum(row => premiums[row]), workers).Fit(flat, own.Contains);
            own.ForEach(index => values[index] = rates.Relativities[index]);
        }

        return new(1, values);
    }

    // The sets of rated factors that no table, old or new, joins to another set. Bands that differ in one then leave the rest exact.
    private List<HashSet<string>> Linked()
    {
        var rated = cells.Factors.Select(factor => Names.Key(factor.Name)).ToList();
        var sets = new List<HashSet<string>>();
        foreach (var table in cells.Tables.Select(table => table.Factors.Select(factor => factor.Name)).Concat(today.Tables ?? [rated]))
        {
            var joined = table.Select(Names.Key).Intersect(rated).ToHashSet();
            joined.UnionWith([.. sets.Where(joined.Overlaps).SelectMany(set => set)]);
            sets.RemoveAll(joined.Overlaps);
            sets.Add(joined);
        }

        return sets;
    }
}
