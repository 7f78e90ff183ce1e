namespace RatingModels;

/// <summary>The measures of each forecast and of the results, and why the results differ from each forecast.</summary>
public sealed class SurplusAnalysis : Result
{
    internal SurplusAnalysis(SurplusSpec spec, IReadOnlyList<Account> accounts, Account actual) =>
        (Spec, Accounts, Forecasts) = (spec, accounts, [.. accounts.Except([actual]).Select(row => new SurplusEffects(row, actual, spec))]);

    /// <summary>What was analysed.</summary>
    public SurplusSpec Spec { get; }

    /// <summary>Every row, the results among them, in the order of the data.</summary>
    public IReadOnlyList<Account> Accounts { get; }

    /// <summary>The analysis of each forecast.</summary>
    public IReadOnlyList<SurplusEffects> Forecasts { get; }

    /// <summary>Enough decimals for the effects, whether the figures are in units or in millions.</summary>
    internal CellFormat MoneyFormat =>
        CellFormat.Fixed(Math.Clamp(4 - (int)Math.Floor(Math.Log10(Accounts.Max(account => account.EarnedPremium))), 0, 8));

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => Forecasts.Count == 0 ? [Measures()] : [Measures(), Effects()];

    private ResultTable Measures() => new(
        "measures",
        "Measures of surplus",
        [
            new("Name"), new("Earned premium", MoneyFormat), new("Claims cost", MoneyFormat), new("Expenses", MoneyFormat),
            new("Surplus", MoneyFormat), new("Claim ratio", CellFormat.Percent()), new("Operating ratio", CellFormat.Percent()),
        ],
        Accounts.Select(row => new ResultCell[]
        {
            row.Name, row.EarnedPremium, row.ClaimsCost, row.Expenses, row.UnderwritingSurplus, row.ClaimRatio, row.OperatingRatio,
        }))
    {
        Notes = ["The operating ratio takes variable expenses over written premium, and the rest over earned."],
    };

    private ResultTable Effects()
    {
        ResultCell[] Line(string label, Func<SurplusEffects, double> figure) =>
            [label, .. Forecasts.Select(forecast => new ResultCell(figure(forecast)))];
        var order = Spec.Order == SurplusOrder.Averaged ? "averaged over all orders" : $"in the {Names.Spell(Spec.Order)} order";
        return new(
            "surplus",
            $"Analysis of surplus, {order}",
            [new("Effect"), .. Forecasts.Select(forecast => new ResultColumn(forecast.Name, MoneyFormat))],
            [
                Line("Forecast surplus", forecast => forecast.ForecastSurplus),
                .. SurplusEffects.Labels.Select((label, step) => Line(label, forecast => forecast.Steps[step].Effect)),
                Line("Total of effects", forecast => forecast.Total),
                Line("Actual surplus", forecast => forecast.ActualSurplus),
            ])
        {
            Notes = ["A positive effect adds to surplus."],
        };
    }
}
