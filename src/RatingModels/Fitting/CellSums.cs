namespace RatingModels;

/// <summary>
/// All that a fit needs of rows that are too many to hold: their sums by group. Groups may be finer than the model's cells.
/// </summary>
/// <param name="Groups">A row for each group, with the formula's variables and offsets. Any value in a band stands for it.</param>
/// <param name="Weight">Each group's exposure or weight, above 0.</param>
/// <param name="Mean">Each group's weighted mean rate.</param>
/// <param name="Squares">Each group's weighted sum of squares of its rows' rates about that mean.</param>
/// <param name="Account">The rows used and left out.</param>
/// <param name="Warnings">The source's warnings, and those about rows left out.</param>
internal sealed record CellSums(
    Dataset Groups, double[] Weight, double[] Mean, double[] Squares, RowAccount Account, IReadOnlyList<Warning> Warnings)
{
    /// <summary>Any one rate that the family allows. The nearer it is to the rows' mean, the fewer digits are lost.</summary>
    public required double ReferenceMean { get; init; }

    /// <summary>The rows' deviance if each is fitted by <see cref="ReferenceMean"/>. The gaussian family does without it.</summary>
    public required double ReferenceDeviance { get; init; }

    /// <summary>For the binomial families, the rows with more claims than exposure.</summary>
    public long RowsAboveOne { get; init; }

    /// <summary>The rows' log-likelihood under a fit with the given deviance; NaN where it cannot be had.</summary>
    public Func<double, double> LogLikelihood { get; init; } = _ => double.NaN;

    /// <summary>Why a model needs the rows themselves, as a clause; null if their sums will do.</summary>
    public static string? Obstacle(ModelSpec spec) =>
        spec.Family.ObstacleToCells is { } obstacle ? obstacle
        : spec.Offset is not null ? "its offset is worked out for each row"
        : spec.Robust is not null ? RobustErrors.NeedsRows
        : spec.Formula.Variables.FirstOrDefault(variable => variable.NeedsRows is not null) is { } needy
            ? $"{needy.Text} {needy.NeedsRows}"
        : null;

    /// <summary>
    /// The same where only the rows with no response are summed, which leaves a Tweedie power and an offset as they were.
    /// </summary>
    public static string? ObstacleToCondensing(ModelSpec spec) =>
        Obstacle(spec with { Offset = null, Family = spec.Family is TweedieFamily ? spec.Family.Pilot : spec.Family });

    /// <summary>Refuses a model that has an <see cref="Obstacle"/>.</summary>
    public static void Require(ModelSpec spec)
    {
        if (Obstacle(spec) is { } obstacle)
            throw new RefusalException($"This model cannot be fitted from sums by cell, as {obstacle}. Change it, or read the rows whole.");
    }

    /// <summary>The rows' deviance about their cells' means. At any one rate, theirs is that and the cells' together.</summary>
    public double WithinDeviance(Family family, Frame cells) =>
        cells.Count == Account.Used.Rows ? 0
        : family.DevianceIsSquares ? cells.WithinSquares!.Total()
        : Math.Max(0, ReferenceDeviance - family.Deviance(cells.Response, cells.Weight, RowArrays.Filled(cells.Count, ReferenceMean)));
}
