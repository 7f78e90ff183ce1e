namespace RatingModels;

/// <summary>Reads a column's name and the functions that a formula may wrap round it.</summary>
internal sealed class VariableParser(FormulaText text)
{
    private const int MostEdges = 1_000;
    private readonly Dictionary<string, int> positions = [];

    public FormulaText Text => text;

    private static string[] Functions => [.. TermKind.All.Select(kind => kind.Function), "log", "cap", "offset"];

    public int PositionOf(string column) => positions.GetValueOrDefault(column);

    public Expression? TryReadOffset() => TryCall("offset", ReadExpression);

    /// <summary>The variables of one call, or else a plain one.</summary>
    public Variable[] ReadVariables() =>
        TermKind.All.Select(kind => TryCall(kind.Function, () => kind.Read(this))).FirstOrDefault(variables => variables is not null)
        ?? [new PlainVariable(ReadExpression())];

    public Expression ReadExpression() =>
        TryCall<Expression>("log", () => new Logarithm(ReadExpression())) ?? TryCall("cap", ReadCap) ?? ReadColumn();

    /// <summary>Reads a name, and keeps its place for the refusal of a column that is not there.</summary>
    public ColumnValue ReadColumnName()
    {
        var start = text.Position;
        var name = text.TakeName();
        positions.TryAdd(name, start);
        return new ColumnValue(name);
    }

    /// <summary>Reads <c>name =</c>, and gives the name. One that is not known is refused with the problem.</summary>
    public string ReadArgumentName(string[] known, string problem, string example)
    {
        var start = text.Position;
        var name = text.TakeWhile(FormulaText.ContinuesName);
        if (!known.Contains(name))
            throw text.Refusal(problem, start);
        text.Expect('=', example);
        return name;
    }

    /// <summary>Reads <c>[a, b]</c>, none of which may have been taken.</summary>
    public List<string> ReadLevels(HashSet<string> taken, string repeated, string example)
    {
        var levels = new List<string>();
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

    /// <summary>Reads numbers that each follow a comma, as far as the argument named <paramref name="until"/>.</summary>
    public double[] ReadRising(string example, string? until = null)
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
        while (!IsAtArgument(until) && text.Take(','));
        return [.. numbers];
    }

    private bool IsAtArgument(string? name)
    {
        var start = text.Position;
        var isAt = text.Take(',') && text.TakeWhile(FormulaText.ContinuesName) == name;
        text.Position = start;
        return isAt;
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
        var column = ReadColumnName();
        var name = column.Name;
        if (text.Next == '(')
        {
            throw text.Refusal(
                name == "offset" ? "an offset is added on its own, as in claims ~ cover + offset(log(x))."
                : Functions.Contains(name) ? $"{name}() makes a term of its own and cannot stand here. Give a column, log() or cap()."
                : $"there is no function '{name}'. {Names.Suggest(name, Functions)} The functions are: {Names.List(Functions, 12)}.",
                start);
        }

        return column;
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
