namespace RatingModels;

/// <summary>A main effect, an interaction or (with no variables) the intercept. Their order does not tell terms apart.</summary>
internal sealed class Term(IReadOnlyList<Variable> variables) : IEquatable<Term>
{
    public const string InterceptName = "(intercept)";

    public static Term Intercept { get; } = new([]);

    public IReadOnlyList<Variable> Variables => variables;

    public int Order => variables.Count;

    public bool IsPenalised => variables.Any(variable => variable.IsPenalised);

    public string Text => Order == 0 ? "1" : string.Join(':', variables.Select(variable => variable.Call).Distinct());

    /// <summary>Whether <paramref name="other"/> is this term or one of its margins.</summary>
    public bool Contains(Term other) => other.Variables.All(variables.Contains);

    public Term Without(Variable variable) => new([.. variables.Where(other => !other.Equals(variable))]);

    public Term With(Term other) => new([.. variables.Union(other.Variables)]);

    public bool Equals(Term? other) => other is not null && Order == other.Order && Contains(other);

    public override bool Equals(object? obj) => Equals(obj as Term);

    public override int GetHashCode() => variables.Aggregate(0, (hash, variable) => hash ^ variable.GetHashCode());
}
