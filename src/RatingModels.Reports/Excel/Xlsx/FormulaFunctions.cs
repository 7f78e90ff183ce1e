namespace RatingModels.Reports;

/// <summary>The operators and functions that the quote sheets use, on the values of <see cref="FormulaValues"/>.</summary>
internal static class FormulaFunctions
{
    private const double Error = double.NaN;

    public static object Operate(string sign, object? left, object? right) => IsError(left) || IsError(right) ? Error : sign switch
    {
        "&" => Text(left) + Text(right),
        "+" => Number(left) + Number(right),
        "-" => Number(left) - Number(right),
        "*" => Number(left) * Number(right),
        "/" => Number(left) / Number(right),
        "^" => Math.Pow(Number(left), Number(right)),
        "=" => Compare(left, right) == 0,
        "<" => Compare(left, right) < 0,
        ">" => Compare(left, right) > 0,
        "<=" => Compare(left, right) <= 0,
        ">=" => Compare(left, right) >= 0,
        _ => throw new InvalidOperationException($"The operator {sign} is not known."),
    };

    public static object? Call(string name, List<object?> arguments) => name switch
    {
        "IF" => arguments[0] is bool isTrue ? arguments[isTrue ? 1 : 2] : Error,
        "IFERROR" => arguments[IsError(arguments[0]) ? 1 : 0],
        "ISBLANK" => arguments[0] is null,
        "ISNUMBER" => IsNumber(arguments[0]),
        "COUNT" => (double)Flatten(arguments).Count(IsNumber),
        "COUNTA" => (double)Flatten(arguments).Count(value => value is not null),
        _ when arguments.Exists(IsError) => Error,
        "AND" => !arguments.Contains(false),
        "OR" => arguments.Contains(true),
        "EXACT" => Text(arguments[0]) == Text(arguments[1]),
        "SUM" => Numbers(arguments).Sum(),
        "MIN" => Numbers(arguments).DefaultIfEmpty().Aggregate(Math.Min),
        "MAX" => Numbers(arguments).DefaultIfEmpty().Aggregate(Math.Max),
        "INT" => Math.Floor(Number(arguments[0])),
        "ROUND" => Math.Round(Number(arguments[0]), Whole(arguments[1]), MidpointRounding.AwayFromZero),
        "INDEX" => ((CellRange)arguments[0]!).At(Whole(arguments[1]), arguments.Count > 2 ? Whole(arguments[2]) : 1),
        "MATCH" => Match(Number(arguments[0]), (CellRange)arguments[1]!, isExact: Whole(arguments[2]) == 0),
        _ => throw new InvalidOperationException($"The function {name} is not known."),
    };

    private static bool IsError(object? value) => value is double number && !double.IsFinite(number);

    private static bool IsNumber(object? value) => value is double number && double.IsFinite(number);

    private static double Number(object? value) => value is null ? 0 : value as double? ?? Error;

    private static int Whole(object? value) => (int)Number(value);

    private static string Text(object? value) => value is double number ? XlsxText.Number(number) : value as string ?? "";

    // A blank is 0 beside a number and empty beside text, and any text is above every number.
    private static int Compare(object? left, object? right) => left is not string && right is not string
        ? Number(left).CompareTo(Number(right))
        : left is double ? -1
        : right is double ? 1
        : string.Compare(Text(left), Text(right), StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<object?> Flatten(List<object?> arguments) =>
        arguments.SelectMany(argument => argument is CellRange range ? range.All() : [argument]);

    private static IEnumerable<double> Numbers(List<object?> arguments) => Flatten(arguments).OfType<double>();

    // The place of the first that equals the number, or else, in a rising list, of the last that is not above it.
    private static double Match(double wanted, CellRange range, bool isExact)
    {
        var listed = range.All().ToList();
        var index = isExact
            ? listed.FindIndex(value => value is double number && number == wanted)
            : listed.FindLastIndex(value => value is double number && number <= wanted);
        return index < 0 ? Error : index + 1;
    }
}
