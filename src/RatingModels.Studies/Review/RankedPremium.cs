namespace RatingModels.Studies;

/// <summary>Some policies in order of their premium for a unit of exposure, and how well that orders their cost.</summary>
/// <remarks>Where rows with no cost were summed, <paramref name="squares"/> has the sums of the squares of their exposures.</remarks>
internal sealed class RankedPremium(double[] rates, PastCost cost, double[] exposure, double[]? squares = null)
{
    public const int Bands = 10;

    private readonly Ranking ranking = new(rates, exposure);

    public double[] Rates => rates;

    public PastCost Cost => cost;

    public double[] Exposure => exposure;

    public double Gini => GiniOf(cost.Whole);

    public double GiniOf(double[] totals) => ranking.Gini(PerUnit(totals));

    public List<LiftBand> Lift(double[] totals) => ranking.Bands(Bands, PerUnit(totals), rates);

    public double[] PerUnit(double[] totals) => RowArrays.Make(totals.Length, row => totals[row] / exposure[row]);

    /// <summary>This and today's premium on the rows that have both; null if those have no cost.</summary>
    public RivalPremiums? Against(double[] today)
    {
        int[] known = [.. Enumerable.Range(0, today.Length).Where(row => today[row] > 0)];
        RankedPremium Known(double[] premiums) =>
            new(premiums.Select(known), cost.Select(known), exposure.Select(known), squares?.Select(known));
        return cost.Whole.Select(known).Total() > 0 ? new(known.Length == today.Length ? this : Known(rates), Known(today)) : null;
    }

    /// <summary>The standard error of the index, or of its gain over a rival's on the same rows, from chance in the cost.</summary>
    /// <remarks>
    /// The index is 2 Σ cF / Σ c − 1, where c is a row's cost and F the share of exposure below it. That is a ratio of sums,
    /// whose variance by the delta method is 4 Σ var(c) (F − mean F)² / (Σ c)². A squared residual stands for var(c).
    /// </remarks>
    public double StandardError(double[] totals, RankedPremium? rival = null)
    {
        var places = ranking.Places();
        if (rival is not null)
            Dense.AddMultiple(places, rival.ranking.Places(), -1);
        var total = totals.Total();
        var mean = places.Total(totals) / total;
        var lossRatio = total / rates.Total(exposure);
        double Size(int row) => squares is null || totals[row] != 0 ? exposure[row] : Math.Sqrt(squares[row]);
        var terms = RowArrays.Make(totals.Length, row => (totals[row] - lossRatio * rates[row] * Size(row)) * (places[row] - mean));
        return 2 * Math.Sqrt(terms.Total(terms)) / total;
    }
}

/// <summary>The proposed premium and today's, on the same rows.</summary>
internal sealed record RivalPremiums(RankedPremium Proposed, RankedPremium Existing)
{
    private Ranking ByRatio => field ??=
        new(RowArrays.Make(Proposed.Rates.Length, row => Proposed.Rates[row] / Existing.Rates[row]), Proposed.Exposure);

    public List<LiftBand> DoubleLift(double[] totals) =>
        ByRatio.Bands(RankedPremium.Bands, Proposed.PerUnit(totals), Proposed.Rates, Existing.Rates);
}
