namespace RatingModels.Studies;

/// <summary>Adds up each past policy's cost, source by source.</summary>
internal sealed class PastCosting(PastExperience past, PastAccounts accounts, ScenarioPricing pricing)
{
    private readonly Scenario scenario = past.Scenario;

    public PastCost Total()
    {
        var whole = new double[past.Rows.Length];
        var spread = new double[whole.Length];
        List<string> counted = [], lacking = [];
        var isCapped = false;
        foreach (var account in accounts.Sources)
        {
            var isPaid = account.Cost is { Actual.Column.Data: null };
            var cost = Attempt.To(() => isPaid ? Paid(account) : Counted(account)).Value;
            if (cost is null)
            {
                lacking.Add(account.Source.Name);
                continue;
            }
            if (!isPaid)
                counted.Add(account.Source.Name);
            Dense.AddMultiple(whole, cost.Whole, 1);
            Dense.AddMultiple(spread, cost.Spread ?? cost.Whole, 1);
            isCapped |= cost.Spread is not null;
        }

        if (lacking.Count == accounts.Sources.Count)
            throw new RefusalException("The past policies give neither the cost of their claims nor a number of claims to price.");
        List<string> caveats = [];
        if (counted.Count > 0)
        {
            caveats.Add($"The policies have no amounts for the {string.Join("; ", counted)}. There, each claim counts at the study's own "
                + "cost for its risk, so only the frequency is put to the test.");
        }
        if (lacking.Count > 0)
            caveats.Add($"The cost leaves out what the past policies do not show: the {string.Join("; ", lacking)}.");
        return new(whole, isCapped ? spread : null) { Caveats = caveats };
    }

    private PastCost Paid(SourceAccount account)
    {
        var claims = Adjusted(account.Type.Type, account.Source, account.Cost!.Actual);
        var held = account is { Source: not OneWayRater, Price: { Complete: > 0 } price } ? price.Held / price.Complete : 1;
        var factors = Factors(account, held);
        var whole = Dense.Products(claims.WholeCost!.Numbers().Subset(past.Rows), factors);
        var capped = Dense.Products(claims.Table[claims.CostColumn!].Numbers().Subset(past.Rows), factors);
        if (whole.SequenceEqual(capped) || !(capped.Total() > 0))
            return new(whole, null);
        Dense.Scale(capped, whole.Total() / capped.Total());
        return new(whole, capped);
    }

    private PastCost Counted(SourceAccount account)
    {
        var frequency = account.Type.Frequency ?? throw new RefusalException("A pure premium counts no claims.");
        var counts = new double[past.Rows.Length];
        foreach (var (source, rows) in frequency.Sources.Zip(Rater.Share(frequency.Sources, past.Table, Purpose.Past)))
        {
            var actual = accounts.Actuals.Count(frequency, source) ?? throw new RefusalException("The claims are not counted.");
            var totals = actual.ReadTotals();
            Array.ForEach(rows, row => counts[row] = totals[past.Rows[row]]);
        }
        double Expected(Purpose purpose) => Rater.Rates(frequency.Sources, past.Table, purpose, []).Total(past.Exposure);
        var held = frequency.Sources.Exists(source => source.IsPastApart) ? Expected(Purpose.Trial) / Expected(Purpose.Past) : 1;
        var costs = Rater.Rates(account.Type.Cost, past.Table, Purpose.Trial, []);
        return new(Dense.Products(Dense.Products(counts, costs), Factors(account, held)), null);
    }

    private PastClaims Adjusted(ClaimType type, Rater source, Actual actual)
    {
        if (actual.Column.IsJoined)
            return accounts.Portfolio.WithClaims(type.Name, type.Adjustments);

        // A row's total can be capped only where a model says how many claims it holds.
        var counts = type.IsPurePremium ? null : (source as ModelRater)?.Fitted.Fit.Spec.Volume.Column;
        var isCapped = type.Adjustments.Cap is not null && counts is not null && actual.Table.Has(counts);
        var adjustments = isCapped ? type.Adjustments : type.Adjustments with { Cap = null };
        var table = actual.Table.With(new NumberColumn(actual.Column.Column, actual.ReadTotals()));
        return PastClaims.OfColumn(table, actual.Column.Column, adjustments, scenario.Policies.Year, isCapped ? counts : null);
    }

    /// <summary>What takes each row's cost on to the rating period; 0 for a row that is another source's.</summary>
    /// <param name="account">The source.</param>
    /// <param name="held">What pricing at the held values of some columns, such as the latest year, does to its total.</param>
    private double[] Factors(SourceAccount account, double held)
    {
        var (type, frequency, sources) = account.Type;
        var level = held * type.Projection.Apply(type.Name, scenario.Period, scenario.InvestmentReturn).Factor
            * (frequency is null ? 1 : pricing.Scales[frequency].Factor);
        var unreported = frequency?.Frequency.Development ?? ValueMap<int, double>.Empty;
        var years = unreported.Count > 0 ? Amounts.Years(past.Table, scenario.Policies.Year) : null;
        var factors = new double[past.Rows.Length];
        foreach (var row in account.Source.ShareAmong(sources, past.Table, Purpose.Past))
            factors[row] = years is null ? level : level * unreported.GetValueOrDefault(years[row], 1);
        return factors;
    }
}
