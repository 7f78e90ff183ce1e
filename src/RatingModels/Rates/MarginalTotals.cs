namespace RatingModels;

/// <summary>Fits a peril's tables in turn until every level brings in what is wanted of it: Bailey's method of marginal totals.</summary>
/// <param name="tables">The tables.</param>
/// <param name="weights">Each cell's business.</param>
/// <param name="wanted">The income wanted of each cell.</param>
/// <param name="workers">What may cancel the work.</param>
internal sealed class MarginalTotals(IReadOnlyList<CellTable> tables, double[] weights, double[] wanted, Workers workers)
{
    private const int MostRounds = 2000;
    private const double Accuracy = 1e-9, Settled = 1e-6;

    /// <summary>Changes a table's balanced relativities, given each entry's income at a relativity of 1.</summary>
    public delegate double[] Restraint(int table, double[] relativities, double[] incomes);

    public PerilRates Fit(PerilRates start, Func<int, bool> isFree, Restraint? restrain = null)
    {
        double[][] values = [.. start.Relativities];
        var rate = start.Base;
        double Without(int left, int cell)
        {
            var product = rate * weights[cell];
            for (var index = 0; index < values.Length; index++)
                product *= index == left ? 1 : tables[index].At(values[index], cell);
            return product;
        }

        // A coarser table, fitted first, keeps whatever it shares with a finer one.
        var free = Enumerable.Range(0, tables.Count).Where(isFree).OrderBy(index => tables[index].Size)
            .Select(index => (Index: index, Wanted: tables[index].Sum(wanted))).ToList();
        var income = RowArrays.Make(weights.Length, cell => Without(-1, cell));
        var scale = wanted.Total() / income.Total();
        rate *= scale;
        Dense.Scale(income, scale);
        var largest = 1.0;
        for (var round = 0; round < MostRounds && largest > Accuracy; round++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            largest = 0;
            foreach (var (index, totals) in free)
            {
                var table = tables[index];
                var old = values[index];
                for (var cell = 0; cell < income.Length; cell++)
                    income[cell] = table.At(old, cell) is > 0 and var relativity ? income[cell] / relativity : Without(index, cell);
                var balanced = table.Balance(income, totals, old);
                var fresh = restrain?.Invoke(index, balanced, table.Sum(income)) ?? balanced;
                for (var cell = 0; cell < income.Length; cell++)
                    income[cell] *= table.At(fresh, cell);
                var nil = Settled * fresh.Max();
                largest = Math.Max(largest, fresh.Zip(old, (now, before) => Math.Abs(now - before) / (before + nil)).Max());
                values[index] = fresh;
            }
        }

        return new(rate, values) { IsSettled = largest <= Settled };
    }
}
