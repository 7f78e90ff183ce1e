using System.Globalization;

namespace RatingModels;

/// <summary>Works out an expression on a table's rows. A blank is NaN or empty text, and a condition is 1, 0 or blank.</summary>
internal sealed class Evaluator(RowExpression whole, Dataset data, DateOrder order, List<Warning>? warnings)
{
    private static readonly string[] Usages =
    [
        "if(condition, a, b)", "blank(a)", "age(from, to)", "days(from, to)", "year(date)", "month(date)", "date(date)", "min(a, b)",
        "max(a, b)", "abs(a)", "floor(a)", "round(a)", "log(a)", "exp(a)", "left(text, count)", "upper(text)", "join(a, b)",
    ];

    private readonly Dictionary<string, double[]> dates = [];

    private enum Kind
    {
        Number,
        Text,
        Date,
        Condition,
    }

    /// <summary>Whether a span from or to a placeholder date is blank. A filter takes dates as they are, to test for one.</summary>
    public bool HeedsPlaceholders { get; init; }

    /// <summary>The rows on which a figure came from a date that may be a placeholder.</summary>
    public HashSet<int> DoubtfulRows { get; } = [];

    public Column ToColumn(string name, Syntax syntax) => syntax.Operation == "column"
        ? data[syntax.Spelling].Select([.. Enumerable.Range(0, data.RowCount)], name)
        : KindOf(syntax) is Kind.Text or Kind.Date ? Column.OfText(name, Enumerable.Range(0, data.RowCount).Select(Text(syntax)))
        : new NumberColumn(name, RowArrays.Make(data.RowCount, Number(syntax)));

    public Func<int, double> Condition(Syntax syntax) => KindOf(syntax) == Kind.Condition
        ? Number(syntax)
        : throw whole.Refusal("a value stands where a condition should. Compare it with something, as in age >= 18.");

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static Func<int, double> Map(Func<int, double> first, Func<double, double> apply) =>
        Map(first, _ => 0, (value, _) => apply(value));

    private static Func<int, double> Map(Func<int, double> first, Func<int, double> second, Func<double, double, double> apply) =>
        row => (first(row), second(row)) is var (x, y) && !double.IsNaN(x + y) && apply(x, y) is var value && double.IsFinite(value)
            ? value
            : double.NaN;

    // One side alone can settle 'and' or 'or', whether or not the other is blank.
    private static Func<int, double> Settled(double by, Func<int, double> first, Func<int, double> second) =>
        row => first(row) is var x && x == by ? by : second(row) is var y && y == by ? by : double.IsNaN(x) ? x : y;

    private static Func<int, T> Choose<T>(Func<int, double> test, Func<int, T> yes, Func<int, T> no, T blank) =>
        row => test(row) switch { 1 => yes(row), 0 => no(row), _ => blank };

    private static DateOnly? Literal(Syntax syntax) => syntax.Operation == "text" ? DateColumn.Parse(syntax.Spelling, "yyyy-M-d") : null;

    private Kind KindOf(Syntax syntax) => syntax.Operation switch
    {
        "column" => data[syntax.Spelling].IsNumeric ? Kind.Number : Kind.Text,
        "text" => Literal(syntax) is null ? Kind.Text : Kind.Date,
        "left()" or "upper()" or "join()" => Kind.Text,
        "date()" => Kind.Date,
        "if()" when syntax.Parts is [_, var yes, var no] => (Kind)Math.Max((int)KindOf(yes), (int)KindOf(no)),
        "or" or "and" or "not" or "in" or "blank()" or ['=' or '!' or '<' or '>', ..] => Kind.Condition,
        _ => Kind.Number,
    };

    private Func<int, double> Number(Syntax syntax) => (syntax.Operation, syntax.Parts) switch
    {
        ("number", _) when double.TryParse(syntax.Spelling, CultureInfo.InvariantCulture, out var number) => _ => number,
        ("column", _) => Numbers(syntax.Spelling),
        ("+", [var a, var b]) => Map(Number(a), Number(b), (x, y) => x + y),
        ("-", [var a, var b]) => Map(Number(a), Number(b), (x, y) => x - y),
        ("*", [var a, var b]) => Map(Number(a), Number(b), (x, y) => x * y),
        ("/", [var a, var b]) => Map(Number(a), Number(b), (x, y) => x / y),
        ("negative", [var a]) => Map(Number(a), x => -x),
        ("or" or "and", [var a, var b]) => Settled(Truth(syntax.Operation == "or"), Condition(a), Condition(b)),
        ("not", [var a]) => Map(Condition(a), x => 1 - x),
        ("in", [var a, .. var items]) when KindOf(a) != Kind.Condition && a.Parts.All(part => part.Parts.Length == 0) =>
            items.Select(item => Compare("=", a, item)).Aggregate((first, second) => Settled(1, first, second)),
        ("in", _) => throw whole.Refusal("'in' takes a column and a list of values. Write it as area in ('A', 'B')."),
        (['=' or '!' or '<' or '>', ..], [var a, var b]) => Compare(syntax.Operation, a, b),
        ("if()", [var test, var a, var b]) => Choose(Condition(test), Number(a), Number(b), double.NaN),
        ("blank()", [var a]) when Text(a) is var text => row => Truth(Blanks.IsBlank(text(row))),
        ("age()", [var a, var b]) =>
            Map(KnownDay(a), KnownDay(b), (from, to) => from > to ? double.NaN : DateColumn.WholeYears((int)from, (int)to)),
        ("days()", [var a, var b]) => Map(KnownDay(a), KnownDay(b), (from, to) => to - from),
        ("year()", [var a]) => Map(Watched(a, Day(a)), day => DateOnly.FromDayNumber((int)day).Year),
        ("month()", [var a]) => Map(Day(a), day => DateOnly.FromDayNumber((int)day).Month),
        ("min()", [var a, var b]) => Map(Number(a), Number(b), Math.Min),
        ("max()", [var a, var b]) => Map(Number(a), Number(b), Math.Max),
        ("abs()", [var a]) => Map(Number(a), Math.Abs),
        ("floor()", [var a]) => Map(Number(a), Math.Floor),
        ("round()", [var a]) => Map(Number(a), x => Math.Round(x, MidpointRounding.AwayFromZero)),
        ("log()", [var a]) => Map(Number(a), x => Math.Log(x)),
        ("exp()", [var a]) => Map(Number(a), Math.Exp),
        _ => throw Misuse(syntax, "a number"),
    };

    private Func<int, string> Text(Syntax syntax) => (syntax.Operation, syntax.Parts) switch
    {
        ("text" or "number", _) => _ => syntax.Spelling,
        ("column", _) => data[syntax.Spelling].Text,
        _ when KindOf(syntax) == Kind.Date && Day(syntax) is var day => row => DateColumn.Show(day(row)),
        ("if()", [var test, var a, var b]) => Choose(Condition(test), Text(a), Text(b), ""),
        ("upper()", [var a]) when Text(a) is var text => row => text(row).ToUpperInvariant(),
        ("join()", [var a, var b]) when (Text(a), Text(b)) is var (first, second) => row => first(row) + second(row),
        ("left()", [var a, var b]) when (Text(a), Number(b)) is var (text, count) =>
            row => text(row) is var all && count(row) is >= 0 and var most ? all[..(int)Math.Min(most, all.Length)] : "",
        _ when Number(syntax) is var number => row => number(row) is var x && double.IsNaN(x) ? "" : Invariant($"{x + 0.0}"),
        _ => throw Misuse(syntax, "text"),
    };

    private Func<int, double> Day(Syntax syntax) => (syntax.Operation, syntax.Parts) switch
    {
        ("text", _) when Literal(syntax) is { } date => _ => date.DayNumber,
        ("column", _) when Days(syntax.Spelling) is var days => row => days[row],
        ("date()", [var a]) => Day(a),
        ("if()", [var test, var a, var b]) => Choose(Condition(test), Day(a), Day(b), double.NaN),
        _ => throw Misuse(syntax, "a date, such as '2024-03-31',"),
    };

    private Func<int, double> KnownDay(Syntax syntax)
    {
        var day = Day(syntax);
        return !HeedsPlaceholders || syntax.Operation == "text" ? day : Watched(syntax,
            row => day(row) is var given && !PlaceholderDates.IsEarly(given) && !PlaceholderDates.IsLate(given) ? given : double.NaN);
    }

    // The same days, with a note of each row on which one that is read may be a placeholder.
    private Func<int, double> Watched(Syntax syntax, Func<int, double> day)
    {
        if (!HeedsPlaceholders || syntax.Operation == "text")
            return day;
        var crowded = PlaceholderDates.Crowded(RowArrays.Make(data.RowCount, Day(syntax)));
        return row =>
        {
            var given = day(row);
            if (PlaceholderDates.IsEarly(given) || crowded.Contains(given))
                DoubtfulRows.Add(row);
            return given;
        };
    }

    private double[] Days(string column) =>
        dates[column] = dates.GetValueOrDefault(column) ?? DateColumn.Days(data, column, order, mayBeBirths: true, warnings);

    private Func<int, double> Numbers(string name)
    {
        var column = data[name];
        var values = column.Numbers();
        return row => !double.IsNaN(values[row]) || column.IsBlank(row) ? values[row] : throw data.Refusal(
            row, name, $"is not a number, which \"{whole.Text}\" needs. Correct it; for dates, use date(), days() or age().");
    }

    private Func<int, double> Compare(string operation, Syntax a, Syntax b)
    {
        Func<double, double, double> holds = operation switch
        {
            "<" => (x, y) => Truth(x < y),
            "<=" => (x, y) => Truth(x <= y),
            ">" => (x, y) => Truth(x > y),
            ">=" => (x, y) => Truth(x >= y),
            "!=" or "<>" => (x, y) => Truth(x != y),
            _ => (x, y) => Truth(x == y),
        };
        Kind[] kinds = [KindOf(a), KindOf(b)];
        if (kinds.Contains(Kind.Date))
            return Map(Day(a), Day(b), holds);
        if (!kinds.Contains(Kind.Text) || operation is "<" or "<=" or ">" or ">=")
            return Map(Number(a), Number(b), holds);
        var first = Text(a);
        var second = Text(b);
        return row => holds(Truth(string.Equals(first(row), second(row), StringComparison.OrdinalIgnoreCase)), 1);
    }

    private RefusalException Misuse(Syntax syntax, string wanted) => whole.Refusal(syntax.Operation is [.. var name, '(', ')']
        ? Array.Find(Usages, usage => usage.StartsWith(name + "(", StringComparison.Ordinal)) is not { } known
            ? $"there is no function '{name}'. Choose from: {string.Join(", ", Usages.Select(usage => usage.Split('(')[0]))}."
            : known.Split(',').Length == syntax.Parts.Length ? $"{name}() stands where {wanted} should." : $"write {name}() as {known}."
        : $"{(syntax.Parts.Length == 0 ? $"'{syntax.Spelling}'" : "arithmetic")} stands where {wanted} should. Correct it.");
}
