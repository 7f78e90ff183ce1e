namespace RatingModels;

/// <summary>What a parameter costs when models are compared.</summary>
public enum InformationCriterion
{
    /// <summary>Akaike's: 2.</summary>
    Aic,

    /// <summary>Schwarz's: the log of the number of observations, which keeps fewer terms.</summary>
    Bic,
}

/// <summary>The steps that a search may take.</summary>
public enum StepDirection
{
    /// <summary>Add or drop a term, whichever gains more.</summary>
    Both,

    /// <summary>Only add.</summary>
    Forward,

    /// <summary>Only drop.</summary>
    Backward,

    /// <summary>None: rank the candidates, and suggest merges for the model as it is.</summary>
    None,
}

/// <summary>A search for the terms that a model should hold.</summary>
/// <param name="Start">The model from which the search starts.</param>
public sealed record SelectionSpec(ModelSpec Start)
{
    /// <summary>Further terms, written as in a formula: <c>region + cover:age</c>. An interaction brings its margins.</summary>
    public string? Candidates { get; init; }

    /// <summary>Whether every pair of main effects without a penalty, the model's and the candidates', is a candidate too.</summary>
    public bool Interactions { get; init; }

    /// <summary>Terms of the starting model that are never dropped. Nor is a factor with fixed or ordered relativities.</summary>
    public string? Keep { get; init; }

    /// <summary>What the search minimises; AIC unless set.</summary>
    public InformationCriterion Criterion { get; init; }

    /// <summary>The steps allowed; both unless set.</summary>
    public StepDirection Direction { get; init; }

    /// <summary>The names of all the columns that the search reads.</summary>
    public IReadOnlyList<string> Columns => Widest.Columns;

    internal ModelSpec Widest =>
        Start with { Formula = Start.Formula.With(Start.Formula.Terms.Concat(Parse(Candidates).SelectMany(WithMargins))) };

    /// <summary>Ranks the candidates, searches step by step, and suggests merges of the chosen model's levels.</summary>
    /// <exception cref="RefusalException">The data or the specification cannot be used; the message says where and why.</exception>
    public ModelSelection Select(Dataset data, Workers? workers = null) => new(this, data, workers ?? Workers.Default);

    internal static IReadOnlyList<Term> Parse(string? terms) => string.IsNullOrWhiteSpace(terms) ? [] : Formula.ParseTerms(terms);

    internal static IEnumerable<Term> WithMargins(Term term) => term.IsPenalised ? [term] : term.Variables.Aggregate(
        Enumerable.Repeat(Term.Intercept, 1),
        (margins, variable) => margins.SelectMany(margin => new[] { margin, margin.With(new Term([variable])) }))
        .Where(margin => margin.Order > 0).OrderBy(margin => margin.Variables.Sum(term.Variables.ToList().IndexOf));
}
