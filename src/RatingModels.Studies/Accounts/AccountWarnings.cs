namespace RatingModels.Studies;

/// <summary>Says where the sources do not give back the data, and what to look at.</summary>
internal static class AccountWarnings
{
    public static IEnumerable<Warning> OfClaims(IEnumerable<CostLine> lines) =>
        from line in lines
        where line.IsOut
        select new Warning("claims-not-reconciled", $"{Gives(line)} Check its level, and any rows that are left out.");

    public static IEnumerable<Warning> OfCost(CostLine line, SourceAccount? account, PastAccounts accounts)
    {
        if (line.IsOut)
            yield return new("cost-not-reconciled", $"{Gives(line)} {Advice(account, accounts)}");
        if (line is { Actual: not null, Modelled: null })
        {
            var reason = accounts.Sources.Where(each => account is null || each == account).Select(each => accounts.Reason(each.Source));
            yield return new("cost-unchecked",
                $"The {line.Name} is not checked against its actual cost. {reason.First(text => text is not null)}");
        }
    }

    /// <summary>Warns of cost that stands in the policies' columns and is priced twice, or not at all.</summary>
    public static IEnumerable<Warning> OfColumns(PastAccounts accounts)
    {
        var columns = accounts.Sources.Where(account => account.Cost is { Actual.Column: { IsJoined: false, Data: null } })
            .GroupBy(account => account.Cost!.Actual.Column.Column).ToList();
        foreach (var column in columns)
        {
            var byType = column.GroupBy(account => account.Type.Type.Name, account => account.Cost!.Rows).ToList();
            var rows = byType.Count < 2 ? [] : byType.SelectMany(type => type.SelectMany(own => own).Distinct()).ToList();
            if (rows.Distinct().Count() < rows.Count)
            {
                yield return new("cost-counted-twice", $"The claim types {Names.List(byType.Select(type => type.Key))} each take the whole "
                    + $"of '{column.Key}', so that cost is charged more than once. Give each type a column of its own.");
            }
        }
        var policies = accounts.Portfolio.Table;
        bool IsCapped(string column) => column.StartsWith(Claims.CostColumn, StringComparison.OrdinalIgnoreCase);
        if (policies.Has(Claims.ExcessColumn) && columns.Exists(column => IsCapped(column.Key))
            && !columns.Exists(column => Names.Match(column.Key, Claims.ExcessColumn))
            && new Observed(null, Claims.ExcessColumn).Totals(policies).Total() is > 0 and var excess)
        {
            yield return new("excess-not-priced", Invariant($"'{Claims.ExcessColumn}' holds {excess:N0} that was cut from large claims, ")
                + $"and no claim type prices it. Derive {Claims.CostColumn} + {Claims.ExcessColumn}, model that, and give the type a cap.");
        }
    }

    private static string Gives(CostLine line) =>
        Invariant($"The {line.Name} gives {line.Modelled:N0} for the past policies")
        + (line.Difference is { } change ? $", {CellFormat.Change().Show(change)}" : ",")
        + Invariant($" against their actual {line.Actual:N0}.");

    private static string Advice(SourceAccount? account, PastAccounts accounts)
    {
        if (account?.Cost is { } cost && Math.Abs(cost.LeftOut) > 0.01 * Math.Abs(cost.Due))
            return Invariant($"Rows that cost {cost.LeftOut:N0} are left out of the models. Correct them, or allow for their cost.");
        if (account is { Type.Type: { TakesSharedFrequency: true } type, Cost.Actual: { Column.IsJoined: true, Table: var table } }
            && table[Claims.CountColumn].Numbers().Total() is var own && table[Claims.AllColumn].Numbers().Total() is var all && own < all)
        {
            return Invariant($"It is multiplied by the shared frequency, which counts all {all:N0} claims and not the {own:N0} of ")
                + $"'{type.Name}'. If it is the cost of each {type.Name} claim, give the type a frequency of its own.";
        }
        return account is { Type.Frequency: null }
            ? "Check that it is the cost for each unit of exposure, and that it comes from these policies."
            : "Check that the cost is for each claim that the frequency counts, and that both come from the same policies.";
    }
}
