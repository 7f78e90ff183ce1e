namespace RatingModels;

/// <summary>
/// How much a tariff is to bring in: the full indication, unless a change on today's income or a loss ratio is chosen instead.
/// </summary>
public sealed record OverallLevel
{
    /// <summary>The income of the premiums that the tariff is fitted to.</summary>
    public static OverallLevel Indicated { get; } = new();

    /// <summary>The change on today's income, as 0.08 for 8%. It is measured on the business whose premium today is known.</summary>
    public double? Change
    {
        get;
        init => field = value is not { } change ? null
            : LossRatio is null ? Require.Rate(change, "The overall change")
            : throw Both();
    }

    /// <summary>The expected claims, before any investment return, over the income; as 0.65 for 65%.</summary>
    public double? LossRatio
    {
        get;
        init => field = value is not { } ratio ? null
            : Change is null ? Require.That(ratio is > 0 and < 2, ratio, "The target loss ratio", "between 0 and 2, such as 0.65 for 65%")
            : throw Both();
    }

    /// <summary>What was chosen, as it follows "Overall level: ".</summary>
    internal string Description => (Change, LossRatio) switch
    {
        ({ } change, _) => $"a change of {CellFormat.Change().Show(change)}",
        (_, { } ratio) => $"a loss ratio of {CellFormat.Percent().Show(ratio)}",
        _ => "the full indication",
    };

    /// <summary>The income to solve a tariff's base for.</summary>
    /// <param name="weights">Each row's standing business.</param>
    /// <param name="indicated">Each row's premium at the full indication.</param>
    /// <param name="today">Each row's premium today, NaN where it is not known; null if none is given.</param>
    /// <param name="expectedClaims">The expected cost of the claims of all the business; null if it is not known.</param>
    internal IncomeTarget Target(double[] weights, double[] indicated, double[]? today, double? expectedClaims)
    {
        // Business that is new has no premium to change, and would pass for a rise if it were counted on one side only.
        var compared = today is null ? [] : RowArrays.Make(weights.Length, row => double.IsNaN(today[row]) ? 0 : weights[row]);
        double? existing = compared.Total() > 0 ? IncomeTarget.IncomeOf(today!, compared) : null;
        var (counted, income) = (Change, LossRatio) switch
        {
            ({ } change, _) => (compared, (existing ?? throw NoPremiumsToday()) * (1 + change)),
            (_, { } ratio) => (weights, (expectedClaims ?? throw NoExpectedClaims()) / ratio),
            _ => (weights, IncomeTarget.IncomeOf(indicated, weights)),
        };
        return new(counted, income)
        {
            Scale = income / IncomeTarget.IncomeOf(indicated, counted),
            IndicatedChange = IncomeTarget.IncomeOf(indicated, compared) / existing - 1,
        };
    }

    private static RefusalException Both() => new("A change and a loss ratio cannot both set the overall level. Give one of them.");

    private static RefusalException NoPremiumsToday() =>
        new("An overall change needs today's premiums. Give the existing tariff, or the column that has them.");

    private static RefusalException NoExpectedClaims() =>
        new("A target loss ratio needs the expected cost of claims. Give the column that has it.");
}

/// <summary>What a tariff's base is solved for: Σ <paramref name="Weights"/> × its premium = <paramref name="Income"/>.</summary>
/// <param name="Weights">Each row's business as it counts here. Under a change that is nil where today's premium is not known.</param>
/// <param name="Income">The income wanted from that business.</param>
internal sealed record IncomeTarget(double[] Weights, double Income)
{
    /// <summary>That income over the same business's income at the full indication, which is exactly 1 if nothing else is chosen.</summary>
    public required double Scale { get; init; }

    /// <summary>The full indication against today's income, over the business that has both; null without today's premiums.</summary>
    public required double? IndicatedChange { get; init; }

    /// <summary>Σ weight × premium, in which a row without weight needs no premium.</summary>
    public static double IncomeOf(double[] premiums, double[] weights) =>
        RowLoops.Total(weights.Length, row => weights[row] > 0 ? premiums[row] * weights[row] : 0);
}
