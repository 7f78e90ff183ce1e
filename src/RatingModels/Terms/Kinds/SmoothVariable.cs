namespace RatingModels;

/// <summary>
/// <c>smooth(x, order = 2, strength = 100)</c>: Whittaker-Henderson graduation, which penalises the squared differences between
/// neighbouring levels. Order 0 draws them to their centre instead. A bare number has first and second differences together.
/// </summary>
internal sealed class SmoothVariable(Variable inner, int? order, IReadOnlyList<double>? strengths) : PenalisedFactor(inner, strengths)
{
    private const int HighestOrder = 4;
    private const string Example = "Write it as smooth(age), smooth(age, power) or smooth(band(age, 25, 35), order = 2, strength = 100).";
    private const string StrayArgument = $"smooth takes a strength and, for one column, an order, each once. {Example}";

    public static TermKind Kind { get; } = new("smooth", parser => Read(parser, parser.Text));

    public int? Order => order;

    public override string Text => field ??= Invariant($"smooth({Inner.Text}{(order is null ? "" : ", order = ")}{order}{StrengthText})");

    public override Roughness RoughnessOf(IReadOnlyList<Predictor> predictors)
    {
        var factor = (FactorPredictor)predictors[0];
        if (order == 0)
            return WithStrengths(Roughness.Deviations(factor.Width));
        var chain = Chain(factor);
        var isOfNumbers = Inner.IsPlain && factor.Placement.Rule.Bands is not null;
        int[] orders = order is { } given ? [given] : chain.Count < 3 ? [1] : isOfNumbers ? [1, 2] : [2];
        if (orders[^1] >= chain.Count)
        {
            throw new RefusalException(Invariant($"{Text} needs {orders[^1] + 1} levels in order, and '{Column}' has {chain.Count}. ")
                + "Give a lower order, or take the term out.")
            { Column = Column };
        }
        return WithStrengths([.. orders.Select(each => Roughness.Differences(chain, each))]);
    }

    protected override bool HasCentre(LevelRule rule) => order == 0;

    private static Variable[] Read(VariableParser parser, FormulaText text)
    {
        var first = ReadInner(parser, "smooth");
        var second = default(Variable);
        var order = default(int?);
        var strengths = default(double[]);
        while (text.Take(','))
        {
            if (second is null && order is null && strengths is null && !text.IsAtNamedArgument())
            {
                second = ReadSecond(parser, first);
                continue;
            }
            List<string> allowed = strengths is null ? ["strength"] : [];
            if (order is null && second is null)
                allowed.Add("order");
            if (parser.ReadArgumentName([.. allowed], StrayArgument, Example) == "order")
                order = ReadOrder(text);
            else
                strengths = ReadStrengths(text);
        }
        return second is null ? [new SmoothVariable(first, order, strengths)] : GridSide.Of(first, second, strengths);
    }

    private static Variable ReadSecond(VariableParser parser, Variable first)
    {
        var start = parser.Text.Position;
        if (char.IsAsciiDigit(parser.Text.Next))
            throw parser.Text.Refusal($"this number needs a name. {Example}", start);
        var second = ReadInner(parser, "smooth");
        return Names.Match(second.Column, first.Column)
            ? throw parser.Text.Refusal($"a two-way table needs two columns, and '{first.Column}' stands twice. Name another.", start)
            : second;
    }

    private static int ReadOrder(FormulaText text)
    {
        var start = text.Position;
        return text.TakeNumber() is >= 0 and <= HighestOrder and var order && double.IsInteger(order)
            ? (int)order
            : throw text.Refusal(Invariant($"the order of the differences is a whole number from 0 to {HighestOrder}."), start);
    }
}
