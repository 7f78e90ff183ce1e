namespace RatingModels;

/// <summary>Fits a peril's tables in turn until every level brings in what is wanted of it: Bailey's method of marginal totals.</summary>
/// <param name="tables">The tables.</param>
/// <param name="weights">Each cell's business.</param>
/// <param name="wanted">The income wanted of each cell.</param>
/// <param name="workers">What may cancel the work.</param>
internal sealed class MarginalTotals(IReadOnlyList<CellTable> tables, double[] weights, double[] wanted, Workers workers)
{
    private const int MostRounds = 500, PlainRounds = 2;
    private const double Accuracy = 1e-9, Settled = 1e-6;

    /// <summary>Changes a table's balanced relativities, given each entry's income at a relativity of 1.</summary>
    public delegate double[] Restraint(int table, double[] relativities, double[] incomes);

    public PerilFit Fit(PerilFit start, Func<int, bool> isFree, Restraint? restrain = null)
    {
        // A coarser table, fitted first, keeps whatever it shares with a finer one.
        var free = Enumerable.Range(0, tables.Count).Where(isFree).OrderBy(index => tables[index].Size).ToList();
        double[][] values = [.. start.Relativities];
        double[] Product(double[] first, IEnumerable<int> others, double[] into)
        {
            first.CopyTo(into, 0);
            foreach (var index in others)
                tables[index].Multiply(into, values[index]);
            return into;
        }

        var income = new double[weights.Length];
        var settled = Product(weights, Enumerable.Range(0, tables.Count).Except(free), new double[weights.Length]);
        var rate = wanted.Total() / Product(settled, free, income).Total();
        Dense.Scale(settled, rate);
        var due = free.ToDictionary(index => index, index => tables[index].SumByPlace(wanted));
        var acceleration = new Anderson();
        double[][] best = [.. values];
        var least = double.PositiveInfinity;
        var noise = 1e-14 * wanted.Total();
        for (var round = 0; ; round++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            double[][] before = [.. values];
            Product(settled, free, income);
            foreach (var index in free)
            {
                // A relativity of 0 cannot be divided out of the income, which is then made again without the table.
                var hasNil = values[index].Contains(0);
                if (hasNil)
                    Product(settled, free.Except([index]), income);
                var carried = hasNil ? RowArrays.Filled(tables[index].Size, 1) : values[index];
                var (balanced, incomes) = tables[index].Balance(income, carried, due[index], values[index]);
                values[index] = restrain?.Invoke(index, balanced, incomes) ?? balanced;
                tables[index].Move(income, carried, values[index]);
            }

            var largest = free.Select(index => LargestMove(before[index], values[index])).DefaultIfEmpty().Max();
            if (largest <= Accuracy || round == MostRounds)
                return new(rate, values) { IsSettled = largest <= Settled };
            if (round < PlainRounds)
                continue;

            // A round never adds to the Poisson deviance, but a leap may, and is then taken back.
            var deviance = Deviance(income);
            if (deviance > least + noise)
            {
                acceleration.Retreat();
                best.CopyTo(values, 0);
                least = double.PositiveInfinity;
                continue;
            }

            best = [.. values];
            least = deviance;
            Restore(acceleration.Next(Logs(before, free), Logs(values, free)), values, free);
        }
    }

    private double Deviance(double[] income)
    {
        var block = new double[Block.Capacity];
        var deviance = 0.0;
        for (var start = 0; start < income.Length; start += block.Length)
        {
            var logs = block.AsSpan(0, Math.Min(block.Length, income.Length - start));
            var due = wanted.AsSpan(start, logs.Length);
            var got = income.AsSpan(start, logs.Length);
            for (var cell = 0; cell < logs.Length; cell++)
                logs[cell] = due[cell] > 0 && got[cell] > 0 ? Math.Clamp(due[cell] / got[cell], 1e-300, 1e300) : 1;
            Transcendental.Log(logs);
            var sum = 0.0;
            for (var cell = 0; cell < logs.Length; cell++)
                sum += got[cell] - due[cell] + due[cell] * logs[cell];
            deviance += sum;
        }

        return deviance;
    }

    private static double LargestMove(double[] before, double[] after)
    {
        var nil = Settled * after.Max();
        return before.Zip(after, (from, to) => Math.Abs(to - from) / (from + nil)).Max();
    }

    // A relativity of 0 stays so, and takes no part.
    private static double[] Logs(double[][] values, List<int> free) =>
        [.. free.SelectMany(index => values[index]).Select(value => value > 0 ? Math.Log(value) : 0)];

    private static void Restore(double[] logs, double[][] values, List<int> free)
    {
        var start = 0;
        foreach (var index in free)
        {
            values[index] = [.. values[index].Select((value, entry) => value > 0 ? Math.Exp(logs[start + entry]) : 0)];
            start += values[index].Length;
        }
    }
}
