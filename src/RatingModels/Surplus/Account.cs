namespace RatingModels;

/// <summary>A period's forecast or its results, with the measures of surplus of Coutts's section 3.3.</summary>
public sealed class Account
{
    internal const string NameColumn = "name", AdjustedColumn = "adjusted_average_cost";

    internal Account(Dataset data, int row, double variableExpenseRate)
    {
        // The names are ours, and a spreadsheet would have them as words.
        string Heading(string name) => !data.Has(name) && name.Replace('_', ' ') is var words && data.Has(words) ? words : name;
        double Read(string name, bool mayBeZero = false) =>
            data[Heading(name)].Number(row) is var value && (value > 0 || (mayBeZero && value == 0))
                ? value
                : throw data.Refusal(row, Heading(name), $"is not a number {(mayBeZero ? "of 0 or more" : "above 0")}. Correct it.");
        (Name, StandingBusiness, Exposure) = (data[NameColumn].Text(row), Read("standing_business"), Read("exposure"));
        (WrittenPremium, EarnedPremium, Claims) = (Read("written_premium"), Read("earned_premium"), Read("claims"));
        (ClaimsCost, Expenses) = (Read("claims_cost", mayBeZero: true), Read("expenses", mayBeZero: true));
        AdjustedAverageCost = data.Has(Heading(AdjustedColumn)) && !data[Heading(AdjustedColumn)].IsBlank(row)
            ? Read(AdjustedColumn)
            : null;
        FixedExpenses = Expenses - variableExpenseRate * WrittenPremium;
        if (FixedExpenses < -1e-12 * Expenses)
        {
            throw data.Refusal(row, "expenses", Invariant($"is less than the variable expenses alone, {Expenses - FixedExpenses:G7}. ")
                + "Give all expenses, commission included, or a lower variable expense rate.");
        }
    }

    /// <summary>The row's name.</summary>
    public string Name { get; }

    /// <summary>The premium earned in the period.</summary>
    public double EarnedPremium { get; }

    /// <summary>The estimated cost of its claims.</summary>
    public double ClaimsCost { get; }

    /// <summary>Its expenses, fixed and variable.</summary>
    public double Expenses { get; }

    /// <summary>The cost of claims over earned premium.</summary>
    public double ClaimRatio => ClaimsCost / EarnedPremium;

    /// <summary>The claim ratio, plus variable expenses over written premium, plus fixed expenses over earned premium.</summary>
    public double OperatingRatio => ClaimRatio + (Expenses - FixedExpenses) / WrittenPremium + FixedExpenses / EarnedPremium;

    /// <summary>Earned premium less claims and expenses.</summary>
    public double UnderwritingSurplus => EarnedPremium - ClaimsCost - Expenses;

    internal double StandingBusiness { get; }

    internal double Exposure { get; }

    internal double WrittenPremium { get; }

    internal double Claims { get; }

    internal double FixedExpenses { get; }

    internal double AverageCost => ClaimsCost / Claims;

    /// <summary>The average cost that a forecast would have had with the inflation that is now known.</summary>
    internal double? AdjustedAverageCost { get; }
}
