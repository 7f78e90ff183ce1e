namespace RatingModels;

/// <summary>A band of a lift chart. Its rates are for each unit of exposure or weight.</summary>
/// <param name="Number">Its place, from 1 for the lowest.</param>
/// <param name="Exposure">Its exposure or weight.</param>
/// <param name="Actual">The rate observed.</param>
/// <param name="Expected">The model's mean rate.</param>
/// <param name="Rival">In a double lift, the other model's mean rate.</param>
public sealed record LiftBand(int Number, double Exposure, double Actual, double Expected, double? Rival);

/// <summary>How well a model's rates match some rows, and how well they rank them. A figure that is not defined is null.</summary>
public sealed class Performance
{
    // A rate below this share of the mean stands for nil: that of a level which had no claims when it was fitted.
    private const double Nil = 1e-8;
    private readonly double[] response, weight, rates;
    private readonly Lazy<double> bestGini;

    internal Performance(Family family, double[] response, double[] weight, double[] rates)
    {
        this.response = response;
        this.weight = weight;
        this.rates = rates;
        Exposure = weight.Total();
        Actual = response.Total(weight);
        Expected = rates.Total(weight);
        bestGini = new(() => new Ranking(response, weight).Gini(response));
        var nil = Nil * Math.Abs(Expected) / Exposure;
        var isSure = family.Range == ResponseRange.Proportion;
        bool IsRuledOut(int row) => family.Range != ResponseRange.Any
            && (rates[row] < 0 || rates[row] <= nil && response[row] > 0 || isSure && rates[row] >= 1 - Nil && response[row] < 1);
        RowsRuledOut = Enumerable.Range(0, Rows).Count(IsRuledOut);
        if (RowsRuledOut > 0 || family.NeedsShape || isSure && response.Any(LikelihoodCriterion.IsAboveOne))
            return;

        // A row that is rated exactly has no deviance, though its formula fails at the end of the range.
        var units = family.Measure(response, weight, rates, block => block.UnitDeviance);
        Deviance = Math.Max(0, RowArrays.Make(Rows, row => response[row] == rates[row] ? 0 : units[row]).Total(weight)).Defined();
    }

    /// <summary>The number of rows.</summary>
    public int Rows => response.Length;

    /// <summary>Their exposure or weight.</summary>
    public double Exposure { get; }

    /// <summary>Their total response.</summary>
    public double Actual { get; }

    /// <summary>The total that the model expects.</summary>
    public double Expected { get; }

    /// <summary>The family's deviance over the rows; null if any is ruled out, or is no observation of the family.</summary>
    public double? Deviance { get; }

    /// <summary>The rows that the model calls impossible, such as a claim where its rate is nil.</summary>
    public int RowsRuledOut { get; }

    /// <summary>
    /// The Gini index of the rows ranked by rate and weighted by exposure: 0 for a flat rate, and more for a better ranking.
    /// </summary>
    public double? Gini => ByRate.Gini(response).Defined();

    /// <summary>That index over the one that ranking by the response itself would give.</summary>
    public double? NormalisedGini => bestGini.Value > 1e-12 ? Gini / bestGini.Value : null;

    private Ranking ByRate => field ??= new Ranking(rates, weight);

    /// <summary>Bands of equal exposure, from the lowest rates to the highest. Equal rates share a band, so there may be fewer.</summary>
    public IReadOnlyList<LiftBand> Lift(int bands = 10) => ByRate.Bands(bands, response, rates);

    /// <summary>The same, but in order of this model's rate over a rival's on the same rows.</summary>
    public IReadOnlyList<LiftBand> DoubleLift(Performance rival, int bands = 10)
    {
        if (!response.SequenceEqual(rival.response) || !weight.SequenceEqual(rival.weight))
            throw new RefusalException(
                "A double lift needs two models of the same response, exposure and rows. Fit both to the same data.");
        if (rates.Concat(rival.rates).Any(rate => rate < 0))
            throw new RefusalException(
                "A double lift ranks by the ratio of two rates, and some are negative. Use a link that keeps them above 0.");
        var ratios = RowArrays.Make(Rows, row => rates[row] == rival.rates[row] ? 1 : rates[row] / rival.rates[row]);
        return new Ranking(ratios, weight).Bands(bands, response, rates, rival.rates);
    }
}
