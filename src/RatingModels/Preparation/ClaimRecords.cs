namespace RatingModels;

/// <summary>A table of claims, or of their payments, and how to join it to the policies.</summary>
/// <param name="Table">The claims. Each row is one claim, unless <see cref="Id"/> is set.</param>
/// <param name="Amount">The column of costs.</param>
public sealed record ClaimRecords(Dataset Table, string Amount)
{
    /// <summary>The column that names a claim's policy, if its name differs from the policies' key.</summary>
    public string? Key { get; init; }

    /// <summary>
    /// The column that names each claim, or several that do so together. The rows of one claim are summed, counted once and capped as a
    /// whole; they must agree on the policy and the accident date.
    /// </summary>
    public IReadOnlyList<string> Id { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>Columns that are added to the amount, such as reserves.</summary>
    public IReadOnlyList<string> Plus { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>Columns that are taken from the amount, such as recoveries.</summary>
    public IReadOnlyList<string> Less { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>Whether a row that is the same as an earlier one in every column is left out.</summary>
    public bool DropRepeats { get; init; }

    /// <summary>The column of accident dates. With it, a claim goes to the row of its policy that has cover on that day.</summary>
    public string? Date { get; init; }

    /// <summary>The column of claim types, each of which gets a count and a cost of its own.</summary>
    public string? Type { get; init; }

    /// <summary>The amount at which each claim is cut off. What is above it goes to the column <c>claim_excess</c>.</summary>
    public double? Cap { get; init => field = value is { } cap ? Require.Positive(cap, "The cap on large claims") : null; }

    /// <summary>
    /// Whether, without dates, the claims of a key that stands on several rows go to the first, instead of being refused.
    /// </summary>
    public bool FirstOfDuplicates { get; init; }

    /// <summary>Filters, derived columns and look-ups for the rows, before they are summed by claim.</summary>
    public RowSteps Steps { get; init; } = new();

    internal string[] AmountColumns => [Amount, .. Plus, .. Less];
}
