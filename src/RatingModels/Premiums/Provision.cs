namespace RatingModels;

/// <summary>A line of the office premium beside claims and expenses, such as profit. It is the sum of the parts that are set.</summary>
public sealed record Provision
{
    /// <summary>A share of the office premium. It may be negative, as for a planned underwriting loss.</summary>
    public double ShareOfPremium { get; init => field = Require.Rate(value, "A share of premium"); }

    /// <summary>A share of the risk premium.</summary>
    public double ShareOfRiskPremium
    {
        get;
        init => field = Require.That(value is >= 0 and < 2, value, "A share of risk premium", "from 0 to below 2, such as 0.04 for 4%");
    }

    /// <summary>An amount for each policy year, in the money of the rating period.</summary>
    public double PerPolicy { get; init => field = Require.NotNegative(value, "An amount for each policy"); }

    /// <summary>Its parts, as in "5.0% of premium and 3.00 a policy".</summary>
    internal string Description => string.Join(" and ", new (double Figure, string Text)[]
    {
        (ShareOfPremium, $"{CellFormat.Percent().Show(ShareOfPremium)} of premium"),
        (ShareOfRiskPremium, $"{CellFormat.Percent().Show(ShareOfRiskPremium)} of risk premium"),
        (PerPolicy, $"{CellFormat.Fixed(2).Show(PerPolicy)} a policy"),
    }.Where(part => part.Figure != 0).Select(part => part.Text));

    internal double Amount(double riskPremium, double officePremium) =>
        ShareOfPremium * officePremium + ShareOfRiskPremium * riskPremium + PerPolicy;
}
