namespace RatingModels;

/// <summary>The weight that OWLS gives a level. A cell's weight is the product of those of its levels.</summary>
/// <param name="Factor">The rating factor.</param>
/// <param name="Level">One of its levels.</param>
/// <param name="Weight">The level's weight, which carries an equal share of the overall size.</param>
public sealed record LevelWeight(string Factor, string Level, double Weight);

/// <summary>The weights of OWLS: the main effects of the unweighted analysis of the logs of the cells' exact weights.</summary>
public sealed class ProductWeights : Result
{
    private readonly Criterion criterion;
    private readonly Formula mainEffects;
    private readonly Solution solution;

    internal ProductWeights(Estimator exact)
    {
        var logWeights = Array.ConvertAll(exact.Frame.Weight, Math.Log10);
        var logs = exact.Frame with { Response = logWeights, Weight = RowArrays.Filled(exact.Frame.Count, 1) };
        var estimator = new Estimator(logs, Family.Gaussian, Link.Identity, exact.BaseLevels, exact.Workers);
        criterion = Criterion.OfSquares(estimator with { IsOrthogonal = exact.IsOrthogonal });
        var terms = logs.Predictors.Keys.Select(variable => new Term([variable])).Prepend(Term.Intercept);
        mainEffects = new Formula(new ColumnValue("weight"), terms, []);
        solution = criterion.Estimator.Estimate(mainEffects.Terms);
        OfCells = Array.ConvertAll(solution.Means, log => Math.Pow(10, log));
    }

    /// <summary>The weight of every level of every factor.</summary>
    public IReadOnlyList<LevelWeight> Levels => field ??= [.. LevelWeights()];

    /// <summary>The analysis of variance of the weights' logs to base 10. They factorise as far as its interactions are small.</summary>
    public DevianceTable Analysis => field ??= TwoWayAnalysis.Of(criterion, mainEffects, solution);

    /// <summary>The share of the variation in the log weights that the product weights reproduce.</summary>
    public double Explained =>
        !criterion.FitsExactly(solution) && Analysis.TotalDeviance is > 0 and var total ? 1 - solution.Deviance / total : 1;

    internal double[] OfCells { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("product-weights", "Product weights", [new("Factor"), new("Level"), new("Weight", CellFormat.Significant(3))],
            Levels.Select(level => new ResultCell[] { level.Factor, level.Level, level.Weight }))
        {
            Notes = ["OWLS weighs each cell by the product of its levels' weights."],
        },
        Analysis.ToTable("log-weights", "Analysis of variance of the log10 weights",
            $"The product weights reproduce {CellFormat.Percent().Show(Explained)} of the variation. "
            + "The weights factorise as far as the interactions are small."),
    ];

    private IEnumerable<LevelWeight> LevelWeights()
    {
        var about = Rebasing.ToMean(solution.Layout, criterion.Observed, criterion.Observed.Weight);
        var share = about.Of(0).Apply(solution.Coefficients) / mainEffects.Variables.Count;
        return
            from term in solution.Layout.Terms.Skip(1)
            from slot in term.Slots
            select new LevelWeight(term.Name, term.Label(slot)!, Math.Pow(10, share + about.Of(slot).Apply(solution.Coefficients)));
    }
}
