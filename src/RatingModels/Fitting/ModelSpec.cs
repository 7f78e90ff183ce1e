namespace RatingModels;

/// <summary>A rating model before it meets the data: what is explained by what, under which family, and by which method.</summary>
/// <param name="Formula">The response and the terms.</param>
/// <param name="Family">The distribution of the response.</param>
public sealed record ModelSpec(Formula Formula, Family Family)
{
    private readonly Link? link;

    /// <summary>Specifies a model by a formula's text, such as <c>claims ~ cover + band(age, 25, 35)</c>.</summary>
    public ModelSpec(string formula, Family family)
        : this(Formula.Parse(formula), family)
    {
    }

    /// <summary>The scale on which effects add up; the family's own unless set.</summary>
    public Link Link { get => link ?? Family.DefaultLink; init => link = value; }

    /// <summary>The column of exposure, for a response that is a total: years for claims, claims for costs, or binomial trials.</summary>
    public string? Exposure { get; init; }

    /// <summary>The column of weights, when the response is already an average. A weight is a precision.</summary>
    public string? Weight { get; init; }

    /// <summary>Rates to start from, such as a <see cref="ManualOffset"/>. They need the log link; the terms are moves from them.</summary>
    public ModelOffset? Offset { get; init; }

    /// <summary>How the coefficients are estimated; IRLS unless set.</summary>
    public Method Method { get; init; }

    /// <summary>What effects are stated against; each factor's largest level unless set.</summary>
    public BaseLevels Base { get; init; } = BaseLevels.Largest;

    /// <summary>Relativities to hold. A level held at 1 is its factor's base, unless another is named.</summary>
    public IReadOnlyList<FixedRelativity> Fixed
    {
        get;
        init => field = new ValueList<FixedRelativity>(value);
    } = ValueList<FixedRelativity>.Empty;

    /// <summary>The factors whose relativities must not fall from one level to the next. The missing level stands apart.</summary>
    public IReadOnlyList<string> Rising { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The factors whose relativities must not rise from one level to the next.</summary>
    public IReadOnlyList<string> Falling { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>Which places are neighbours in a <c>spatial</c> term; found from their coordinates unless set.</summary>
    public Neighbours? Neighbours { get; init; }

    /// <summary>What to do with rows that cannot be fitted; they are refused unless set.</summary>
    public BadRows BadRows { get; init; }

    /// <summary>How a least-squares fit gives rates; by the inverse link unless set.</summary>
    public BackTransform BackTransform { get; init; }

    /// <summary>Sandwich standard errors, plain or clustered; those of the family unless set.</summary>
    public RobustErrors? Robust { get; init; }

    /// <summary>The iterations after which a fit is reported as not converged.</summary>
    public int MaxIterations
    {
        get;
        init => field = value >= 1
            ? value
            : throw new RefusalException(Invariant($"A fit cannot be made in {value} iterations. Allow 1 or more."));
    } = Estimator.DefaultIterations;

    /// <summary>The names of all the columns that the model reads, so that a reader can skip the others.</summary>
    public IReadOnlyList<string> Columns =>
        [.. Formula.Columns.Append(Exposure).Append(Weight).Append(Robust?.Cluster).Concat(Offset?.Columns ?? []).OfType<string>()
            .Distinct()];

    internal Volume Volume => Volume.Of(Exposure, Weight);

    /// <summary>The formula with all that its variables need to learn.</summary>
    internal Formula ToLearn => Neighbours is not { } pairs ? Formula : Formula.With(Formula.Terms.Select(term =>
        term.Variables is [SpatialVariable places] ? new Term([places.Among(pairs)]) : term));

    /// <summary>Fits the model to policy rows or to rating cells.</summary>
    /// <exception cref="RefusalException">The data or the specification cannot be used; the message says where and why.</exception>
    public ModelFit Fit(Dataset data, Workers? workers = null) => ModelFit.Of(this, new ModelData(this, data, workers ?? Workers.Default));
}
