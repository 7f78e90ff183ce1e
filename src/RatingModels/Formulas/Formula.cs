namespace RatingModels;

/// <summary>A model's response and terms, written as in R: <c>claims ~ cover * band(age, 25, 35) + log(value)</c>.</summary>
public sealed class Formula
{
    private readonly string text;

    internal Formula(Expression response, IEnumerable<Term> terms, IReadOnlyList<Expression> offsets, string? text = null)
    {
        Response = response;
        Offsets = offsets;
        Terms = [.. terms.Distinct().OrderBy(term => term.Order)];
        Variables = [.. Terms.SelectMany(term => term.Variables).Distinct()];
        this.text = text ?? Spell();
    }

    /// <summary>The names of the columns that the formula reads, the response first.</summary>
    public IReadOnlyList<string> Columns =>
    [
        .. Variables.Select(variable => variable.Source).Concat(Numbers).Prepend(Response)
            .Concat(Variables.OfType<AbsoluteVariable>().Select(variable => variable.Key).OfType<Expression>())
            .Select(source => source.Column).Distinct(),
    ];

    internal Expression Response { get; }

    /// <summary>The intercept if there is one, the main effects and then the interactions, each in the order written.</summary>
    internal IReadOnlyList<Term> Terms { get; }

    internal IReadOnlyList<Variable> Variables { get; }

    internal IReadOnlyList<Expression> Offsets { get; }

    /// <summary>The numbers that a fit reads beside its response and its variables' own.</summary>
    internal IEnumerable<Expression> Numbers => Offsets.Concat(Variables.SelectMany(variable => variable.Auxiliaries));

    internal bool IsPenalised => Terms.Any(term => term.IsPenalised);

    internal bool HasIntercept => Terms is [{ Order: 0 }, ..];

    /// <summary>Reads a formula. A mistake is refused with a pointer to its place.</summary>
    public static Formula Parse(string text) => new FormulaParser(text).ReadFormula();

    /// <summary>A column's name as a formula must spell it: in backticks unless it is a plain word.</summary>
    public static string Quote(string column) => FormulaText.Quote(column);

    /// <summary>The formula as it was written.</summary>
    public override string ToString() => text;

    /// <summary>Whether another formula has the same text.</summary>
    public override bool Equals(object? obj) => obj is Formula other && text == other.text;

    /// <inheritdoc/>
    public override int GetHashCode() => text.GetHashCode(StringComparison.Ordinal);

    /// <summary>Reads the right-hand side of a formula, leaving out the intercept.</summary>
    internal static IReadOnlyList<Term> ParseTerms(string text) => new FormulaParser(text).ReadTerms();

    /// <summary>The same response and offsets with other terms.</summary>
    internal Formula With(IEnumerable<Term> terms) => new(Response, terms, Offsets);

    internal string NameOf(Variable variable) =>
        variable.IsPlain || variable.IsPart || Variables.Count(other => !other.IsPart && other.ShortName == variable.ShortName) <= 1
            ? variable.ShortName
            : variable.Text;

    internal string NameOf(Term term) => term.Order == 0 ? Term.InterceptName : string.Join(':', term.Variables.Select(NameOf));

    /// <summary>Refuses a name that is not one of the table's columns, pointing at it.</summary>
    internal void CheckColumns(Dataset data)
    {
        foreach (var column in Columns.Where(column => !data.Has(column)))
            throw data.UnknownColumn(column).With(new FormulaParser(text).PointAt(column));
    }

    private string Spell()
    {
        var parts = Terms.Where(term => term.Order > 0).Select(term => term.Text)
            .Concat(Offsets.Select(offset => $"offset({offset.Text})")).ToList();
        if (!HasIntercept || parts.Count == 0)
            parts.Insert(0, HasIntercept ? "1" : "0");
        return $"{Response.Text} ~ {string.Join(" + ", parts)}";
    }
}
