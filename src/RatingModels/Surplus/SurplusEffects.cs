namespace RatingModels;

/// <summary>Why the results differ from one forecast. The six effects, each positive where it adds to surplus, sum to the total.</summary>
public sealed class SurplusEffects
{
    internal static readonly string[] Labels = ["Exposure", "Premium", "Claim frequency", "Claims inflation", "Claims cost", "Expenses"];
    private readonly double[] effects = new double[Labels.Length];

    internal SurplusEffects(Account forecast, Account actual, SurplusSpec spec)
    {
        (Name, ForecastSurplus, ActualSurplus) = (forecast.Name, forecast.UnderwritingSurplus, actual.UnderwritingSurplus);
        var orders = Orders(spec.Order);
        foreach (var order in orders)
        {
            var isActual = new bool[order.Length];
            foreach (var cause in order)
            {
                var before = Surplus(forecast, actual, spec.VariableExpenseRate, isActual);
                isActual[(int)cause] = true;
                effects[(int)cause] += (Surplus(forecast, actual, spec.VariableExpenseRate, isActual) - before) / orders.Count;
            }
        }
    }

    private enum Cause
    {
        Exposure,
        Premium,
        Frequency,
        Inflation,
        Cost,
        Expenses,
    }

    /// <summary>The forecast's name.</summary>
    public string Name { get; }

    /// <summary>The underwriting surplus that was forecast.</summary>
    public double ForecastSurplus { get; }

    /// <summary>The underwriting surplus of the results.</summary>
    public double ActualSurplus { get; }

    /// <summary>The effect of the amount of business.</summary>
    public double Exposure => effects[(int)Cause.Exposure];

    /// <summary>The effect of the average premium, net of variable expenses.</summary>
    public double Premium => effects[(int)Cause.Premium];

    /// <summary>The effect of the claim frequency.</summary>
    public double Frequency => effects[(int)Cause.Frequency];

    /// <summary>The effect of claims inflation on the average cost.</summary>
    public double Inflation => effects[(int)Cause.Inflation];

    /// <summary>The effect of the rest of the difference in average cost.</summary>
    public double Cost => effects[(int)Cause.Cost];

    /// <summary>The effect of expenses, other than those that moved with written premium.</summary>
    public double Expenses => effects[(int)Cause.Expenses];

    /// <summary>Actual less forecast surplus.</summary>
    public double Total => ActualSurplus - ForecastSurplus;

    /// <summary>The six effects with their names, as the steps of a waterfall from the forecast to the actual surplus.</summary>
    public IReadOnlyList<(string Label, double Effect)> Steps => [.. Labels.Zip(effects)];

    private static List<Cause[]> Orders(SurplusOrder order) => order switch
    {
        SurplusOrder.Original => [Enum.GetValues<Cause>()],
        SurplusOrder.Alternative => [[Cause.Exposure, Cause.Premium, Cause.Inflation, Cause.Cost, Cause.Frequency, Cause.Expenses]],
        _ => [.. Permutations(Enum.GetValues<Cause>())],
    };

    private static IEnumerable<Cause[]> Permutations(Cause[] causes) => causes.Length == 1
        ? [causes]
        : causes.SelectMany(first => Permutations([.. causes.Except([first])]).Select(rest => (Cause[])[first, .. rest]));

    // The surplus with some assumptions replaced by what happened. An effect is the step that one more replacement makes.
    private static double Surplus(Account forecast, Account actual, double variableExpenseRate, bool[] isActual)
    {
        Account Of(Cause cause) => isActual[(int)cause] ? actual : forecast;
        var (volume, premium, frequency) = (Of(Cause.Exposure), Of(Cause.Premium), Of(Cause.Frequency));
        var adjusted = forecast.AdjustedAverageCost ?? forecast.AverageCost;
        var averageCost = (isActual[(int)Cause.Inflation] ? adjusted : forecast.AverageCost)
            + (isActual[(int)Cause.Cost] ? actual.AverageCost - adjusted : 0);
        return volume.Exposure * (premium.EarnedPremium / premium.Exposure - frequency.Claims / frequency.Exposure * averageCost)
            - volume.StandingBusiness * variableExpenseRate * premium.WrittenPremium / premium.StandingBusiness
            - Of(Cause.Expenses).FixedExpenses;
    }
}
