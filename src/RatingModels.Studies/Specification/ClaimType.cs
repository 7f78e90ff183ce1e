namespace RatingModels.Studies;

/// <summary>A claim frequency, for each unit of exposure.</summary>
/// <param name="Sources">Where it comes from. A risk takes the first that applies to it.</param>
public sealed record Frequency(params IReadOnlyList<RateSource> Sources)
{
    /// <summary>Where it comes from. A risk takes the first that applies to it.</summary>
    public IReadOnlyList<RateSource> Sources { get; init => field = new ValueList<RateSource>(value); } =
        new ValueList<RateSource>(Sources);

    /// <summary>By accident year, what an immature year's claim counts must be multiplied by. Other years are complete.</summary>
    public IReadOnlyDictionary<int, double> Development { get; init => field = YearFactors.Checked(value, "development factor"); } =
        ValueMap<int, double>.Empty;

    /// <summary>The mean frequency of the standing business, to which the rates are rescaled before any trend.</summary>
    public double? Level { get; init => field = value is { } level ? Require.Positive(level, "The level of a frequency") : null; }

    /// <summary>The trend from the date of the data to the average accident.</summary>
    public Projection Trend { get; init; } = Projection.None;
}

/// <summary>A part of the cost of claims, such as damage or injury.</summary>
/// <param name="Name">What the tables call it, and its value in a claims file's column of types.</param>
/// <param name="Cost">
/// Where its cost comes from, for each claim that its frequency counts. A risk takes the first that applies to it.
/// </param>
public sealed record ClaimType(string Name, params IReadOnlyList<RateSource> Cost)
{
    /// <summary>Where its cost comes from. A risk takes the first that applies to it.</summary>
    public IReadOnlyList<RateSource> Cost { get; init => field = new ValueList<RateSource>(value); } = new ValueList<RateSource>(Cost);

    /// <summary>Its own frequency, if it does not take the scenario's.</summary>
    public Frequency? Frequency { get; init; }

    /// <summary>Whether the cost is already for each unit of exposure, as a Tweedie model's is, and so takes no frequency.</summary>
    public bool IsPurePremium { get; init; }

    /// <summary>What is done to past amounts before they are modelled.</summary>
    public Adjustments Adjustments { get; init; } = new();

    /// <summary>The inflation from the date of the costs to the average payment.</summary>
    public Projection Projection { get; init; } = Projection.None;

    internal bool TakesSharedFrequency => Frequency is null && !IsPurePremium;

    /// <summary>The column in which <c>rating prepare</c> writes the cost of this type's claims.</summary>
    internal string PreparedCostColumn => $"{Claims.CostColumn}_{Names.Key(Name).Replace(' ', '_')}";
}

/// <summary>What is done to past claim amounts before they are modelled: they are developed, indexed and capped.</summary>
public sealed record Adjustments
{
    /// <summary>By accident year, what an immature year's amounts must be multiplied by. Other years are complete.</summary>
    public IReadOnlyDictionary<int, double> Development { get; init => field = YearFactors.Checked(value, "development factor"); } =
        ValueMap<int, double>.Empty;

    /// <summary>
    /// For every accident year, what brings its amounts to the date of the costs; <see cref="PastInflation"/> can work these out.
    /// </summary>
    public IReadOnlyDictionary<int, double> Index
    {
        get;
        init
        {
            field = YearFactors.Checked(value, "index");
            IndexDates = (value as DatedIndex)?.Dates;
        }
    } = ValueMap<int, double>.Empty;

    /// <summary>
    /// The amount at which a large claim is cut off for modelling. The excess is spread over all risks in proportion to their cost.
    /// </summary>
    public double? Cap { get; init => field = value is { } cap ? Require.Positive(cap, "The cap on large claims") : null; }

    /// <summary>
    /// Whether the cap is at the date of the costs, and so lower in earlier years' money; otherwise it is the same sum in every year.
    /// </summary>
    public bool CapIsIndexed { get; init; }

    /// <summary>
    /// What the capped cost is multiplied by to allow for large claims, as 1.12; unless set, what gives back the excess in the data.
    /// </summary>
    public double? LargeClaimLoading
    {
        get;
        init => field = value is { } loading
            ? Require.That(loading >= 1, loading, "A large-claim loading", "of 1 or more, such as 1.12 to add 12%")
            : null;
    }

    /// <summary>The dates of the index, if it was worked out from past rates.</summary>
    internal IndexDates? IndexDates { get; private init; }

    internal bool AreByYear => Development.Count + Index.Count > 0;

    /// <summary>The loading that is chosen, or else the one found.</summary>
    internal double LoadingFor(double found) => LargeClaimLoading is null || Cap is not null
        ? LargeClaimLoading ?? found
        : throw new RefusalException("A large-claim loading stands for the excess over a cap, and there is none. Give the cap.");
}

internal static class YearFactors
{
    public static ValueMap<int, double> Checked(IReadOnlyDictionary<int, double> factors, string what) =>
        new(factors.Select(entry =>
            KeyValuePair.Create(entry.Key, Require.Positive(entry.Value, Invariant($"The {what} of {entry.Key}")))));
}
