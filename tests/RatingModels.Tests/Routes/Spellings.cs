namespace RatingModels.Tests;

[Flags]
internal enum Route
{
    None = 0,
    Quote = 1,
    Score = 2,

    /// <summary>The workbook and the report's calculator.</summary>
    Form = 4,
    StandardSql = 8,
    EngineSql = 16,
    Sql = StandardSql | EngineSql,
    Library = Quote | Score,
    Typed = Library | Sql,
    All = Typed | Form,
}

internal enum ColumnKind
{
    Text,
    Whole,
    Single,
    Double,
    Decimal,
    Money,
    Boolean,
}

/// <summary>A way to write a value, and what the rule in the manual makes of it.</summary>
/// <param name="Text">As a file or a cast to the column's type takes it; null for NULL.</param>
/// <param name="Level">Its level; <see cref="Spellings.Unseen"/>; or null if no route may price it.</param>
/// <param name="Sure">The routes that must price it, if it has a price. The others may give none.</param>
internal sealed record Spelling(string? Text, string? Level, Route Sure = Route.Typed);

/// <summary>A factor's levels, and the spellings that a column of each kind can hold. The first of a kind is plain.</summary>
internal sealed record Question(string Name, string[] Levels, Dictionary<ColumnKind, Spelling[]> Spellings);

internal static class Spellings
{
    public const string Unseen = "Atlantis";

    private const string Low = "<1.4", Middle = "1.4 to <25", High = ">=1000";
    private const Route Patterns = Route.Library | Route.EngineSql;

    private static readonly string[] Regions = ["West", "North East", "Zürich", "Comp", "comp", "O'Hare", "A_", "(missing)"];

    public static readonly Question Region = new("region", Regions, new()
    {
        [ColumnKind.Text] =
        [
            Plain("West"), Plain("North East"), Plain("Zürich"), Plain("Comp"), Plain("comp"), Plain("O'Hare"), Plain("A_"),
            new("WEST", "West"), new(" west  ", "West"), new("West\t", "West", Patterns), new("\u00a0West", "West", Patterns),
            new("West\u200b", "West", Route.Library), new("north_east", "North East"), new("North  East", "North East"),
            new("North     East", "North East", Patterns), new("ZÜRICH", "Zürich"), new("zürich", "Zürich"),
            new("Zu\u0308rich", "Zürich", Route.Library), new(" comp", "comp"), new("o'hare", "O'Hare"), new("a_", "A_", Route.Library),
            new("", "(missing)"), new("  ", "(missing)"), new(null, "(missing)"), new("COMP", null), new("NaN", null),
            new(Unseen, Unseen), new("Zurich", Unseen), new("Córdoba", Unseen), new("Münster", Unseen, Patterns), new("W%", Unseen),
            new("東京", Unseen, Route.Library),
        ],
    });

    public static readonly Question Zone = new("zone", ["3", "0", "1.5", "01234", "1000000"], new()
    {
        [ColumnKind.Text] =
        [
            Plain("3"), Plain("01234"), Plain("1.5"), new("3.0", "3"), new(" 3.00", "3"), new("0.0", "0"), new("1.50", "1.5"),
            new("+3", "3", Route.Library), new("1,5", "1.5", Route.Library), new("-0", "0", Route.Library), new("3.000", "3", Route.Sql),
            new("1e+06", "1000000", Route.Library), new("false", null), new("03", Unseen), new("1234", Unseen), new("1234.0", Unseen),
            new("30", Unseen), new("4.0", Unseen), new("04321", Unseen), new("F", Unseen), new("", Unseen),
        ],
        [ColumnKind.Whole] = [Plain("3"), Plain("0"), Plain("1000000"), new("1234", Unseen), new("-3", Unseen), new(null, Unseen)],
        [ColumnKind.Single] = [new("3.0", "3"), Plain("1.5"), new("1000000", "1000000", Route.Library), new("2.5", Unseen)],
        [ColumnKind.Double] = [new("3.0", "3"), new("0.0", "0"), Plain("1.5"), Plain("1000000"), new("1234", Unseen), new("30", Unseen)],
        [ColumnKind.Decimal] =
            [Plain("3"), new("3.000", "3", Route.Sql), new("1.500", "1.5", Route.Sql), new("0.000", "0"), new("7", Unseen)],
        [ColumnKind.Money] = [new("3.00", "3"), new("1.50", "1.5"), new("1000000.00", "1000000"), new("7.00", Unseen), new(null, Unseen)],
    });

    public static readonly Question Garaged = new("garaged", ["FALSE", "TRUE"], new()
    {
        [ColumnKind.Text] =
        [
            Plain("TRUE"), Plain("FALSE"), new("true", "TRUE"), new("t", "TRUE"), new("1", "TRUE"), new("1.0", "TRUE"),
            new("False", "FALSE"), new("f", "FALSE"), new("0", "FALSE"), new("maybe", Unseen),
        ],
        [ColumnKind.Whole] = [new("1", "TRUE"), new("0", "FALSE"), new("2", Unseen)],
        [ColumnKind.Boolean] = [new("true", "TRUE"), new("false", "FALSE"), new(null, Unseen)],
    });

    /// <summary>Banded at 1.4, 25 and 1,000, with no business from 25 to 1,000.</summary>
    public static readonly Question Worth = new("worth", [Low, Middle, High], new()
    {
        [ColumnKind.Text] =
        [
            .. Amounts(), new(" 1.40 ", Middle), new("002", Middle), new("1.4e+03", High), new("+2", Middle, Route.Library),
            new(".5", Low, Patterns), new("1e3", High, Patterns), new("£1,200.50", High, Route.Score), new("5O", null), new("1.2.3", null),
            new("--5", null), new("1-2", null), new("1e+999", null), Missing(""), Missing("NaN"), Missing("Infinity"), Missing("unknown"),
        ],
        [ColumnKind.Whole] = [Number("2", Middle), Number("1", Low), Number("1000", High), Number("25", Unseen), Missing(null)],
        [ColumnKind.Single] = [.. Amounts(), Number("1.3999999", Low), Number("3000000", High), Missing("NaN"), Missing("Infinity")],
        [ColumnKind.Double] =
            [.. Amounts(), Number("1.3999999999999997", Low) with { Sure = Route.Typed }, Missing("NaN"), Missing("-Infinity")],
        [ColumnKind.Decimal] = Amounts(),
        [ColumnKind.Money] = Amounts(),
    });

    /// <summary>Held between 4 and 7.</summary>
    public static readonly Question Power = new("power", ["4", "5", "7"], new()
    {
        [ColumnKind.Text] = [Plain("5"), Number("5.0", "5"), Number("05", "5"), Number("-1", "4"), Number("6", Unseen), Missing("five")],
        [ColumnKind.Double] = [Plain("5"), Number("99", "7"), Number("5.5", Unseen), Missing("Infinity"), Missing("NaN"), Missing(null)],
    });

    public static readonly Question[] Questions = [Region, Zone, Garaged, Worth, Power];

    /// <summary>Whether a value is a missing number, which only a fallback that is asked for may price.</summary>
    public static bool IsMissingNumber(this Spelling spelling) => spelling is { Level: Unseen, Sure: Route.None };

    private static Spelling Plain(string level) => new(level, level, Route.All);

    private static Spelling Number(string text, string level) => new(text, level, Route.All);

    private static Spelling Missing(string? text) => new(text, Unseen, Route.None);

    private static Spelling[] Amounts() =>
    [
        Number("1.4", Middle), Number("1.39", Low), Number("-5", Low), Number("24.99", Middle), Number("25", Unseen), Number("1000", High),
        Number("1200.5", High), Missing(null),
    ];
}
