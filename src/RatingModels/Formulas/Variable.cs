namespace RatingModels;

/// <summary>What a formula makes of one column: a factor, a line or a curve. Two with the same text are the same.</summary>
internal abstract class Variable(Expression source) : IEquatable<Variable>
{
    public Expression Source => source;

    public string Column => source.Column;

    /// <summary>The variable as a formula spells it.</summary>
    public abstract string Text { get; }

    /// <summary>The name that output gives it, unless another variable has that too.</summary>
    public virtual string ShortName => Column;

    /// <summary>Whether a penalty settles its levels, so that none is aliased or unbounded, and they count as fewer parameters.</summary>
    public virtual bool IsPenalised => false;

    /// <summary>Whether its effects are against a collective, at which an unseen level is priced, and not against a base level.</summary>
    public virtual bool HasCollective => false;

    /// <summary>Whether every row needs a number for it; otherwise a blank is a level.</summary>
    public virtual bool NeedsNumbers(Dataset data) => true;

    public bool Equals(Variable? other) => other?.Text == Text;

    public override bool Equals(object? obj) => Equals(obj as Variable);

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    protected static string List(IEnumerable<double> numbers) => string.Join(", ", numbers.Select(number => Invariant($"{number}")));

    protected static string List(IEnumerable<string> labels) => $"[{string.Join(", ", labels.Select(Spell))}]";

    protected static string Spell(string label) =>
        label.Length > 0 && label.All(FormulaText.ContinuesLabel) ? label : $"'{label.Replace("'", "''", StringComparison.Ordinal)}'";
}

/// <summary>A column as it stands, or a function of it: a factor if it is text, else a straight line.</summary>
internal sealed class PlainVariable(Expression source) : Variable(source)
{
    public override string Text => Source.Text;

    public override string ShortName => Source is ColumnValue ? Column : Text;

    public override bool NeedsNumbers(Dataset data) => Source is not ColumnValue || data[Column].IsNumeric;
}

/// <summary><c>factor(x)</c>: a level for each value. <c>factor(x, levels = [low, high])</c> states their order.</summary>
internal sealed class FactorVariable(Expression source, IReadOnlyList<string>? levels = null) : Variable(source)
{
    public IReadOnlyList<string>? Levels => levels;

    public override string Text => field ??= levels is null ? $"factor({Source.Text})" : $"factor({Source.Text}, levels = {List(levels)})";

    public override bool NeedsNumbers(Dataset data) => Source is not ColumnValue;
}

/// <summary>
/// <c>credible(x)</c>: a level for each value, shrunk towards the collective. For points, <c>credible(x, 8)</c> is 8 groups.
/// </summary>
internal sealed class CredibleVariable(ColumnValue source, int? groups) : Variable(source)
{
    public int? Groups => groups;

    public override bool IsPenalised => true;

    public override bool HasCollective => true;

    public override string Text => groups is null ? $"credible({Source.Text})" : Invariant($"credible({Source.Text}, {groups})");

    public override bool NeedsNumbers(Dataset data) => false;
}

/// <summary><c>band(x, 21, 26)</c>: each edge opens a band.</summary>
internal sealed class BandVariable(Expression source, Bands bands) : Variable(source)
{
    public Bands Bands => bands;

    public override string Text => $"band({Source.Text}, {List(bands.Edges)})";
}

/// <summary><c>poly(x, 3)</c>: orthogonal polynomials up to a degree.</summary>
internal sealed class PolynomialVariable(Expression source, int degree) : Variable(source)
{
    public int Degree => degree;

    public override string Text => Invariant($"poly({Source.Text}, {degree})");

    public override string ShortName => Text;
}

/// <summary><c>spline(x, 25, 40)</c>: a natural cubic spline with these knots within the data's range.</summary>
internal sealed class SplineVariable(Expression source, double[] knots) : Variable(source)
{
    public IReadOnlyList<double> Knots => knots;

    public override string Text => $"spline({Source.Text}, {List(knots)})";

    public override string ShortName => Text;
}

/// <summary><c>merge(region, north = [R11, R22])</c>: a factor with some of its levels joined into named groups.</summary>
internal sealed class MergedVariable(Variable inner, IReadOnlyList<(string Name, IReadOnlyList<string> Levels)> groups)
    : Variable(inner.Source)
{
    /// <summary>The factor or bands whose levels are joined.</summary>
    public Variable Inner { get; } = inner is PlainVariable ? new FactorVariable(inner.Source) : inner;

    public IReadOnlyDictionary<string, string> GroupOf { get; } =
        groups.SelectMany(group => group.Levels, (group, level) => (level, group.Name)).ToDictionary();

    public override string Text => field ??= $"merge({(Inner is FactorVariable { Levels: null } ? Source.Text : Inner.Text)}, "
        + $"{string.Join(", ", groups.Select(group => $"{Spell(group.Name)} = {List(group.Levels)}"))})";

    public override bool NeedsNumbers(Dataset data) => Inner.NeedsNumbers(data);
}
