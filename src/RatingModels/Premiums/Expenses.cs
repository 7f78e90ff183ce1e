namespace RatingModels;

/// <summary>
/// What is added to a risk premium to make the office premium. With a share of premium alone this is Coutts's equation 2,
/// and with amounts for each claim and policy it is his equation 3.
/// </summary>
public sealed record Expenses
{
    /// <summary>The share of the office premium that is spent: all expenses, or commission if the others are given as amounts.</summary>
    public double ShareOfPremium { get; init => field = Require.Share(value, "The expenses' share of premium"); }

    /// <summary>The cost of handling a claim.</summary>
    public double PerClaim { get; init => field = Require.NotNegative(value, "The expense of a claim"); }

    /// <summary>The cost of writing a policy, spread over <see cref="YearsToLapse"/>.</summary>
    public double NewBusiness { get; init => field = Require.NotNegative(value, "The expense of new business"); }

    /// <summary>The cost of a lapse, spread likewise.</summary>
    public double Lapse { get; init => field = Require.NotNegative(value, "The expense of a lapse"); }

    /// <summary>The years that a policy stays, on average; 1 unless set.</summary>
    public double YearsToLapse { get; init => field = Require.Positive(value, "The years to lapse"); } = 1;

    /// <summary>The yearly cost of renewing a policy.</summary>
    public double Renewal { get; init => field = Require.NotNegative(value, "The expense of a renewal"); }

    /// <summary>The yearly cost of a policy's endorsements.</summary>
    public double Endorsement { get; init => field = Require.NotNegative(value, "The expense of endorsements"); }

    /// <summary>The yearly inflation of those amounts, which is applied for half a year.</summary>
    public double Inflation { get; init => field = Require.Rate(value, "The inflation of expenses"); }

    /// <summary>A loading for contingencies, as a share of the risk premium.</summary>
    public double Contingency { get; init => field = Require.Share(value, "The contingency loading"); }

    /// <summary>The expected cost of catastrophes that the data does not hold. A loss ratio counts it with the claims.</summary>
    public Provision Catastrophes { get; init; } = new();

    /// <summary>The net cost of reinsurance.</summary>
    public Provision Reinsurance { get; init; } = new();

    /// <summary>The provision for profit.</summary>
    public Provision Profit { get; init; } = new();

    /// <summary>Whether the figures are examples and not the insurer's own, which every output then says.</summary>
    public bool AreIllustrative { get; init; }

    /// <summary>The office premium of a risk with the given risk premium and claim frequency.</summary>
    public double OfficePremium(double riskPremium, double frequency)
    {
        var provided = Catastrophes.Amount(riskPremium, 0) + Reinsurance.Amount(riskPremium, 0) + Profit.Amount(riskPremium, 0);
        return (riskPremium * (1 + Contingency) + Amounts(frequency) + provided) / ShareLeft();
    }

    /// <summary>What remains of a premium after all that is a share of it.</summary>
    internal double ShareLeft()
    {
        var taken = ShareOfPremium + Catastrophes.ShareOfPremium + Reinsurance.ShareOfPremium + Profit.ShareOfPremium;
        return taken < 1 - 1e-9 ? 1 - taken : throw new RefusalException(
            $"The shares of premium come to {CellFormat.Percent().Show(taken)}, which leaves nothing for claims. Lower them.");
    }

    /// <summary>The expenses that do not depend on the premium.</summary>
    internal double Amounts(double frequency) =>
        (PerClaim * frequency + (NewBusiness + Lapse) / YearsToLapse + Renewal + Endorsement) * Math.Sqrt(1 + Inflation);
}
