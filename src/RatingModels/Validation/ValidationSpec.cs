namespace RatingModels;

/// <summary>A test of a model on rows that it was not fitted to.</summary>
/// <param name="Model">The model.</param>
/// <param name="Split">The rows to hold out.</param>
public sealed record ValidationSpec(ModelSpec Model, Split Split)
{
    /// <summary>
    /// Another model of the same response and exposure, to test on the same rows and set against the first in a double lift.
    /// </summary>
    public ModelSpec? Rival { get; init; }

    /// <summary>A column of periods, over which to follow each relativity.</summary>
    public string? Period { get; init; }

    /// <summary>The bands of the lift tables; ten unless set.</summary>
    public int Bands { get; init; } = 10;

    /// <summary>The names of all the columns that the test reads.</summary>
    public IReadOnlyList<string> Columns =>
        [.. Model.Columns.Concat(Rival?.Columns ?? []).Concat(Split.Columns).Append(Period).OfType<string>().Distinct()];

    /// <summary>Fits the model without each held-out part in turn, and measures it there.</summary>
    /// <exception cref="RefusalException">The data or the specification cannot be used; the message says where and why.</exception>
    public ModelValidation Validate(Dataset data, Workers? workers = null) => new(this, data, workers ?? Workers.Default);
}

/// <summary>Measures fits that are already made.</summary>
public static class FitValidation
{
    /// <summary>The deviance, Gini index and lift of a fit on its own rows, which flatter it.</summary>
    public static Performance InSample(this ModelFit fit) =>
        new(fit.RowFamily, fit.Data.Rows.Response, fit.Data.Rows.Weight, fit.RowRates);

    /// <summary>Each relativity in each period of a column, such as the year, with a test of whether it moves.</summary>
    public static Stability StabilityOver(this ModelFit fit, string column) => new(fit, column);

    /// <summary>Scores each method that was fitted on held-out rows, all on the same split.</summary>
    public static MethodValidation Validate(this MethodComparison comparison, Split split) => new(comparison, split);
}
