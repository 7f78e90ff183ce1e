namespace RatingModels.Studies;

/// <summary>A rate review: the way from claims to a tariff, under one or more sets of assumptions.</summary>
/// <param name="Title">The heading of its report.</param>
/// <param name="Scenarios">The sets of assumptions. The first gives the tariff that is proposed.</param>
public sealed record Study(string Title, params IReadOnlyList<Scenario> Scenarios)
{
    /// <summary>The tariffs in a folder of results. The first that is there is the one proposed.</summary>
    internal static readonly string[] TariffFiles = ["rates.csv", "tariff.json"];

    /// <summary>The sets of assumptions. The first gives the tariff that is proposed.</summary>
    public IReadOnlyList<Scenario> Scenarios { get; init => field = new ValueList<Scenario>(value); } = new ValueList<Scenario>(Scenarios);

    /// <summary>The policies on which a review tests the premium. Unless it is set, a fifth of them, if the rows are policies.</summary>
    public HoldOut? HoldOut { get; init; }

    /// <summary>Further columns or terms by which a review gives loss ratios.</summary>
    public IReadOnlyList<string> LossRatios { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The folder of an earlier run's results, since which the report gives what has changed.</summary>
    public string? LastReview { get; init; }

    /// <summary>The study file that it was read from, if it was.</summary>
    internal InputFile? File { get; init; }

    /// <summary>Runs every scenario. Files are read, and models fitted, once for all the scenarios that share them.</summary>
    /// <exception cref="RefusalException">The data or an assumption cannot be used; the message says where and why.</exception>
    public StudyResult Run(Workers? workers = null) => new LiveStudy { MayCondense = true }.Run(this, workers);

    internal void RequireNamedScenarios()
    {
        if (Scenarios.Count == 0)
            throw new RefusalException("The study has no scenario. Give it one.");
        if (Scenarios.CountBy(scenario => Names.Key(scenario.Name)).FirstOrDefault(name => name.Value > 1) is { Key: { } twice })
            throw new RefusalException($"Two scenarios are named '{twice}'. Give each a name of its own.");
    }
}

/// <summary>One complete set of a review's data, models and assumptions. A variant is made with <c>with</c>.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Policies">The past experience.</param>
/// <param name="ClaimTypes">The parts of the cost of claims.</param>
/// <param name="Points">
/// The factors and rules of the points, for which the study supplies the premium and weight columns. With <see cref="Rates"/> they may
/// name no factor, and then no points are made.
/// </param>
public sealed record Scenario(string Name, Policies Policies, IReadOnlyList<ClaimType> ClaimTypes, PointsSpec Points)
{
    /// <summary>The parts of the cost of claims.</summary>
    public IReadOnlyList<ClaimType> ClaimTypes { get; init => field = new ValueList<ClaimType>(value); } =
        new ValueList<ClaimType>(ClaimTypes);

    /// <summary>
    /// The rate manual to make, which is then the tariff that is proposed. The study supplies its columns and today's rates.
    /// </summary>
    public RatesSpec? Rates { get; init; }

    /// <summary>The frequency of every claim type that has none of its own.</summary>
    public Frequency? Frequency { get; init; }

    /// <summary>The business that the tariff is fitted to and balanced on. Unless it is set, past exposure stands in for it.</summary>
    public StandingBusinessData? StandingBusiness { get; init; }

    /// <summary>When the new rates apply; needed to project from dates.</summary>
    public RatingPeriod? Period { get; init; }

    /// <summary>The yearly return on premiums until claims are paid; none unless set.</summary>
    public double InvestmentReturn { get; init => field = Require.Rate(value, "The investment return"); }

    /// <summary>Expenses and loadings; none unless set.</summary>
    public Expenses Expenses { get; init; } = new();

    /// <summary>Today's premiums, if the tariff is to be set against them.</summary>
    public Existing? Existing { get; init; }

    internal bool HasPoints => Rates is null || Points.Factors.Count > 0;

    /// <summary>The sources of every frequency and cost.</summary>
    internal IEnumerable<RateSource> AllSources =>
        ClaimTypes.SelectMany(type => (type.Frequency?.Sources ?? []).Concat(type.Cost)).Concat(Frequency?.Sources ?? []);

    /// <summary>A scenario that makes a rate manual, and no points.</summary>
    /// <param name="name">What the tables call it.</param>
    /// <param name="policies">The past experience.</param>
    /// <param name="claimTypes">The parts of the cost of claims.</param>
    /// <param name="factors">The manual's tables. Set <see cref="Rates"/> for its other rules.</param>
    public static Scenario ForRates(string name, Policies policies, IReadOnlyList<ClaimType> claimTypes, params string[] factors) =>
        new(name, policies, claimTypes, new PointsSpec("")) { Rates = new RatesSpec("", factors) };
}
