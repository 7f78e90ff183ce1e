namespace RatingModels.Studies;

/// <summary>One of a tariff's factors, as it is listed.</summary>
/// <param name="Text">The column or term.</param>
/// <param name="Pieces">Its items in the list, which between brackets is cut at every comma.</param>
internal sealed record TariffTerm(string Text, IReadOnlyList<Node> Pieces)
{
    private const string Signs = "(:*`";

    public TariffTerm(string text)
        : this(text, [Nodes.Text(text)])
    {
    }

    public bool IsStatedCurve => Text.StartsWith("curve(", StringComparison.Ordinal);

    /// <summary>Whether it is written as in a formula, and is not just a column's name.</summary>
    public bool IsFormula => !IsStatedCurve && !PointsTerms.Columns(Text).SequenceEqual([Text]);

    public IReadOnlyList<Variable> Variables => IsFormula
        ? [.. Formula.ParseTerms(Text).SelectMany(term => term.Variables).Distinct()]
        : [.. CurveTerm.Columns(Text).Select(column => new PlainVariable(new ColumnValue(column)))];

    /// <summary>The term for one factor: its column's name, if that says it all.</summary>
    public static TariffTerm Of(Variable factor) => new(!IsBare(factor) ? factor.Text
        : factor.Column.AsSpan().ContainsAny(Signs) ? Formula.Quote(factor.Column)
        : factor.Column);

    public static bool IsBare(Variable factor) => Groupings.AreAlike(factor, new FactorVariable(new ColumnValue(factor.Column)));

    public static List<TariffTerm> Read(Node? factors)
    {
        List<TariffTerm> terms = [];
        foreach (var item in factors.Items().Cast<TextNode>())
        {
            if (terms is [.., var open] && TermList.IsOpen(open.Text))
                terms[^1] = new($"{open.Text}, {item.Text}", [.. open.Pieces, item]);
            else
                terms.Add(new(item.Text, [item]));
        }

        return terms;
    }

    public bool Has(string column) => Variables.Any(variable => variable.IsOf(column));

    /// <summary>The same with another form of one of its columns.</summary>
    public TariffTerm With(Variable factor) => Variables.Count == 1 ? Of(factor) : new(FormulaEditor.Replace(Text, call =>
        !call[0].IsOf(factor.Column) ? null : IsBare(factor) ? factor.Source.Text : factor.Text));
}
