namespace RatingModels;

/// <summary>
/// Restates today's tariff in the new manual's tables, by fitting them to what it charges. That gives back today's own relativities
/// where the levels are the same, and their balanced average where bands differ. Factors that are no longer rated are left out first.
/// </summary>
internal sealed class CurrentRates
{
    // So large a base rate that rounding to cents moves no relativity.
    private const double LargeRate = 1e9;

    private readonly RatedCells cells;
    private readonly Workers workers;
    private readonly Tariff? tariff;
    private readonly List<PerilPart> perils;
    private readonly double[] whole;
    private readonly Dictionary<double[], PerilRates> fitted = [];

    /// <summary>Restates a tariff, or else the premiums, which are NaN where they are not known.</summary>
    public CurrentRates(Tariff? tariff, double[] premiums, Dataset data, RatedCells cells, Workers workers)
    {
        this.cells = cells;
        this.workers = workers;
        this.tariff = tariff;
        Known = cells.Sum(row => double.IsNaN(premiums[row]) ? 0 : 1);
        var (rows, inForce) = TodaysPremiums.InForce(data, cells.RowWeights);
        double[] ByCell(IReadOnlyList<double> amounts)
        {
            var byRow = new double[data.RowCount];
            foreach (var (at, row) in rows.Index())
                byRow[row] = double.IsNaN(amounts[at]) ? 0 : amounts[at];
            return cells.Sum(row => byRow[row]);
        }

        perils = tariff switch
        {
            RateManual manual => [.. StillRated(manual, inForce, ByCell)],
            PointsTariff points => [new(RateManual.SolePeril, ByCell(StillRated(points).Price(inForce).Premiums))],
            _ => [new(RateManual.SolePeril, ByCell(premiums.Select(rows)))],
        };
        whole = RowArrays.Make(Known.Length, cell => perils.Sum(peril => peril.Amounts[cell]));
    }

    /// <summary>The business of each cell whose premium today is known.</summary>
    public double[] Known { get; }

    public bool HasPeril(string name) => perils.Exists(peril => Names.Match(peril.Name, name));

    /// <summary>The level of a factor that today's manual has at 1 in every peril, if there is just one.</summary>
    public string? BaseOf(string factor) =>
        (tariff as RateManual)?.Rows.Where(row => Names.Match(row.Factor, factor) && row is { SecondFactor: "", IsDefinition: false })
            .GroupBy(row => row.Level).Where(level => level.All(row => row.Value == 1)).ToList() is [var only] ? only.Key : null;

    /// <summary>Today's relativities for a peril, or for the whole premium if today has no such peril; NaN where none is known.</summary>
    public double[][] Of(string peril, int[] bases)
    {
        var income = perils.Find(each => Names.Match(each.Name, peril) && each.Amounts.Total() > 0)?.Amounts ?? whole;
        bool IsRated(int table) => tariff is null || cells.Tables[table].Factors.Any(factor => Has(tariff.Factors, factor.Name));
        if (!fitted.TryGetValue(income, out var rates))
            fitted[income] = rates = new MarginalTotals(cells.Tables, Known, income, workers).Fit(PerilRates.Flat(cells.Tables), IsRated);
        return
        [
            .. rates.Rebased(cells.Tables, bases, _ => true).Relativities.Select((values, table) =>
            {
                var known = cells.Tables[table].Sum(Known);
                var hasBase = known[bases[table]] > 0 && values[bases[table]] > 0;
                return RowArrays.Make(values.Length, entry => hasBase && known[entry] > 0 ? Math.Round(values[entry], 6) : double.NaN);
            }),
        ];
    }

    private static bool Has(IEnumerable<TariffFactor> factors, string name) => factors.Any(factor => Names.Match(factor.Name, name));

    // Each peril of today's manual by its tables that are still rated, at the income that it has with all of them.
    private IEnumerable<PerilPart> StillRated(RateManual manual, Dataset inForce, Func<double[], double[]> byCell)
    {
        var risks = new Risks(inForce, new RowNotes());
        var placed = new ManualRisks(
            manual.Factors.ToDictionary(factor => factor, factor => factor.Place(risks, factor.Default)),
            manual.Perils.SelectMany(peril => peril.Curves).Select(curve => curve.Factor).Distinct()
                .ToDictionary(factor => factor, factor => risks.Numbers(factor.Source)),
            (row, factor, problem) => inForce.Refusal(row, factor.Name, problem));
        foreach (var peril in manual.Perils)
        {
            var kept = peril with
            {
                Tables = [.. peril.Tables.Where(table => table.Axes.Any(axis => Has(cells.Factors, axis.Factor.Name)))],
                Curves = [.. peril.Curves.Where(curve => Has(cells.Factors, curve.Factor.Name))],
            };
            var income = byCell(placed.Premiums(kept, inForce.RowCount));
            if (income.Total() is > 0 and var total)
                Dense.Scale(income, byCell(placed.Premiums(peril, inForce.RowCount)).Total() / total);
            yield return new(peril.Name, income);
        }
    }

    // Today's points without the tables that are no longer rated, the minimum or the rounding.
    private PointsTariff StillRated(PointsTariff points)
    {
        var lowest = points.Schedules.Min(schedule => schedule.Conversion.BasePremium);
        Schedule Bare(Schedule schedule) => new(
            [.. schedule.Tables.Select(table => table.Factors.Any(factor => Has(cells.Factors, factor.Name))
                ? table
                : table with { Points = new int[table.Points.Count] })],
            ConversionTable.Of(schedule.Conversion.BasePremium / lowest * LargeRate, schedule.Conversion.Step, 0.01,
                schedule.Conversion.Premiums.Count - 1));
        return new(points.Factors, [.. points.Schedules.Select(Bare)], points.SeparatedBy);
    }
}
