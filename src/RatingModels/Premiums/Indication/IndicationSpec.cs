namespace RatingModels;

/// <summary>Asks by how much the rates as a whole must change, by the loss ratio method (Werner and Modlin, chapters 5 and 8).</summary>
/// <param name="VariableExpenses">The expenses that move with the premium, as a share of it.</param>
public sealed record IndicationSpec(double VariableExpenses)
{
    /// <summary>The other expenses, as a share of the premium at today's rates.</summary>
    public double FixedExpenses { get; init => field = Require.Share(value, "The fixed expenses' share of premium"); }

    /// <summary>The margin for profit, as a share of premium. It may be negative.</summary>
    public double Profit { get; init => field = Require.Rate(value, "The share of premium for profit"); }

    /// <summary>The months for which a policy runs; 12 unless set.</summary>
    public double PolicyMonths
    {
        get;
        init => field = Require.That(value is > 0 and <= 600, value, "The months of a policy", "above 0, and at most 600");
    } = 12;

    /// <summary>Whether a year holds the policies written in it. By default it holds the premium earned and the accidents in it.</summary>
    public bool ByPolicyYear { get; init; }

    /// <summary>The column of years; <c>year</c> unless set.</summary>
    public string Year { get; init; } = "year";

    /// <summary>The column of earned premium; <c>premium</c> unless set.</summary>
    public string Premium { get; init; } = "premium";

    /// <summary>The column of losses, with any cost of settling them; <c>losses</c> unless set.</summary>
    public string Losses { get; init; } = "losses";

    /// <summary>The column of factors that take each year's losses to their ultimate cost. Without it they are final.</summary>
    public string? Development { get; init; }

    /// <summary>The column of earned exposure, to whose averages trends are fitted.</summary>
    public string? Exposure { get; init; }

    /// <summary>The column of claim counts, whose total gives the credibility by the square-root rule.</summary>
    public string? ClaimCount { get; init; }

    /// <summary>The changes' column of dates; <c>date</c> unless set.</summary>
    public string ChangeDate { get; init; } = "date";

    /// <summary>The changes' column of sizes, as 5% or 0.05; <c>change</c> unless set.</summary>
    public string ChangeSize { get; init; } = "change";

    /// <summary>Which of day and month comes first in the changes' dates.</summary>
    public DateOrder Dates { get; init; }

    /// <summary>The yearly trend of losses for each unit of exposure; none unless set.</summary>
    public YearlyTrend? LossTrend { get; init; }

    /// <summary>The yearly trend of on-level premium for each unit of exposure; none unless set.</summary>
    public YearlyTrend? PremiumTrend { get; init; }

    /// <summary>The day on which the new rates take effect, which a trend needs.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>The months for which the new rates are in force; 12 unless set.</summary>
    public double? MonthsInForce { get; init; }

    /// <summary>The claims for full credibility. Unless set they are 1,082: within 5% of the expected number, nine times in ten.</summary>
    public double? FullCredibility { get; init; }

    /// <summary>The credibility outright, instead of from <see cref="ClaimCount"/>. With neither, it is 1.</summary>
    public double? Credibility
    {
        get;
        init => field = value is { } weight ? Require.That(weight is >= 0 and <= 1, weight, "The credibility", "from 0 to 1") : null;
    }

    /// <summary>The change that gets the rest of the weight; no change unless set.</summary>
    public double? Complement { get; init => field = value is { } change ? Require.Rate(change, "The complement") : null; }

    internal RatingPeriod? Period => Start is { } start ? new(start) { Months = MonthsInForce ?? 12, PolicyMonths = PolicyMonths } : null;

    /// <summary>Works out the indicated change.</summary>
    /// <param name="years">A row for each year, in any order.</param>
    /// <param name="changes">A row for each past change of the rates, in any order. It may have none.</param>
    /// <exception cref="RefusalException">The data or the settings cannot be used; the message says where and why.</exception>
    public Indication Indicate(Dataset years, Dataset changes)
    {
        CheckSettings();
        List<Warning> warnings = [.. years.Warnings, .. changes.Warnings];
        var input = new IndicationInput(this, warnings);
        var given = input.Years(years);
        var lastYear = given[^1].Year;
        if (Start < new DateOnly(lastYear, 7, 1))
            throw new RefusalException(Invariant($"The new rates start on {Start:O}, but the years run to {lastYear}. Check the date."));
        var history = new RateHistory(input.Changes(changes, lastYear), PolicyMonths, ByPolicyYear);
        var onLevel = given.ConvertAll(year => year with { OnLevelFactor = history.CurrentLevel / history.AverageLevel(year.Year) });
        var trends = new IndicationTrends(this, onLevel);
        return new Indication(this, history, trends, onLevel.ConvertAll(trends.Apply), warnings);
    }

    private void CheckSettings()
    {
        static void Refuse(bool isWrong, string message)
        {
            if (isWrong)
                throw new RefusalException(message);
        }

        Require.Share(VariableExpenses, "The variable expenses' share of premium");
        Refuse(VariableExpenses + Profit > 1 - 1e-9,
            "Variable expenses and profit take the whole premium. Give shares that sum to below 1.");
        Setting start = new("start"), claims = Setting.ClaimCount, credibility = new("credibility");
        var isTrended = (LossTrend ?? PremiumTrend) is not null;
        Refuse(isTrended && Start is null, $"A trend runs to the time of the new rates. Give their first day with {start}.");
        Refuse(!isTrended && (Start is not null || MonthsInForce is not null),
            $"The time of the new rates serves only for a trend. Give {new Setting("loss-trend")}, or leave the time out.");
        Refuse(ClaimCount is not null && Credibility is not null, $"Both {claims} and {credibility} give the credibility. Give one.");
        Refuse(ClaimCount is null && FullCredibility is not null,
            $"A standard for full credibility needs the number of claims. Name that column with {claims}.");
        Refuse(ClaimCount is null && Credibility is null && Complement is not null,
            $"The complement would get no weight. Give {claims} or {credibility}, or leave it out.");
    }
}
