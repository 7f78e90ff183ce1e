namespace RatingModels;

/// <summary>The order in which a forecast's assumptions are replaced by the results, which decides who gets their joint effects.</summary>
public enum SurplusOrder
{
    /// <summary>Coutts's choice: frequency before cost, so that a revised claims estimate moves only the effect of cost.</summary>
    Original,

    /// <summary>Inflation and cost before frequency.</summary>
    Alternative,

    /// <summary>The mean over all 720 orders, which favours none.</summary>
    Averaged,
}

/// <summary>How to explain the difference between forecast and actual surplus, as in Coutts's section 14.</summary>
/// <param name="Actual">The name of the row that holds the results.</param>
/// <param name="VariableExpenseRate">The share of written premium that goes on commission and other variable expenses.</param>
public sealed record SurplusSpec(string Actual, double VariableExpenseRate)
{
    /// <summary>The order of the analysis; the original unless set.</summary>
    public SurplusOrder Order { get; init; }

    /// <summary>
    /// Analyses a table with a row for each forecast and one for the results. Its columns are name, standing_business, exposure,
    /// written_premium, earned_premium, claims, claims_cost, expenses and, to tell inflation from cost, adjusted_average_cost.
    /// </summary>
    /// <exception cref="RefusalException">The data cannot be used; the message says where and why.</exception>
    public SurplusAnalysis Analyse(Dataset data)
    {
        Require.Share(VariableExpenseRate, "The variable expense rate");
        var (names, seen) = (data[Account.NameColumn], new HashSet<string>());
        foreach (var row in Enumerable.Range(0, data.RowCount).Where(row => names.Text(row) == "" || !seen.Add(Names.Key(names.Text(row)))))
            throw data.Refusal(row, names.Name, "does not tell this row from the others. Give each row a name of its own.");
        Account[] accounts = [.. Enumerable.Range(0, data.RowCount).Select(row => new Account(data, row, VariableExpenseRate))];
        var actual = Names.Choose(Actual, $"row of {data.Source} named", accounts, account => account.Name);
        return new SurplusAnalysis(this, accounts, actual) { Warnings = [.. data.Warnings, .. Doubts(accounts.Except([actual]).ToList())] };
    }

    private static IEnumerable<Warning> Doubts(List<Account> forecasts)
    {
        if (forecasts.Count == 0)
            yield return new("no-forecast", "There is no forecast to set the results against. Add a row for each.");
        if (forecasts.FindAll(forecast => forecast.AdjustedAverageCost is null) is [_, ..] plain)
        {
            yield return new("inflation-not-separated",
                $"There is no {Account.AdjustedColumn} for {Names.List(plain.Select(row => row.Name))}, "
                + "so the effect of inflation is within that of claims cost.");
        }

        foreach (var odd in forecasts.Where(forecast => forecast.AdjustedAverageCost / forecast.AverageCost is < 0.5 or > 2))
        {
            yield return new("adjusted-cost-scale",
                Invariant($"{odd.Name} has an {Account.AdjustedColumn} of {odd.AdjustedAverageCost:G6}, ")
                + Invariant($"far from its claims_cost / claims of {odd.AverageCost:G6}. Check that they are in the same units."));
        }
    }
}
