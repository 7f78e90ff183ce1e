namespace RatingModels.Studies;

/// <summary>Where a frequency or a cost comes from.</summary>
public abstract record RateSource
{
    private protected RateSource()
    {
    }

    /// <summary>
    /// The values that a risk must have for this source to price it. A source learns only from the risks that it prices, as far as
    /// its data has the columns to tell.
    /// </summary>
    public IReadOnlyDictionary<string, string> Where { get; init => field = new ValueMap<string, string>(value); } =
        ValueMap<string, string>.Empty;

    internal IEnumerable<(string Column, string Value)> Conditions => Where.Select(entry => (entry.Key, entry.Value));
}

/// <summary>A fitted model.</summary>
/// <param name="Spec">The model.</param>
public sealed record ModelSource(ModelSpec Spec) : RateSource
{
    /// <summary>The table to fit it to; the policies, with their claims, unless set.</summary>
    public DataSource? Data { get; init; }

    /// <summary>The table of pairs of neighbouring places for a <c>spatial</c> term, in place of the model's own.</summary>
    public DataSource? Neighbours { get; init; }

    /// <summary>The file of a manual whose rates are the model's offset, in place of the model's own.</summary>
    public string? OffsetPath { get; init; }

    /// <summary>The peril of that manual; all of them together unless set.</summary>
    public string? OffsetPeril { get; init; }

    /// <summary>Columns that are fitted but not rated, such as the accident year, with the value at which every risk is priced.</summary>
    public IReadOnlyDictionary<string, string> Hold { get; init => field = new ValueMap<string, string>(value); } =
        ValueMap<string, string>.Empty;

    /// <summary>
    /// What to do with a level that the fit did not see, such as one without claims in a cost model; it is refused unless set.
    /// </summary>
    public UnseenLevels Unseen { get; init; }

    internal bool HasManualOffset => OffsetPath is not null || Spec.Offset is not null;
}

/// <summary>A column of figures worked out elsewhere.</summary>
/// <param name="Column">The column.</param>
public sealed record TableSource(string Column) : RateSource
{
    /// <summary>The table that holds it; the standing business itself unless set.</summary>
    public DataSource? Data { get; init; }

    /// <summary>The columns by which a risk finds its row in <see cref="Data"/>.</summary>
    public IReadOnlyList<string> Keys { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;
}

/// <summary>One figure for every risk.</summary>
/// <param name="Value">The frequency or cost.</param>
public sealed record ConstantSource(double Value) : RateSource;

/// <summary>
/// Coutts's method for injury: the overall cost of a span of years, times one-way relativities of capped costs averaged over them.
/// </summary>
/// <param name="Factors">The factors that get relativities, each a column or a term such as <c>band(age, 25)</c>.</param>
public sealed record OneWaySource(params IReadOnlyList<string> Factors) : RateSource
{
    /// <summary>The factors that get relativities.</summary>
    public IReadOnlyList<string> Factors { get; init => field = new ValueList<string>(value); } = new ValueList<string>(Factors);

    /// <summary>The first accident year of the span; the earliest unless set.</summary>
    public int FirstYear { get; init; } = int.MinValue;

    /// <summary>The last accident year of the span; the latest unless set.</summary>
    public int LastYear { get; init; } = int.MaxValue;

    /// <summary>The policies' column of costs; that of the joined claims unless set.</summary>
    public string Cost { get; init; } = Claims.CostColumn;

    /// <summary>
    /// The policies' column of the claims that the cost is spread over; unless set, those that the type's frequency counts.
    /// </summary>
    public string? ClaimCount { get; init; }

    internal bool Spans(int year) => year >= FirstYear && year <= LastYear;
}
