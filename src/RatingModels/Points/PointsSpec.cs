namespace RatingModels;

/// <summary>How exact points become whole ones.</summary>
public enum Rounding
{
    /// <summary>The whole points whose premiums are closest to the target, found by a search.</summary>
    Best,

    /// <summary>Each level's exact points, rounded.</summary>
    Nearest,
}

/// <summary>How to turn a column of premiums into a points table and a conversion table.</summary>
/// <param name="Premium">The column of premiums that the tariff should charge.</param>
/// <param name="Factors">
/// The tables of points. Each is a column, whose distinct values are its levels; a formula's <c>band(age, 21, 26)</c>,
/// <c>factor(cap(power, 10))</c> or <c>merge(region, north = [R11, R22])</c>; or two of these as <c>a:b</c>, for a two-way table.
/// <c>credible(postcode)</c> puts many levels into eight rating groups by relativity, and <c>credible(postcode, 5)</c> into five.
/// Everywhere else a factor goes by its column's name.
/// </param>
public sealed record PointsSpec(string Premium, params IReadOnlyList<string> Factors)
{
    internal const double UsualStep = 1.0325;

    /// <summary>The tables of points.</summary>
    public IReadOnlyList<string> Factors { get; init => field = new ValueList<string>(value); } = new ValueList<string>(Factors);

    /// <summary>The column of standing business; if none is set, each row counts once.</summary>
    public string? Weight { get; init; }

    /// <summary>What one point multiplies the premium by; Coutts's 1.0325 unless set.</summary>
    public double Step { get; init => field = RequireStep(value); } = UsualStep;

    /// <summary>How the exact points are fitted: by <see cref="Method.Wls"/> unless set, or by <see cref="Method.Owls"/>.</summary>
    public Method Method
    {
        get;
        init => field = value is Method.Wls or Method.Owls
            ? value
            : throw new RefusalException($"Points are not fitted by {Names.Spell(value)}. Use wls or owls.");
    } = Method.Wls;

    /// <summary>How the points are made whole; by the search for the best unless set.</summary>
    public Rounding Rounding { get; init; }

    /// <summary>The amount that every premium is a multiple of; 0.01 unless set.</summary>
    public double MoneyUnit { get; init => field = Money.RequireUnit(value); } = 0.01;

    /// <summary>
    /// The factor for each level of which there are separate tables, balanced to that level's income. It may be among the factors too.
    /// </summary>
    public string? SeparateBy { get; init; }

    /// <summary>
    /// Points to hold. With separate tables a pin holds in all, unless it names one, as <c>cover:car_age</c> at <c>Comp:0-3</c>.
    /// </summary>
    public IReadOnlyList<PinnedPoints> Pinned { get; init => field = new ValueList<PinnedPoints>(value); } = ValueList<PinnedPoints>.Empty;

    /// <summary>The factors whose points must not fall from one level to the next. The missing level stands apart.</summary>
    public IReadOnlyList<string> Rising { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The factors whose points must not rise from one level to the next.</summary>
    public IReadOnlyList<string> Falling { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>How close the points must stay to today's; they are free unless set.</summary>
    public PointsLimit? Within { get; init; }

    /// <summary>The least that any risk pays. The base falls to give back what it brings in.</summary>
    public double? MinimumPremium { get; init => field = value is { } least ? Require.Positive(least, "The minimum premium") : null; }

    /// <summary>The income to balance to; that of the premiums unless set. They are all scaled alike to give it.</summary>
    public OverallLevel OverallLevel { get; init; } = OverallLevel.Indicated;

    /// <summary>Today's tariff, against which a change is measured.</summary>
    public Tariff? ExistingTariff { get; init; }

    /// <summary>The column of today's premiums for each unit of weight, instead. A blank is not known.</summary>
    public string? ExistingPremium { get; init; }

    /// <summary>The column of the expected cost of claims for each unit of weight, which a loss ratio needs.</summary>
    public string? ExpectedClaims { get; init; }

    /// <summary>The names of all the columns that are read, so that a reader can skip the others.</summary>
    public IReadOnlyList<string> Columns =>
    [
        .. Factors.Append(SeparateBy).OfType<string>().SelectMany(PointsTerms.Columns).Prepend(Premium).Append(Weight)
            .Append(ExistingPremium).Append(ExpectedClaims).Concat(ExistingTariff?.Factors.Select(factor => factor.Name) ?? [])
            .OfType<string>().Distinct(),
    ];

    /// <summary>Makes the tariff from standing business, given as policy rows or as rating cells.</summary>
    /// <exception cref="RefusalException">The data cannot be used; the message says where and why.</exception>
    public PointsFit Fit(Dataset data, Workers? workers = null) => Fit(data, workers ?? Workers.Default, _ => null);

    /// <summary>The same, where models say how the levels of a column that is grouped stand to one another.</summary>
    internal PointsFit Fit(Dataset data, Workers workers, Func<string, LevelEffects?> modelled)
    {
        workers.Report("Fitting points");
        return new(this, new StandingBusiness(this, data, modelled), workers);
    }

    /// <summary>The income that the level asks of some business.</summary>
    internal IncomeTarget Target(Dataset data, double[] weights, double[] premiums)
    {
        var today = TodaysPremiums.From(ExistingTariff, ExistingPremium)?.Of(data, weights);
        return OverallLevel.Target(weights, premiums, today, StandingAmounts.ExpectedClaims(data, ExpectedClaims, weights));
    }

    internal static double RequireStep(double step) => step > 1 && double.IsFinite(step) ? step : throw new RefusalException(
        Invariant($"A step of {step} does not raise the premium. Give one above 1, as 1.0325 for 3.25% a point."));
}
