namespace RatingModels;

/// <summary><c>band(x, 21, 26)</c>: each edge opens a band.</summary>
internal sealed class BandVariable(Expression source, Bands bands) : StatedFactor(new(source) { Bands = bands })
{
    public static TermKind Kind { get; } =
        new("band", parser => [new BandVariable(parser.ReadExpression(), new Bands(parser.ReadRising("band(age, 21, 26)")))]);

    public override string Text => $"band({Source.Text}, {List(Rule.Bands!.Edges)})";

    public override Variable Unmerged => this;
}
