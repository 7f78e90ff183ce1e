namespace RatingModels;

/// <summary>Proposed against existing: what a new tariff does to the premiums of the standing business.</summary>
/// <remarks>Every change is measured over the business whose existing premium is known. The rest pays the proposed tariff.</remarks>
public sealed class Impact : Result
{
    private const int Listed = 10;
    private readonly double[] weights, existing, proposed, renewal;

    internal Impact(ImpactSpec spec, Tariff tariff, Dataset business, double[] allWeights, double[] today, double[] prices,
        long rowsLeftOut, IEnumerable<Warning> notes)
    {
        var known = business.RowsWhere(row => !double.IsNaN(today[row]));
        var isAllKnown = known.Length == today.Length;
        weights = allWeights.Subset(known);
        existing = today.Subset(known);
        proposed = prices.Subset(known);
        var capped = spec.Cap is { } cap and not { Rise: null, Fall: null }
            ? new CappedRenewals(cap, existing, proposed, weights, tariff.MoneyUnit, tariff.MinimumPremium)
            : null;
        renewal = capped?.Premiums ?? proposed;
        var charged = isAllKnown ? renewal : [.. prices];
        for (var at = 0; !isAllKnown && at < known.Length; at++)
            charged[known[at]] = renewal[at];

        Spec = spec;
        Business = business;
        RowsLeftOut = rowsLeftOut;
        FactorNames = [.. tariff.Factors.Select(factor => factor.Name)];
        ExistingPremiums = today;
        ProposedPremiums = prices;
        RenewalPremiums = charged;
        Overall = Group(new Codes(known.Length, 1))[0];
        ProposedIncome = prices.Total(allWeights);
        UnknownWeight = isAllKnown ? 0 : allWeights.Where((_, row) => double.IsNaN(today[row])).Sum();
        Loading = capped?.Loading;
        ShareHeldDown = capped?.HeldDown / Overall.Weight;
        ShareHeldUp = capped?.HeldUp / Overall.Weight;

        Factor[] factors = [.. tariff.Factors.Select(factor => LevelsOf(factor, business))
            .Select(factor => isAllKnown ? factor : factor.Select(known))];
        Levels = [.. factors.SelectMany(factor => Group(factor.Codes)
            .Select((premiums, level) => new LevelImpact(factor.Name, factor.Levels[level], premiums))
            .Where(level => level.Premiums.Weight > 0))];
        var cells = RatingModels.Cells.Of(factors);
        var firstRows = cells.FirstRows;
        var byCell = Group(cells.CellOf);
        Cells = new ComputedList<CellImpact>(cells.Count, cell =>
            new(Array.ConvertAll(factors, factor => factor.Levels[factor.Codes[firstRows[cell]]]), byCell[cell]));
        var moves = RowArrays.Make(cells.Count, cell => byCell[cell].Change);
        var last = cells.Count - 1;
        Gainers = [.. RowLoops.Greatest(cells.Count, Math.Min(Listed, cells.Count / 2), cell => -moves[cell]).Select(cell => Cells[cell])];
        Losers = [.. RowLoops.Greatest(cells.Count, Math.Min(Listed, cells.Count - cells.Count / 2), back => moves[last - back])
            .Select(back => Cells[last - back])];

        var changes = Changes(proposed);
        (LowestChange, HighestChange) = changes.Extremes();
        Distribution = ChangeBand.Of(changes, capped is null ? changes : Changes(renewal), weights);
        Warnings =
        [
            .. business.Warnings, .. notes, .. Unknown(today.Length - known.Length),
            .. RenewalDoubts.Of(Overall.Existing, Overall.Proposed, Overall.Renewal),
        ];
    }

    /// <summary>What was compared.</summary>
    public ImpactSpec Spec { get; }

    /// <summary>Coutts's ratio: Σ business × proposed premium over Σ business × existing premium.</summary>
    public double ProposedToExisting => Overall.Proposed / Overall.Existing;

    /// <summary>The compared business as a whole.</summary>
    public PremiumChange Overall { get; }

    /// <summary>The business whose existing premium is not known.</summary>
    public double UnknownWeight { get; }

    /// <summary>The lowest change of any row, before any cap.</summary>
    public double LowestChange { get; }

    /// <summary>The highest change of any row, before any cap.</summary>
    public double HighestChange { get; }

    /// <summary>What multiplies the tariff at renewal, before capping, to keep its income; null without a cap.</summary>
    public double? Loading { get; }

    /// <summary>The share of the compared business whose rise is capped; null without a cap.</summary>
    public double? ShareHeldDown { get; }

    /// <summary>The share of the compared business whose fall is capped; null without a cap.</summary>
    public double? ShareHeldUp { get; }

    /// <summary>The factors of the proposed tariff, in the order of a cell's levels.</summary>
    public IReadOnlyList<string> FactorNames { get; }

    /// <summary>The change for each level that has compared business.</summary>
    public IReadOnlyList<LevelImpact> Levels { get; }

    /// <summary>The change for each occupied cell, in the order of the data.</summary>
    public IReadOnlyList<CellImpact> Cells { get; }

    /// <summary>The ten cells that fare best, from the largest fall or the smallest rise.</summary>
    public IReadOnlyList<CellImpact> Gainers { get; }

    /// <summary>The ten cells that fare worst, from the largest rise.</summary>
    public IReadOnlyList<CellImpact> Losers { get; }

    /// <summary>The business by the size of its change, from the largest fall to the largest rise.</summary>
    public IReadOnlyList<ChangeBand> Distribution { get; }

    /// <summary>The rows that have business, to which the three lists of premiums belong.</summary>
    internal Dataset Business { get; }

    internal double[] ExistingPremiums { get; }

    internal double[] ProposedPremiums { get; }

    internal double[] RenewalPremiums { get; }

    internal long RowsLeftOut { get; }

    /// <summary>The income from pricing every row by the proposed tariff, whether or not its existing premium is known.</summary>
    internal double ProposedIncome { get; }

    /// <summary>The summary, levels, distribution, and the cells that fare worst and best.</summary>
    public override IReadOnlyList<ResultTable> ToTables() => new ImpactTables(this).All();

    /// <summary>The change for every occupied cell.</summary>
    public ResultTable ToCellTable() => new ImpactTables(this).Cells("impact-cells", "Change by cell", Cells);

    /// <summary>Every row that has business, with its own columns and then its existing, proposed and renewal premiums.</summary>
    public ResultTable ToRenewalTable() => PricedRow.Table("renewals", "Renewal premiums", SingleRows(),
    [
        (new("Existing premium", CellFormat.Fixed(2)), row => ExistingPremiums[row]),
        (new("Proposed premium", CellFormat.Fixed(2)), row => ProposedPremiums[row]),
        (new("Renewal premium", CellFormat.Fixed(2)), row => RenewalPremiums[row]),
        (new("Renewal change", CellFormat.Change()), row => RenewalPremiums[row] / ExistingPremiums[row] - 1),
    ]);

    private static Factor LevelsOf(TariffFactor factor, Dataset business) =>
        new(factor.Name, factor.Levels, factor.LevelsOf(new Risks(business, new RowNotes()), fallback: null));

    private Dataset SingleRows()
    {
        Business.RequireSingleRows("Each row's renewal premium");
        return Business;
    }

    private double[] Changes(double[] premiums) => RowArrays.Make(premiums.Length, row => premiums[row] / existing[row] - 1);

    private ComputedList<PremiumChange> Group(Codes groups)
    {
        var sizes = groups.Sum(weights);
        var before = groups.Sum(existing, weights);
        var after = groups.Sum(proposed, weights);
        var renewed = renewal == proposed ? after : groups.Sum(renewal, weights);
        return new(sizes.Length, at => new(sizes[at], before[at] / sizes[at], after[at] / sizes[at], renewed[at] / sizes[at]));
    }

    private IEnumerable<Warning> Unknown(int unknownRows)
    {
        if (unknownRows > 0)
        {
            yield return new("existing-unknown",
                Invariant($"There is no existing premium for {unknownRows:N0} of {Business.RowCount:N0} rows ")
                + $"(the first is {Business.Place(Array.FindIndex(ExistingPremiums, double.IsNaN))}). "
                + "They pay the proposed tariff, uncapped, and are left out of the changes.");
        }
    }
}
