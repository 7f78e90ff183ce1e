namespace RatingModels;

/// <summary>A rate manual made from premiums, with its judgement and the evidence of how closely it follows them.</summary>
public sealed class RatesFit : Result
{
    private readonly RatedCells cells;
    private readonly IReadOnlyList<JudgedPeril> perils;

    internal RatesFit(RatesSpec spec, RatedCells cells, IReadOnlyList<JudgedPeril> perils, BaseRates solved, double fee)
    {
        this.cells = cells;
        this.perils = perils;
        Spec = spec;
        Fee = fee;
        var income = perils.Sum(peril => peril.Part.Amounts.Total());
        Perils = [.. perils.Zip(solved.Rates, (peril, rate) => new PerilRate(peril.Part.Name, rate, peril.Part.Amounts.Total() / income))];
        Manual = RateManual.Of(ManualLines.Of(this, cells, perils));
        TargetTotal = solved.TargetTotal;
        TariffTotal = solved.Premiums.Total(cells.Weights);
        LiftedWeight = solved.LiftedWeight;
        MinimumEffect = LiftedWeight == 0 ? null
            : $"The minimum lifts {CellFormat.Percent().Show(LiftedWeight / cells.Weights.Total())} of the business. The base rates are "
                + $"{CellFormat.Percent().Show(solved.CutForMinimum)} lower for it, so that it adds no income.";
        (RmsLogError, LargestError) = Errors(perils.Select(peril => peril.Published));
    }

    /// <summary>What was asked for.</summary>
    public RatesSpec Spec { get; }

    /// <summary>The manual, which can quote and be saved.</summary>
    public RateManual Manual { get; }

    /// <summary>The perils and their base rates.</summary>
    public IReadOnlyList<PerilRate> Perils { get; }

    /// <summary>What every risk pays beside its perils.</summary>
    public double Fee { get; }

    /// <summary>Every relativity, peril by peril: current, indicated and selected.</summary>
    public IReadOnlyList<ManualRelativity> Relativities => field ??= [.. perils.SelectMany(peril => peril.Relativities())];

    /// <summary>The reversals and large jumps between neighbouring levels of ordered factors.</summary>
    internal IReadOnlyList<LevelStep> Steps => field ??= [.. perils.SelectMany(peril => LevelSteps.Of(peril, cells))];

    /// <summary>What the minimum premium does to the other risks, in words; null if it lifts none.</summary>
    internal string? MinimumEffect { get; }

    /// <summary>Σ weight × premium: the income of the full indication.</summary>
    public double IndicatedTotal { get; internal init; }

    /// <summary>The income that is wanted, at the overall level chosen.</summary>
    public double TargetTotal { get; }

    /// <summary>The income of the manual as it is published.</summary>
    public double TariffTotal { get; }

    /// <summary>The full indication against today's income, over the business that has both; null without today's premiums.</summary>
    public double? IndicatedChange { get; internal init; }

    /// <summary>The same for the manual as it is published.</summary>
    public double? Change { get; internal init; }

    /// <summary>The standing business whose premium is raised to the minimum.</summary>
    public double LiftedWeight { get; }

    /// <summary>
    /// The standard deviation of ln(manual / premium), weighted by standing business. It judges the published relativities, and so is
    /// taken at the full indication, before the minimum and before premiums are rounded.
    /// </summary>
    public double RmsLogError { get; }

    /// <summary>On that footing, the share by which the manual is furthest from any row's premium; negative if it charges less.</summary>
    public double LargestError { get; }

    /// <summary>The <see cref="RmsLogError"/> of the indicated relativities, with no judgement and no rounding.</summary>
    public double IndicatedRmsLogError => Errors(perils.Select(peril => peril.Indicated)).Spread;

    /// <summary>
    /// What the judgement on each table costs and, if there are several, on all. Each is a refit, made when first asked for.
    /// </summary>
    public IReadOnlyList<ConstraintCost> JudgementCosts => field ??= [.. Costs()];

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => RatesFitTables.Of(this);

    private (double Spread, double Largest) Errors(IEnumerable<PerilFit> rates) => cells.Errors(PerilFit.Total(rates, Fee, cells));

    private IEnumerable<ConstraintCost> Costs()
    {
        double Without(Func<CellTable, bool> isDropped) => Errors(perils.Select(peril => peril.Without(isDropped).Published)).Spread;
        var judged = cells.Tables.Where((_, index) => perils.Any(peril => peril.Binds(index))).ToList();
        foreach (var table in judged)
            yield return new(table.Name, RmsLogError, Without(other => other == table));
        if (judged.Count > 1)
            yield return new("all together", RmsLogError, Without(_ => true));
    }
}
