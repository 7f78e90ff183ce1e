namespace RatingModels;

/// <summary>A model that is to choose its own factors, curves and two-way tables from a table's columns.</summary>
/// <param name="Response">The column to explain.</param>
/// <param name="Family">Its distribution. The link is the family's own.</param>
public sealed record BuildSpec(string Response, Family Family)
{
    /// <inheritdoc cref="ModelSpec.Exposure"/>
    public string? Exposure { get; init; }

    /// <inheritdoc cref="ModelSpec.Weight"/>
    public string? Weight { get; init; }

    /// <summary>The columns to try; all the others unless set.</summary>
    public IReadOnlyList<string>? Factors { get; init => field = value is null ? null : new ValueList<string>(value); }

    /// <summary>A column of places, whose relativities are drawn towards their neighbours'.</summary>
    public PlaceColumns? Place { get; init; }

    /// <summary>If it is set, the model is plain bands and groups with no more parameters than this, the intercept included.</summary>
    public int? MaxParameters
    {
        get;
        init => field = value is null or >= 1
            ? value
            : throw new RefusalException(Invariant($"No model has {value} parameters, as the intercept is one. Allow 1 or more."));
    }

    /// <summary>The columns whose relativities must not fall. They are kept out of two-way tables, which could undo that.</summary>
    public IReadOnlyList<string> Rising { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The columns whose relativities must not rise. They too are kept out of two-way tables.</summary>
    public IReadOnlyList<string> Falling { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <inheritdoc cref="ModelSpec.BadRows"/>
    public BadRows BadRows { get; init; }

    /// <summary>
    /// Beside a count of claims, the column of their total cost. A budget's bands and groups then serve the mean cost as well.
    /// </summary>
    internal string? Cost { get; init; }

    /// <summary>Whether a second search, on part of the rows, gives the held-out deviances.</summary>
    internal bool HoldsOut { get; init; } = true;

    /// <summary>The columns that it reads; null if it reads them all.</summary>
    internal IEnumerable<string>? Columns => Factors?.Concat(Rising).Concat(Falling).Concat(Place?.All ?? [])
        .Concat(new[] { Response, Exposure, Weight, Cost }.OfType<string>()).Distinct();

    /// <summary>Chooses the terms and their strengths. The same rows give the same model on any number of threads.</summary>
    /// <exception cref="RefusalException">The data or the specification cannot be used; the message says where and why.</exception>
    public BuiltModel Build(Dataset data, Workers? workers = null) => ModelBuilder.Build(this, data, workers ?? Workers.Default);

    internal ModelSpec With(IEnumerable<Term> terms) =>
        new(new Formula(new ColumnValue(Response), terms.Prepend(Term.Intercept), []), Family)
        {
            Exposure = Exposure,
            Weight = Weight,
            BadRows = BadRows,
        };
}
