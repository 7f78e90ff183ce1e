namespace RatingModels;

/// <summary>One peril's relativities, from the indicated to those that are published.</summary>
internal sealed class JudgedPeril
{
    private readonly RatedCells cells;
    private readonly Workers workers;
    private readonly int? decimals;

    public JudgedPeril(PerilPart part, PerilFit indicated, IReadOnlyList<TableRules> rules, int? decimals, RatedCells cells,
        Workers workers)
    {
        this.cells = cells;
        this.workers = workers;
        this.decimals = decimals;
        Part = part;
        Indicated = indicated;
        Rules = rules;
        Exact = Judge();
        Published = new PerilFit(1, [.. rules.Zip(Exact.Relativities, (rule, values) => rule.Round(values, decimals))])
            .Earning(part.Amounts.Total(), cells);
    }

    /// <summary>Its name, and the income wanted of each cell at the full indication.</summary>
    public PerilPart Part { get; }

    public IReadOnlyList<TableRules> Rules { get; }

    public PerilFit Indicated { get; }

    /// <summary>The selected relativities before they are rounded.</summary>
    public PerilFit Exact { get; }

    /// <summary>The rounded relativities, with the base rate of the full indication.</summary>
    public PerilFit Published { get; }

    /// <summary>Whether a table has judgement, and is not as indicated.</summary>
    public bool Binds(int table) => Rules[table].HasJudgement
        && Exact.Relativities[table].Zip(Indicated.Relativities[table]).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-7);

    /// <summary>The peril as it would be without the judgement on some tables.</summary>
    public JudgedPeril Without(Func<CellTable, bool> isDropped) =>
        new(Part, Indicated, [.. Rules.Select(rule => isDropped(rule.Table) ? rule.Unjudged() : rule)], decimals, cells, workers);

    public IEnumerable<ManualRelativity> Relativities()
    {
        var income = Dense.Products(Published.Premiums(cells), cells.Weights);
        return
            from rule in Rules.Index()
            let table = rule.Item.Table
            let exposures = table.Sum(cells.Weights)
            let charged = table.Sum(income)
            let wanted = table.Sum(Part.Amounts)
            let indicated = Indicated.Relativities[rule.Index]
            from entry in Enumerable.Range(0, table.Size)
            select new ManualRelativity(Part.Name, table.Name, table.Labels[entry], indicated[entry],
                Published.Relativities[rule.Index][entry])
            {
                Exposure = exposures[entry],
                Current = rule.Item.Current?[entry].Defined(),
                Reason = rule.Item.Reason(entry, Exact.Relativities[rule.Index], indicated),
                IsBase = entry == rule.Item.Base,
                Overcharge = (charged[entry] / wanted[entry] - 1).Defined(),
            };
    }

    // A table that judgement overrules is settled, and the rest are refitted around it. That may take another past its limit.
    private PerilFit Judge()
    {
        if (!Rules.Any(rule => rule.HasJudgement))
            return Indicated;
        var totals = new MarginalTotals(cells.Tables, cells.Weights, Part.Amounts, workers);
        int[] bases = [.. Rules.Select(rule => rule.Base)];
        var free = Enumerable.Range(0, Rules.Count).ToHashSet();
        var rates = Indicated;
        List<int> Overruled() => [.. free.Order().Where(index => Rules[index].Overrules(rates.Relativities[index]))];
        double[] InOrder(int table, double[] fitted, double[] incomes) => Rules[table].Ordered(fitted, incomes);
        var overruled = Overruled();
        do
        {
            // A table that could undo the judgement, as districts could that on their regions, stays as it is too.
            var settled = free.Where(index => Rules[index].StaysAsIndicated || overruled.Contains(index)
                || overruled.Exists(other => Rules[index].Table.Settles(Rules[other].Table))).ToList();
            free.ExceptWith(settled);
            double[][] values = [.. rates.Relativities.Select((fitted, index) =>
                settled.Contains(index) ? Rules[index].Apply(fitted, Rules[index].Table.Sum(cells.Weights)) : fitted)];
            rates = totals.Fit(rates with { Relativities = values }, free.Contains, InOrder).Rebased(cells.Tables, bases, free.Contains);
            overruled = Overruled();
        }
        while (overruled.Count > 0);
        return rates;
    }
}
