namespace RatingModels;

/// <summary>A main effect, an interaction or (with no variables) the intercept. Their order does not tell terms apart.</summary>
internal sealed class Term(IReadOnlyList<Variable> variables) : IEquatable<Term>
{
    public const string InterceptName = "(intercept)";

    public static Term Intercept { get; } = new([]);

    public IReadOnlyList<Variable> Variables => variables;

    public int Order => variables.Count;

    public bool IsPenalised => variables.Any(variable => variable.IsPenalised);

    /// <summary>Whether it has a penalty of some strength, as every penalised term has but a credible factor.</summary>
    public bool HasRoughness => variables.Any(variable => variable is { IsPenalised: true, HasCollective: false });

    public string Text => Order == 0 ? "1" : string.Join(':', variables.Select(variable => variable.Call).Distinct());

    /// <summary>Whether <paramref name="other"/> is this term or one of its margins.</summary>
    public bool Contains(Term other) => other.Variables.All(variables.Contains);

    /// <summary>Whether a term is a margin of this one, or a main effect that this two-way table is added to.</summary>
    public bool RestsOn(Term other) => other.Order < Order && (Contains(other)
        || (other.Variables is [var main] && variables.Any(side => side.IsPart && Names.Match(side.Column, main.Column))));

    public Term Without(Variable variable) => new([.. variables.Where(other => !other.Equals(variable))]);

    public Term With(Term other) => new([.. variables.Union(other.Variables)]);

    public bool Equals(Term? other) => other is not null && Order == other.Order && Contains(other);

    public override bool Equals(object? obj) => Equals(obj as Term);

    public override int GetHashCode() => variables.Aggregate(0, (hash, variable) => hash ^ variable.GetHashCode());
}
