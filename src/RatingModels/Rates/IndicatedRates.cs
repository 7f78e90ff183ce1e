namespace RatingModels;

/// <summary>All of a manual that comes before judgement: the cells, the perils' own relativities, and today's rates.</summary>
internal sealed class IndicatedRates
{
    private readonly RatesSpec spec;
    private readonly Dataset data;

    /// <summary>Shares the premiums, less the fee, among the perils, and fits each its tables.</summary>
    public IndicatedRates(RatesSpec spec, Dataset data, RatesBasis basis, Workers workers)
    {
        workers.Report("Fitting rates");
        this.spec = spec;
        this.data = data;
        Cells = new(spec, data, basis);
        Premiums = data[spec.Premium].Numbers();
        Fee = spec.Fee ?? basis.FixedExpenses;
        Parts = Divide(Premiums, Fee, basis);
        if (Cells.HasFineCurves)
        {
            var fine = Fit(workers);
            Cells.ThinCurves(fine, Cells.Errors(PerilFit.Total(fine, Fee, Cells)).Spread);
        }

        Perils = Fit(workers);
        Warnings = [.. Cells.Warnings, .. Aliases()];
        Today = TodaysPremiums.From(spec.ExistingTariff, spec.ExistingPremium)?.Of(data, Cells.RowWeights);
        Current = Today is null ? null : new(spec.ExistingTariff, Today, data, Cells, workers);
    }

    public RatedCells Cells { get; }

    /// <summary>Each row's premium at the full indication.</summary>
    public double[] Premiums { get; }

    /// <summary>The fee, before it is rounded.</summary>
    public double Fee { get; }

    /// <summary>Each peril's income from each cell.</summary>
    public List<PerilPart> Parts { get; }

    public IReadOnlyList<PerilFit> Perils { get; }

    /// <summary>Each row's premium today, or NaN; null if today's are not given.</summary>
    public double[]? Today { get; }

    public CurrentRates? Current { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>A specification less the settings that have no say here.</summary>
    public static RatesSpec Unjudged(RatesSpec spec) => spec with
    {
        Base = ValueMap<string, string>.Empty,
        Selected = [],
        Blend = [],
        Limit = [],
        AsIndicated = [],
        Decimals = null,
        MinimumPremium = null,
        OverallLevel = OverallLevel.Indicated,
    };

    /// <summary>The total of the specification's column of expected claims, if it has one.</summary>
    public double? ExpectedClaims() => StandingAmounts.ExpectedClaims(data, spec.ExpectedClaims, Cells.RowWeights);

    private List<PerilPart> Divide(double[] premiums, double fee, RatesBasis basis)
    {
        PerilPart Read(string column) => new(data[column].Name, StandingAmounts.Read(data, column, Cells.RowWeights));
        var given = !spec.ByPeril ? [] : basis.Perils ?? [.. spec.Perils.Select(Read)];
        if (given.CountBy(peril => Names.Key(peril.Name)).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new RefusalException($"Two perils are named '{twice}'. Give each a name of its own.");
        if (given.Count == 0)
            given = [new(RateManual.SolePeril, premiums)];
        var sums = new double[premiums.Length];
        foreach (var peril in given)
            Dense.AddMultiple(sums, peril.Amounts, 1);

        // A risk that costs nothing but its fee has no share in any peril.
        double Share(PerilPart peril, int row) => premiums[row] <= fee ? 0
            : sums[row] > 0 ? (1 - fee / premiums[row]) * peril.Amounts[row] / sums[row]
            : basis.Perils is not null ? 0
            : throw data.Refusal(row, spec.Premium, "belongs to no peril, as all are 0 there. Give one of them an amount.");
        var parts = given.Select(peril => peril with { Amounts = Cells.Income(row => Share(peril, row)) }).ToList();
        return parts.FindAll(part => part.Amounts.Total() > 0) is [_, ..] charged ? charged
            : throw new RefusalException(Invariant($"The fee of {fee} leaves nothing of any premium to rate. Lower it."));
    }

    private PerilFit[] Fit(Workers workers)
    {
        var perils = new PerilFit[Parts.Count];
        var flat = PerilFit.Flat(Cells.Tables);
        workers.Run(
            perils.Length,
            peril => perils[peril] = new MarginalTotals(Cells.Tables, Cells.Weights, Parts[peril].Amounts, workers).Fit(flat, _ => true),
            small: Cells.Weights.Length < RowChunks.Smallest);
        return perils;
    }

    private IEnumerable<Warning> Aliases() =>
        from first in Cells.Tables.Index()
        from second in Cells.Tables.Skip(first.Index + 1)
        where !first.Item.Factors.Intersect(second.Factors).Any() && !first.Item.IsLinkedTo(second)
        select new Warning("aliased", $"The standing business cannot tell all of {first.Item.Name} from {second.Name}, so the table with "
            + "fewer levels carries what they share. A combination of the two that no business has may be priced wrongly.");
}
