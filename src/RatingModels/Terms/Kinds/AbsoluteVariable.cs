namespace RatingModels;

/// <summary>A term whose penalty is a sum of sizes, so that some of what it penalises comes out at exactly 0.</summary>
/// <param name="function">Its name in a formula.</param>
/// <param name="inner">The factor or number.</param>
/// <param name="strengths">Its strength; null if cross-validation is to choose one.</param>
/// <param name="key">The column whose values each stay within one fold, if one is named.</param>
internal abstract class AbsoluteVariable(string function, Variable inner, IReadOnlyList<double>? strengths, ColumnValue? key)
    : PenalisedFactor(inner, strengths)
{
    public ColumnValue? Key => key;

    public override string Text => field ??= $"{function}({Inner.Text}{StrengthText}{(key is null ? "" : $", key = {key.Text}")})";

    public override string? NeedsRows => Strengths is null ? "chooses its strength by holding out rows (give one to fit on sums)" : null;

    protected static TermKind KindOf(string function, Func<Variable, double[]?, ColumnValue?, AbsoluteVariable> make) =>
        new(function, parser => [Read(parser, function, make)]);

    protected Roughness Sizes(IReadOnlyList<Contrast> contrasts) => WithStrengths([contrasts]) with { IsAbsolute = true };

    private static AbsoluteVariable Read(
        VariableParser parser, string function, Func<Variable, double[]?, ColumnValue?, AbsoluteVariable> make)
    {
        var example = $"Write it as {function}(x), {function}(x, strength = 10) or {function}(x, key = policy).";
        var problem = $"{function} takes one column, and then either a strength or the key by which to choose one. {example}";
        var inner = ReadInner(parser, function);
        if (!parser.Text.Take(','))
            return make(inner, null, null);
        var isKey = parser.ReadArgumentName(["strength", "key"], problem, example) == "key";
        var variable = isKey ? make(inner, null, parser.ReadColumnName()) : make(inner, ReadStrengths(parser.Text), null);
        return parser.Text.Next == ',' ? throw parser.Text.Refusal(problem) : variable;
    }
}
