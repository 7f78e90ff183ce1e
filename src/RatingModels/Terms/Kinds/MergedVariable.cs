namespace RatingModels;

/// <summary><c>merge(region, north = [R11, R22])</c>: a factor with some of its levels joined into named groups.</summary>
internal sealed class MergedVariable(Variable inner, IReadOnlyList<(string Name, IReadOnlyList<string> Levels)> groups) : StatedFactor(
    inner.Rule with { Groups = groups.SelectMany(group => group.Levels, (group, level) => (level, group.Name)).ToDictionary() })
{
    public static TermKind Kind { get; } = new("merge", parser => [Read(parser, parser.Text)]);

    public override Variable Unmerged { get; } = inner.IsPlain ? new FactorVariable(inner.Source) : inner;

    public override string Text => field ??= $"merge({(Rule.HasOrder ? Unmerged.Text : Source.Text)}, "
        + $"{string.Join(", ", groups.Select(group => $"{Spell(group.Name)} = {List(group.Levels)}"))})";

    private static MergedVariable Read(VariableParser parser, FormulaText text)
    {
        const string Example = "Write it as merge(region, north = [R11, R22], south = [R82, R93]).";
        var start = text.Position;
        if (parser.ReadVariables() is not [var inner] || !inner.Equals(inner.Unmerged))
            throw text.Refusal($"merge joins the levels of a column or of band(). {Example}", start);
        var groups = new List<(string, IReadOnlyList<string>)>();
        var taken = new HashSet<string>();
        text.Expect(',', Example);
        do
        {
            var name = text.TakeLabel();
            text.Expect('=', Example);
            groups.Add((name, parser.ReadLevels(taken, "is in a group already", Example)));
        }
        while (text.Take(','));
        return new(inner, groups);
    }
}
