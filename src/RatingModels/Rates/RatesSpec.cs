namespace RatingModels;

/// <summary>How to turn a column of premiums into a rate manual: base rates, relativities and a fee.</summary>
/// <param name="Premium">The column of premiums that the manual should charge.</param>
/// <param name="Factors">
/// The tables, as for <see cref="PointsSpec"/>. <c>curve(value)</c> is a curve whose points are chosen to follow the premiums, and
/// <c>curve(value, 1000, 5000, 20000)</c> one with those points. Everywhere else a factor goes by its column's name.
/// </param>
public sealed record RatesSpec(string Premium, params IReadOnlyList<string> Factors)
{
    /// <summary>The tables and curves.</summary>
    public IReadOnlyList<string> Factors { get; init => field = new ValueList<string>(value); } = new ValueList<string>(Factors);

    /// <summary>The column of standing business; if none is set, each row counts once.</summary>
    public string? Weight { get; init; }

    /// <summary>A column for each peril, in proportion to which a row's premium, less the fee, is shared among them.</summary>
    public IReadOnlyList<string> Perils { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>Whether each peril has relativities of its own, as it does unless this is cleared.</summary>
    public bool ByPeril { get; init; } = true;

    /// <summary>The amount that every risk pays beside its perils. Unless it is set there is none, or a study's fixed expenses.</summary>
    public double? Fee { get; init => field = value is { } fee ? Require.NotNegative(fee, "The fee") : null; }

    /// <summary>The least that any risk pays. The base rates fall to give back what it brings in.</summary>
    public double? MinimumPremium { get; init => field = value is { } least ? Require.Positive(least, "The minimum premium") : null; }

    /// <summary>The amount that every premium is a multiple of; 0.01 unless set.</summary>
    public double MoneyUnit { get; init => field = Money.RequireUnit(value); } = 0.01;

    /// <summary>The decimals of a relativity. Unless they are set there are four, or as many more as keep four figures.</summary>
    public int? Decimals
    {
        get;
        init => field = value is { } count ? (int)Require.That(count is >= 1 and <= 8, count, "The decimals", "from 1 to 8") : null;
    }

    /// <summary>How much the manual is to bring in; the income of the premiums unless set.</summary>
    public OverallLevel OverallLevel { get; init; } = OverallLevel.Indicated;

    /// <summary>Today's tariff, of either form, which gives the current relativities and income.</summary>
    public Tariff? ExistingTariff { get; init; }

    /// <summary>The column of today's premiums, which gives them instead. A blank is not known.</summary>
    public string? ExistingPremium { get; init; }

    /// <summary>The column of each row's expected claims, for a target loss ratio.</summary>
    public string? ExpectedClaims { get; init; }

    /// <summary>By factor, the level whose relativity is 1. Otherwise that is today's, or the largest.</summary>
    public IReadOnlyDictionary<string, string> Base { get; init => field = new ValueMap<string, string>(value); } =
        ValueMap<string, string>.Empty;

    /// <summary>Relativities that are published as they are given. The other levels of their tables stay as indicated.</summary>
    public IReadOnlyList<SelectedRelativity> Selected { get; init => field = new ValueList<SelectedRelativity>(value); } =
        ValueList<SelectedRelativity>.Empty;

    /// <summary>The weight given to today's relativities, against the indicated.</summary>
    public IReadOnlyList<FactorShare> Blend { get; init => field = new ValueList<FactorShare>(value); } = ValueList<FactorShare>.Empty;

    /// <summary>The most by which a relativity may move from today's, as a share of today's.</summary>
    public IReadOnlyList<FactorShare> Limit { get; init => field = new ValueList<FactorShare>(value); } = ValueList<FactorShare>.Empty;

    /// <summary>The factors whose relativities must not fall from one level to the next. The missing level stands apart.</summary>
    public IReadOnlyList<string> Rising { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The factors whose relativities must not rise from one level to the next.</summary>
    public IReadOnlyList<string> Falling { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The factors that stay as indicated, and are not refitted around the judgement on others.</summary>
    public IReadOnlyList<string> AsIndicated { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The columns that are rated.</summary>
    internal IEnumerable<string> FactorColumns => Factors.SelectMany(CurveTerm.Columns).Distinct();

    /// <summary>Makes the manual from standing business, given as policy rows or as rating cells.</summary>
    /// <exception cref="RefusalException">The data or a judgement cannot be used; the message says where and why.</exception>
    public RatesFit Fit(Dataset data, Workers? workers = null)
    {
        workers ??= Workers.Default;
        var basis = new RatesBasis();
        return new ManualMaker(this, new IndicatedRates(this, data, basis, workers), basis, workers).Make();
    }
}

/// <summary>A share that applies to one factor, or to every factor that has none of its own.</summary>
/// <param name="Share">The share, as 0.25 for 25%.</param>
/// <param name="Factor">The factor, or a two-way table as <c>a:b</c>; null for all.</param>
public sealed record FactorShare(double Share, string? Factor = null);
