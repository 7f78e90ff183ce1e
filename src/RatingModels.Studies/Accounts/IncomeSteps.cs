namespace RatingModels.Studies;

/// <summary>Lists every step from the cost of claims, as it was read, to a tariff's income.</summary>
internal sealed class IncomeSteps(PastAccounts accounts, PastPolicies past, Business business, ScenarioPricing pricing)
{
    private readonly List<(string Description, double Amount)> steps = [];

    private IEnumerable<SourceAccount> WithActuals => accounts.Sources.Where(account => account.Cost is not null);

    private IEnumerable<SourceAccount> Checked => WithActuals.Where(account => account.Price is not null);

    public List<(string Description, double Amount)> To(PointsFit points) =>
        To(points.Spec.OverallLevel, points.TargetTotal, points.TariffTotal);

    public List<(string Description, double Amount)> To(RatesFit rates) =>
        To(rates.Spec.OverallLevel, rates.TargetTotal, rates.TariffTotal);

    // The share of a source's figure that is the excess of large claims.
    private static double ExcessShare(SourceAccount account) =>
        account.Source is ModelRater model ? 1 - 1 / model.Excess.Found : 0;

    private List<(string Description, double Amount)> To(OverallLevel level, double target, double charged)
    {
        AddData();
        AddAdjustments();
        AddModels();
        AddBusiness();
        foreach (var (type, part) in accounts.Rated.Types.Zip(pricing.Premiums.Parts))
            AddProjection(type, part);
        AddLoadings();
        if (level != OverallLevel.Indicated)
            Add($"Overall level: {level.Description}, not the full indication", target - pricing.Premiums.Income);
        Add("Rounding of the tariff", charged - target);
        return steps;
    }

    private void Add(string description, double amount) => steps.Add((description, amount));

    private void AddData()
    {
        var joined = accounts.Actuals.Joined;
        var joinedCost = joined?.Total ?? 0;
        var columns = WithActuals.Select(account => account.Cost!.Actual).Where(actual => !actual.Column.IsJoined)
            .DistinctBy(actual => actual.Column).ToList();
        var claims = accounts.Portfolio.Reconciliation.ClaimLines;
        if (joined is not null)
            Add("Cost in the file of claims", claims[0].Cost ?? 0);
        foreach (var actual in columns)
            Add($"Cost in {Path.GetFileName(actual.Table.Source)}, from {actual.Column.Column}", accounts.Actuals.AsRead(actual));
        foreach (var line in claims.Skip(1).SkipLast(1))
            Add(line.Description, -line.Cost ?? 0);
        Add("Policy rows filtered or without cover, left out",
            columns.Sum(actual => actual.Total - accounts.Actuals.AsRead(actual)));
        var taken = WithActuals.Sum(account => account.Cost!.Raw) - joinedCost - columns.Sum(actual => actual.Total);
        Add(taken < 0 ? "Cost that no source prices from, left out" : "Cost that more than one source takes", taken);
    }

    private void AddAdjustments()
    {
        var costs = WithActuals.Select(account => account.Cost!).ToList();
        Add("Development of amounts", costs.Sum(cost => cost.Developed - cost.Raw));
        Add("Indexing", costs.Sum(cost => cost.Indexed - cost.Developed));
        Add("Years outside the span of one-way costs, left out", -costs.Sum(cost => cost.OutsideSpan));
        Add("Rows that the models cannot use, left out", -costs.Sum(cost => cost.LeftOut));
    }

    private void AddModels()
    {
        Add("Excess of large claims, cut off", -Checked.Sum(account => account.Cost!.Used * ExcessShare(account)));
        foreach (var account in Checked)
            Add($"{account.Source.Name}: modelled less actual",
                (account.Price!.Reported - account.Cost!.Used) * (1 - ExcessShare(account)));
        Add("Excess of large claims, spread over all risks", Checked.Sum(account => account.Price!.Reported * ExcessShare(account)));
        Add("Development of claim counts", Checked.Sum(account => account.Price!.Complete - account.Price.Reported));
        Add("Pricing every year at the values held", Checked.Sum(account => account.Price!.Held - account.Price.Complete));
    }

    private void AddBusiness()
    {
        var growth = business.Weights.Total() / past.Exposure.Total();
        var before = Checked.Sum(account => account.Price!.Held);
        Add("Standing business against past exposure: volume", before * (growth - 1));
        Add("Standing business against past exposure: mix", Checked.Sum(OnBusiness) - before * growth);
        foreach (var account in accounts.Sources.Except(Checked))
        {
            var how = account.Cost is null ? "given, for the standing business" : "from actual cost to the standing business, unchecked";
            Add($"{account.Source.Name}: {how}", OnBusiness(account) - (account.Cost?.Used ?? 0));
        }
        foreach (var account in accounts.Sources.Where(account => account.Source.Excess.ChargedOverFound != 1))
            Add($"{account.Source.Name}: {account.Source.Excess.Description}", AsCharged(account) - OnBusiness(account));
    }

    private void AddProjection(RatedType type, PremiumPart part)
    {
        var total = accounts.Sources.Where(account => account.Type == type).Sum(AsCharged);
        void Multiply(string step, double factor)
        {
            Add($"{type.Type.Name}: {step}", total * (factor - 1));
            total *= factor;
        }
        if (type.Frequency is not null)
        {
            Multiply("frequency rescaled to its level", pricing.Scales[type.Frequency].Rescaling ?? 1);
            Multiply("trend of the frequency", pricing.Scales[type.Frequency].Trend.Factor);
        }
        Multiply(part.Projection.Rate is null ? "projection" : "inflation", part.Projection.Growth);
        Multiply("investment return", part.Projection.Factor / part.Projection.Growth);
    }

    private void AddLoadings()
    {
        var average = pricing.Premiums.Average;
        var volume = business.Weights.Total();
        Add("Contingency", average.Contingency * volume);
        Add("Catastrophes", average.Catastrophes * volume);
        Add("Reinsurance", average.Reinsurance * volume);
        Add("Expenses by claim and policy", average.ExpenseAmounts * volume);
        Add("Expenses as a share of premium", average.ExpenseShare * volume);
        Add("Profit", average.Profit * volume);
    }

    // What a source gives for its share of the standing business with the data's own loading for large claims.
    private double OnBusiness(SourceAccount account) => AsCharged(account) / account.Source.Excess.ChargedOverFound;

    // The same with the loading that is charged, still before any rescaling or projection.
    private double AsCharged(SourceAccount account)
    {
        var type = account.Type;
        var part = pricing.Premiums.Parts[accounts.Rated.Types.Index().First(each => each.Item == type).Index];
        var rows = account.Source.ShareAmong(type.Cost, business.Table, Purpose.Business);
        var total = RowLoops.Total(rows.Length, at => business.Weights[rows[at]] * (part.Frequency?[rows[at]] ?? 1) * part.Cost[rows[at]]);
        return total / (type.Frequency is null ? 1 : pricing.Scales[type.Frequency].Factor);
    }
}
