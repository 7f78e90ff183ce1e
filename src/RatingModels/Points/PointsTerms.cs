namespace RatingModels;

/// <summary>The factors and tables that a specification asks for.</summary>
internal sealed class PointsTerms
{
    private static readonly string[] Functions =
        ["band(", "factor(", "merge(", "credible(", "cap(", "smooth(", "fuse(", "lasso(", "spatial("];

    /// <summary>Reads the terms. Any that is the name of a column of <paramref name="data"/> is that column, whatever its signs.</summary>
    public PointsTerms(PointsSpec spec, Dataset data, bool forManual = false)
    {
        Scores = forManual ? "relativities" : "points";
        var terms = spec.Factors.SelectMany(text => Read(text, data)).ToList();
        if (spec.SeparateBy is { } by)
        {
            var asked = Read(by, data) is [[var only]] ? only
                : throw new RefusalException($"Tables cannot be separated by '{by}'. Name one factor.") { Value = by };

            // A bare name stands for the factor as it is listed, bands and all.
            Separator = terms.SelectMany(term => term)
                .FirstOrDefault(listed => IsBare(asked) && Names.Match(listed.Column, asked.Column), asked);
        }

        Variables = [.. terms.SelectMany(term => term).Concat(Separator is null ? [] : [Separator]).Distinct()];
        var names = Variables.Select(variable => variable.Column).Append(data[spec.Premium].Name).Select(name => data[name].Name);
        var twice = names.CountBy(name => name).Concat(terms.CountBy(term => string.Join(':', term.Select(variable => variable.Column))))
            .FirstOrDefault(count => count.Value > 1).Key;
        if (twice is not null)
        {
            throw new RefusalException($"'{twice}' is named twice among the factors and the premium. "
                + "Name it once, or spell it alike in each table.")
            { Column = twice };
        }

        // A two-way table holds its factors' own points too.
        var tables = terms.Select(term => new Term(term)).Select(term => Separator is null ? term : term.Without(Separator))
            .Where(term => term.Order > 0).Distinct().ToList();
        Tables = [.. tables.Where(table => !tables.Any(other => other.Order > table.Order && other.Contains(table)))];

        // A manual may have curves alone.
        if (Tables.Count == 0 && !forManual)
            throw new RefusalException("No factors are named. Name the columns that get points.");
    }

    /// <summary>What the tables hold, as messages say it.</summary>
    public string Scores { get; }

    /// <summary>Every factor, in the order written, the separator included.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    public IReadOnlyList<Term> Tables { get; }

    public Variable? Separator { get; }

    /// <summary>The columns that a term reads. Text that is no formula is a column's name.</summary>
    public static IEnumerable<string> Columns(string text) =>
        TryParse(text)?.SelectMany(term => term.Variables).Select(variable => variable.Column) ?? [text];

    private static bool IsBare(Variable variable) => variable.Equals(new FactorVariable(new ColumnValue(variable.Column)));

    // Names such as "car age" and "no-claims" are common, so only brackets, colons, stars and backticks make a formula.
    private static IReadOnlyList<Term>? TryParse(string text)
    {
        try
        {
            return IsFormula(text) ? Formula.ParseTerms(text) : null;
        }
        catch (RefusalException) when (!Functions.Any(text.Contains))
        {
            return null;
        }
    }

    private static bool IsFormula(string text) => text.AsSpan().ContainsAny("(:*`");

    private List<Variable[]> Read(string text, Dataset data)
    {
        if (data.Has(text) || !IsFormula(text))
            return [[new FactorVariable(new ColumnValue(data[text].Name))]];
        var terms = Formula.ParseTerms(text);
        return terms.Count > 0 && terms.All(term => term.Order <= 2)
            ? [.. terms.Select(term => term.Variables.Select(AsFactor).ToArray())]
            : throw new RefusalException($"'{text}' is not a table of one factor or two. Write a or a:b.") { Value = text };
    }

    private Variable AsFactor(Variable variable) =>
        variable is PenalisedFactor penalised ? throw penalised.OutsideModel(Scores)
        : variable.IsCurve || variable.Source.HasLogarithm
            ? throw new RefusalException($"{variable.Text} has no levels to give {Scores} to. "
                + $"Cut the column into bands, as in band({Formula.Quote(variable.Column)}, 21, 26).")
            { Column = variable.Column }
            : variable.IsPlain ? new FactorVariable(variable.Source) : variable;
}
