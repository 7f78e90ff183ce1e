namespace RatingModels;

/// <summary>A function that makes a term in a formula.</summary>
/// <param name="Function">Its name.</param>
/// <param name="Read">Reads what stands between its brackets, and gives the term's variables.</param>
internal sealed record TermKind(string Function, Func<VariableParser, Variable[]> Read)
{
    private static readonly TermKind[] BuiltIn =
    [
        FactorVariable.Kind, BandVariable.Kind, MergedVariable.Kind, CredibleVariable.Kind, PolynomialVariable.Kind, SplineVariable.Kind,
        SmoothVariable.Kind, SpatialVariable.Kind, FuseVariable.Kind, LassoVariable.Kind,
    ];

    /// <summary>A further kind, known only to the flow of control that sets it.</summary>
    public static AsyncLocal<TermKind?> Guest { get; } = new();

    public static IReadOnlyList<TermKind> All => Guest.Value is { } guest ? [.. BuiltIn, guest] : BuiltIn;
}
