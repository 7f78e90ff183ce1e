namespace RatingModels.Studies;

/// <summary>The cost of each past policy's claims, brought to the level of the proposed premiums.</summary>
/// <param name="Whole">With every claim in full.</param>
/// <param name="Spread">With large claims capped, and their excess shared in proportion; null if no cap cuts a claim.</param>
/// <param name="Basis">What the figures are, in words.</param>
internal sealed record PastCost(double[] Whole, double[]? Spread, string Basis)
{
    public static PastCost Of(Scenario scenario, PastAccounts accounts, ScenarioPricing pricing, int[] kept)
    {
        var known = accounts.Sources.Where(account => account.Cost is not null).ToList();
        if (known.Find(account => account.Cost!.Actual.Column.Data is not null) is { } apart)
            throw new RefusalException($"The cost of claims is in {FileOf(apart)}, and not policy by policy.");
        if (known.Count == 0)
            throw new RefusalException("The data does not give the cost of each claim type policy by policy.");

        var whole = new double[kept.Length];
        var spread = new double[kept.Length];
        var isCapped = false;
        foreach (var sources in known.GroupBy(account => account.Type))
        {
            var isTaken = new bool[accounts.Portfolio.Table.RowCount];
            foreach (var account in sources)
            {
                var claims = Adjusted(account, accounts.Portfolio, scenario.Policies.Year);
                var factors = Factors(account, scenario, pricing, isTaken);
                var own = Dense.Products(claims.WholeCost!, factors).Select(kept);
                var capped = Dense.Products(claims.Table[claims.CostColumn!].Numbers(), factors).Select(kept);
                var isCut = !own.SequenceEqual(capped) && capped.Total() > 0;
                Dense.AddMultiple(whole, own, 1);
                Dense.AddMultiple(spread, isCut ? capped : own, isCut ? own.Total() / capped.Total() : 1);
                isCapped |= isCut;
            }
        }

        var lacking = accounts.Sources.Except(known).Select(account => account.Source.Name).ToList();
        return new(whole, isCapped ? spread : null, "Cost is that of the past claims, developed, indexed and projected as the premiums are."
            + (lacking.Count == 0 ? "" : $" It leaves out the {Names.List(lacking)}, of which the data has none."));
    }

    public PastCost Select(int[] rows) => this with { Whole = Whole.Select(rows), Spread = Spread?.Select(rows) };

    private static string FileOf(SourceAccount account) => Path.GetFileName(account.Cost!.Actual.Table.Source);

    private static PastClaims Adjusted(SourceAccount account, Portfolio portfolio, string? yearColumn)
    {
        var type = account.Type.Type;
        var actual = account.Cost!.Actual;
        if (actual.Column.IsJoined)
            return portfolio.WithClaims(type.Name, type.Adjustments);

        // A row's total can be capped only where a model says how many claims it holds.
        var counts = type.IsPurePremium ? null : (account.Source as ModelRater)?.Fitted.Fit.Spec.Volume.Column;
        var adjustments = counts is not null && actual.Table.Has(counts) ? type.Adjustments : type.Adjustments with { Cap = null };
        var table = actual.Table.With(new NumberColumn(actual.Column.Column, actual.Totals));
        return PastClaims.OfColumn(table, actual.Column.Column, adjustments, yearColumn, adjustments.Cap is null ? null : counts);
    }

    // What takes each row's cost on to the rating period; 0 for a row that is another source's.
    private static double[] Factors(SourceAccount account, Scenario scenario, ScenarioPricing pricing, bool[] isTaken)
    {
        var (type, frequency, _) = account.Type;
        var table = account.Cost!.Actual.Table;
        var held = account is { Source: not OneWayRater, Price: { Complete: > 0 } price } ? price.Held / price.Complete : 1;
        var level = held * type.Projection.Apply(type.Name, scenario.Period, scenario.InvestmentReturn).Factor
            * (frequency is null ? 1 : pricing.Scales[frequency].Factor);
        var unreported = frequency?.Frequency.Development ?? ValueMap<int, double>.Empty;
        var years = unreported.Count > 0 ? Amounts.Years(table, scenario.Policies.Year) : null;
        var factors = new double[table.RowCount];
        foreach (var row in account.Cost.Rows.Where(row => !isTaken[row]))
        {
            factors[row] = years is null ? level : level * unreported.GetValueOrDefault(years[row], 1);
            isTaken[row] = true;
        }
        return factors;
    }
}
