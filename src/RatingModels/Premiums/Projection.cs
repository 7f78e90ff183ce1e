namespace RatingModels;

/// <summary>
/// How a cost or a frequency is carried from the date of its data to the future: by dates, by a number of years, or by a factor outright.
/// </summary>
public sealed record Projection
{
    /// <summary>No change.</summary>
    public static Projection None { get; } = new();

    /// <summary>The yearly inflation of a cost, or trend of a frequency.</summary>
    public double Rate { get; init => field = Require.Rate(value, "A yearly rate of inflation or trend"); }

    /// <summary>
    /// The date at whose level the data stands. The years then run to the average accident, and on by <see cref="SettlementMonths"/>.
    /// </summary>
    public DateOnly? From { get; init; }

    /// <summary>The average delay from an accident to its payment.</summary>
    public double SettlementMonths { get; init => field = Require.NotNegative(value, "A settlement delay"); }

    /// <summary>The whole span in years, settlement included, instead of dates.</summary>
    public double? Years { get; init => field = value is { } years ? Require.NotNegative(years, "The years of a projection") : null; }

    /// <summary>The whole multiplier, investment return included, instead of a rate.</summary>
    public double? Factor { get; init => field = value is { } factor ? Require.Positive(factor, "A projection factor") : null; }

    /// <summary>
    /// Works out the years and the factor, (1 + rate) ^ years / (1 + investment return) ^ years invested. With dates, premiums are
    /// invested from their average receipt to the average payment; with years given outright, for all of those.
    /// </summary>
    /// <param name="name">What is projected, for tables and messages.</param>
    /// <param name="period">When the rates apply; needed only with <see cref="From"/>.</param>
    /// <param name="investmentReturn">The yearly return on premiums until they are paid out.</param>
    public Projected Apply(string name, RatingPeriod? period = null, double investmentReturn = 0)
    {
        RefusalException Refusal(string problem) => new($"The projection of {name} {problem}");
        Require.Rate(investmentReturn, "The investment return");
        if (Factor is not null && this != new Projection { Factor = Factor })
            throw Refusal("has a factor and also a rate, dates or years. Give one or the other.");
        if (Factor is { } factor)
            return new(name, null, null, factor);
        if (Years is not null && (From is not null || SettlementMonths > 0))
            throw Refusal("has years and also a date or a settlement delay. The years are the whole span: give one or the other.");
        if (From is not null && period is null)
            throw Refusal("runs from a date, but the rates have no start. Give one.");
        if (Years is null && From is null && (Rate != 0 || SettlementMonths != 0 || investmentReturn != 0))
            throw Refusal("needs the date of its data, or a number of years. Give one.");
        var years = From is { } from ? period!.YearsToAverageAccident(from) + SettlementMonths / 12 : Years ?? 0;
        var invested = From is null ? years : period!.YearsFromReceiptToAccident + SettlementMonths / 12;
        if (years >= 0)
            return new(name, Rate, years, Math.Pow(1 + Rate, years) / Math.Pow(1 + investmentReturn, invested));
        throw Refusal(Invariant($"runs from {From:yyyy-MM-dd}, which is after the average payment under the new rates. Check the dates."));
    }
}

/// <summary>A projection, worked out.</summary>
/// <param name="Name">What is projected.</param>
/// <param name="Rate">The yearly inflation or trend, unless the factor was given outright.</param>
/// <param name="Years">The years over which it runs, unless the factor was given outright.</param>
/// <param name="Factor">The multiplier.</param>
public sealed record Projected(string Name, double? Rate, double? Years, double Factor)
{
    /// <summary>The multiplier before any investment return; the whole of one that was given outright.</summary>
    internal double Growth => Rate is { } rate && Years is { } years ? Math.Pow(1 + rate, years) : Factor;
}
