namespace RatingModels;

/// <summary><c>factor(x)</c>: a level for each value. <c>factor(x, levels = [low, high])</c> states their order.</summary>
internal sealed class FactorVariable(Expression source, IReadOnlyList<string>? levels = null) : StatedFactor(new(source) { Order = levels })
{
    public static TermKind Kind { get; } = new("factor", parser => [Read(parser, parser.Text)]);

    public override string Text =>
        field ??= Rule.Order is null ? $"factor({Source.Text})" : $"factor({Source.Text}, levels = {List(Rule.Order)})";

    public override Variable Unmerged => this;

    private static FactorVariable Read(VariableParser parser, FormulaText text)
    {
        const string Example = "Write it as factor(risk, levels = [low, medium, high]).";
        var source = parser.ReadExpression();
        if (!text.Take(','))
            return new(source);
        var start = text.Position;
        parser.ReadArgumentName(["levels"], $"factor takes only a list of levels after its column. {Example}", Example);
        var levels = parser.ReadLevels([], "is listed already", Example);
        return levels.Exists(level => level is "" or Factor.Missing)
            ? throw text.Refusal($"a blank has no place in the order, and always comes last. Leave {Factor.Missing} out.", start)
            : new(source, levels);
    }
}
