namespace RatingModels;

/// <summary>The row whose log-likelihood, taken once for each row of a group, is the group's.</summary>
internal enum TypicalRow
{
    /// <summary>There is none, so a fit on sums has no likelihood.</summary>
    None,

    /// <summary>The mean rate and weight: the rows agree in whatever does not enter linearly.</summary>
    Mean,

    /// <summary>The geometric means: whatever the rows differ in enters by its logarithm.</summary>
    GeometricMean,
}

/// <summary>What a database must add up for a family, beyond a group's weight, mean and squares.</summary>
/// <param name="UnitDeviance">The deviance for a unit of weight, of a rate y about a mean μ.</param>
/// <param name="TypicalRow">The row that stands for a group in the likelihood.</param>
/// <param name="Keys">What a group's rows must agree in, because the likelihood takes its gamma function, which SQL lacks.</param>
internal sealed record GroupSummary(Func<RowFigure, double, RowFigure> UnitDeviance, TypicalRow TypicalRow, params RowFigure[] Keys);
