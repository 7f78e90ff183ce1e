namespace RatingModels;

/// <summary><c>band(x, 21, 26)</c>: each edge opens a band. With <c>missing = level</c> the blanks are a further level.</summary>
internal sealed class BandVariable(Expression source, Bands bands, bool takesBlanks = false)
    : StatedFactor(new(source) { Bands = bands, TakesBlanks = takesBlanks })
{
    public static TermKind Kind { get; } = new("band", parser => [Read(parser, parser.Text)]);

    public override string Text => $"band({Source.Text}, {List(Rule.Bands!.Edges)}{(Rule.TakesBlanks ? ", missing = level" : "")})";

    public override Variable Unmerged => this;

    private static BandVariable Read(VariableParser parser, FormulaText text)
    {
        const string Example = "Write it as band(age, 21, 26, missing = level).";
        var source = parser.ReadExpression();
        var bands = new Bands(parser.ReadRising("band(age, 21, 26)", until: "missing"));
        if (!text.Take(','))
            return new(source, bands);
        parser.ReadArgumentName(["missing"], Example, Example);
        var start = text.Position;
        return text.TakeWhile(FormulaText.ContinuesName) == "level"
            ? new(source, bands, takesBlanks: true)
            : throw text.Refusal($"blanks can only be made a level of their own. {Example}", start);
    }
}
