namespace RatingModels;

/// <summary>Reads R's algebra of terms. From loosest to tightest the signs are + and -, * and /, then :, then ^.</summary>
internal sealed class FormulaParser
{
    private const int MostTerms = 2_000;
    private readonly string source;
    private readonly FormulaText text;
    private readonly VariableParser variables;
    private readonly List<Variable> inOrderWritten = [];
    private readonly List<Expression> offsets = [];
    private bool hasIntercept = true;

    public FormulaParser(string source)
    {
        this.source = source;
        text = new FormulaText(source);
        variables = new VariableParser(text);
    }

    public Formula ReadFormula()
    {
        var response = variables.ReadExpression();
        text.Expect('~', "A formula reads: response ~ terms. A name with spaces or signs goes between backticks.");
        var terms = ReadTerms();
        if (terms.Any(term => term.Variables.Contains(new PlainVariable(response))))
            throw text.Refusal($"the response, {response.Text}, is also a term. Take it out of the terms.", 0);
        if (!hasIntercept && terms.Count == 0)
            throw text.Refusal("there is nothing to fit. Name a term, or write 1 for the mean alone.");
        return new Formula(response, hasIntercept ? terms.Prepend(Term.Intercept) : terms, offsets, source.Trim());
    }

    public IReadOnlyList<Term> ReadTerms()
    {
        var terms = ReadSum(outermost: true);
        if (!text.AtEnd)
            throw text.Unexpected("'+', '*' or ':'", "A name with spaces or signs goes between backticks.");
        return [.. terms.Select(term => new Term([.. term.Variables.OrderBy(inOrderWritten.IndexOf)])).OrderBy(term => term.Order)];
    }

    /// <summary>The lines that point at a column's first mention.</summary>
    public string PointAt(string column)
    {
        ReadFormula();
        return text.Pointer(variables.PositionOf(column));
    }

    private List<Term> ReadSum(bool outermost)
    {
        var terms = new List<Term>();
        var adding = !text.Take('-');
        do
        {
            var start = text.Position;
            if (char.IsAsciiDigit(text.Next))
                ReadIntercept(adding);
            else if (outermost && adding && variables.TryReadOffset() is { } offset)
                offsets.Add(offsets.Contains(offset) ? throw text.Refusal("this offset stands twice. Remove one.", start) : offset);
            else
                terms = Limited(adding ? terms.Concat(ReadProduct()) : terms.Except(ReadRemoved()));
            adding = text.Take('+');
        }
        while (adding || text.Take('-'));
        return terms;
    }

    private List<Term> ReadRemoved()
    {
        var start = text.Position;
        var known = inOrderWritten.Count;
        var terms = ReadProduct();
        if (inOrderWritten.Count == known)
            return terms;
        var stray = inOrderWritten[known].Text;
        var hint = Names.Suggest(stray, inOrderWritten.Take(known).Select(variable => variable.Text));
        throw text.Refusal($"{stray} is taken out but was never put in. {hint}", start);
    }

    private void ReadIntercept(bool adding)
    {
        var start = text.Position;
        var word = text.TakeWhile(FormulaText.ContinuesName);
        hasIntercept = word is "0" or "1"
            ? adding == (word == "1")
            : throw text.Refusal($"'{word}' is not a term. A name that starts with a digit goes between backticks.", start);
    }

    private List<Term> ReadProduct()
    {
        var terms = ReadInteraction();
        while (text.Next is '*' or '/')
        {
            var crossed = text.Take('*') || !text.Take('/');
            var right = ReadInteraction();
            terms = Limited(crossed
                ? terms.Concat(right).Concat(Interact(terms, right))
                : terms.Concat(Interact([terms.Aggregate(Term.Intercept, (all, term) => all.With(term))], right)));
        }

        return terms;
    }

    private List<Term> ReadInteraction()
    {
        var terms = ReadPower();
        while (text.Take(':'))
            terms = Interact(terms, ReadPower());
        return terms;
    }

    private List<Term> ReadPower()
    {
        var start = text.Position;
        var terms = ReadAtom();
        if (!text.Take('^'))
            return terms;
        if (!int.TryParse(text.TakeWhile(char.IsAsciiDigit), out var power) || power < 1)
            throw text.Refusal("'^' needs a whole number, as in (a + b + c)^2.");
        if (terms.Count == 1 && power > 1)
        {
            throw text.Refusal(
                "'^' makes interactions among several terms, and would not square this one. For a curve use poly(x, 2).", start);
        }
        var all = terms;
        for (var order = 1; order < Math.Min(power, terms.Count); order++)
            all = Interact(terms, all);
        return all;
    }

    private List<Term> ReadAtom()
    {
        if (text.Take('('))
        {
            var terms = ReadSum(outermost: false);
            text.Expect(')');
            return terms;
        }

        var read = variables.ReadVariables();
        inOrderWritten.AddRange([.. read.Except(inOrderWritten)]);
        return [new Term(read)];
    }

    private List<Term> Interact(List<Term> left, List<Term> right) => Limited(left.SelectMany(first => right.Select(first.With)));

    private List<Term> Limited(IEnumerable<Term> terms) => terms.Distinct().Take(MostTerms + 1).ToList() is { Count: <= MostTerms } kept
        ? kept
        : throw text.Refusal(Invariant($"this makes more than {MostTerms:N0} terms, which is the limit. Ask for fewer interactions."));
}
