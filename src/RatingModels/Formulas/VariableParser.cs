namespace RatingModels;

/// <summary>Reads a column's name and the functions that a formula may wrap round it.</summary>
internal sealed class VariableParser(FormulaText text)
{
    private const int MostEdges = 1_000, HighestDegree = 20, MostGroups = 100;
    private static readonly string[] Functions = ["factor", "band", "merge", "credible", "poly", "spline", "log", "cap", "offset"];
    private readonly Dictionary<string, int> positions = [];

    public int PositionOf(string column) => positions.GetValueOrDefault(column);

    public Expression? TryReadOffset() => TryCall("offset", ReadExpression);

    public Variable ReadVariable() =>
        TryCall<Variable>("factor", ReadFactor)
        ?? TryCall<Variable>("band", () => new BandVariable(ReadExpression(), new Bands(ReadRising("band(age, 21, 26)"))))
        ?? TryCall("merge", ReadMerge)
        ?? TryCall("credible", ReadCredible)
        ?? TryCall("poly", ReadPolynomial)
        ?? TryCall<Variable>("spline", () => new SplineVariable(ReadExpression(), ReadRising("spline(age, 25, 40, 60)")))
        ?? new PlainVariable(ReadExpression());

    public Expression ReadExpression() =>
        TryCall<Expression>("log", () => new Logarithm(ReadExpression())) ?? TryCall("cap", ReadCap) ?? ReadColumn();

    private FactorVariable ReadFactor()
    {
        const string Example = "Write it as factor(risk, levels = [low, medium, high]).";
        var source = ReadExpression();
        if (!text.Take(','))
            return new(source);
        var start = text.Position;
        if (text.TakeWhile(FormulaText.ContinuesName) != "levels")
            throw text.Refusal($"factor takes only a list of levels after its column. {Example}", start);
        var levels = ReadLevels([], "is listed already", Example);
        return levels.Exists(level => level is "" or Factor.Missing)
            ? throw text.Refusal($"a blank has no place in the order, and always comes last. Leave {Factor.Missing} out.", start)
            : new(source, levels);
    }

    // Reads "= [a, b]", none of which may have been taken.
    private List<string> ReadLevels(HashSet<string> taken, string repeated, string example)
    {
        var levels = new List<string>();
        text.Expect('=', example);
        text.Expect('[', example);
        do
        {
            var start = text.Position;
            levels.Add(text.TakeLabel());
            if (!taken.Add(levels[^1]))
                throw text.Refusal($"the level '{levels[^1]}' {repeated}. Name it once.", start);
        }
        while (text.Take(','));
        text.Expect(']', "A level with spaces or signs goes between quotes.");
        return levels;
    }

    private Variable ReadPolynomial()
    {
        var source = ReadExpression();
        var start = text.Position;
        return ReadRising("poly(age, 3)") is [>= 1 and <= HighestDegree and var degree] && double.IsInteger(degree)
            ? new PolynomialVariable(source, (int)degree)
            : throw text.Refusal(Invariant($"poly takes one degree, a whole number from 1 to {HighestDegree}."), start);
    }

    private Variable ReadCredible()
    {
        var start = text.Position;
        if (ReadVariable() is not PlainVariable { Source: ColumnValue column })
            throw text.Refusal("credible takes a column as it stands, as in credible(postcode).", start);
        start = text.Position;
        return !text.Take(',') ? new CredibleVariable(column, null)
            : text.TakeNumber() is >= 2 and <= MostGroups and var groups && double.IsInteger(groups) ? new(column, (int)groups)
            : throw text.Refusal(Invariant($"the number of rating groups is a whole number from 2 to {MostGroups}."), start);
    }

    private Variable ReadMerge()
    {
        const string Example = "Write it as merge(region, north = [R11, R22], south = [R82, R93]).";
        var start = text.Position;
        if (ReadVariable() is not ((PlainVariable or FactorVariable or BandVariable) and var inner))
            throw text.Refusal($"merge joins the levels of a column or of band(). {Example}", start);
        var (groups, taken) = (new List<(string, IReadOnlyList<string>)>(), new HashSet<string>());
        text.Expect(',', Example);
        do
            groups.Add((text.TakeLabel(), ReadLevels(taken, "is in a group already", Example)));
        while (text.Take(','));
        return new MergedVariable(inner, groups);
    }

    private Expression ReadCap()
    {
        var inner = ReadExpression();
        return ReadRising("cap(age, 80) or cap(age, 18, 80)") switch
        {
            [var highest] => new Capped(inner, double.NegativeInfinity, highest),
            [var lowest, var highest] => new Capped(inner, lowest, highest),
            _ => throw text.Refusal("cap takes a highest value, or a lowest and a highest."),
        };
    }

    private ColumnValue ReadColumn()
    {
        var start = text.Position;
        var name = text.TakeName();
        if (text.Next == '(')
        {
            throw text.Refusal(
                name == "offset" ? "an offset is added on its own, as in claims ~ cover + offset(log(x))."
                : Functions.Contains(name) ? $"{name}() makes a term of its own and cannot stand here. Give a column, log() or cap()."
                : $"there is no function '{name}'. {Names.Suggest(name, Functions)} The functions are: {Names.List(Functions, 12)}.",
                start);
        }

        positions.TryAdd(name, start);
        return new ColumnValue(name);
    }

    private double[] ReadRising(string example)
    {
        var numbers = new List<double>();
        text.Expect(',', $"Write it as {example}.");
        do
        {
            var start = text.Position;
            numbers.Add(text.TakeNumber() + 0.0);
            if (numbers is [.., var previous, var last] && last <= previous)
                throw text.Refusal(Invariant($"{last} follows {previous}. Give the numbers in rising order, each once."), start);
            if (numbers.Count > MostEdges)
                throw text.Refusal(Invariant($"more than {MostEdges:N0} numbers are given, which is the limit. Give fewer."), start);
        }
        while (text.Take(','));
        return [.. numbers];
    }

    private T? TryCall<T>(string function, Func<T> readArguments)
        where T : class
    {
        var start = text.Position;
        if (text.TakeWhile(FormulaText.ContinuesName) != function || !text.Take('('))
        {
            text.Position = start;
            return null;
        }

        var result = readArguments();
        text.Expect(')', $"It closes {function}(. A name with spaces or signs goes between backticks.");
        return result;
    }
}
