using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>A piece of an expression: a <c>column</c>, <c>number</c> or <c>text</c> and its spelling, or an operation on others.</summary>
internal sealed record Syntax(string Operation, string Spelling, params Syntax[] Parts);

/// <summary>A formula for each row's value. It has no loops and a bounded size, so its cost is in proportion to the rows.</summary>
internal sealed partial class RowExpression
{
    private const int MostCharacters = 2000, MostDepth = 30, NotLevel = 2, SignLevel = 6;

    private static readonly string[][] Levels =
        [["or"], ["and"], [], ["=", "==", "!=", "<>", "<", "<=", ">", ">=", "in"], ["+", "-"], ["*", "/"], []];

    private readonly Queue<string> tokens;
    private readonly List<string> columns = [];
    private readonly Syntax root;
    private int depth;

    private RowExpression(string text)
    {
        Text = text.Trim();
        if (text.Length > MostCharacters)
            throw Refusal(Invariant($"it has over {MostCharacters:N0} characters. Use a look-up table, or several derived columns."));
        tokens = new(Token.Matches(text).Select(match => match.Value));
        root = Read(0);
        if (tokens.Count > 0)
            throw Unexpected("an operator");
    }

    public string Text { get; }

    public IReadOnlyList<string> Columns => columns;

    /// <summary>Whether it takes any value as a date.</summary>
    public bool ReadsDates => HasDates(root);

    [GeneratedRegex("""([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[\p{L}_][\w.]*|'([^']|'')*'|"[^"]*"|`[^`]*`|[<>!=]=|<>|\S""")]
    private static partial Regex Token { get; }

    private string Next => tokens.TryPeek(out var token) ? token.ToLowerInvariant() : "";

    public static RowExpression Parse(string text) => new(text);

    public Column ToColumn(string name, Dataset data, DateOrder dates, Ledger? ledger = null)
    {
        var evaluator = new Evaluator(this, data, dates, ledger?.Warnings) { HeedsPlaceholders = true };
        var column = evaluator.ToColumn(name, root);
        ledger?.Remark(data, null, [.. evaluator.DoubtfulRows], "placeholder-dates", $"a '{name}' from a date that may be a placeholder",
            "A date such as 1900-01-01 or 1970-01-01 is used as it is. If it means 'not known', correct it or leave such rows out.");
        return column;
    }

    /// <summary>Whether each row meets this condition. A row for which that cannot be told is refused.</summary>
    public bool[] Test(Dataset data, DateOrder dates, Ledger? ledger = null)
    {
        var answers = RowArrays.Make(data.RowCount, new Evaluator(this, data, dates, ledger?.Warnings).Condition(root));
        if (Array.FindIndex(answers, double.IsNaN) is >= 0 and var row)
        {
            var blank = columns.Find(name => data[name].IsBlank(row)) ?? columns.FirstOrDefault() ?? data.Columns[0].Name;
            throw data.Refusal(row, blank, $"leaves \"{Text}\" with no answer. Say what to do with it, as in \"blank({blank}) or …\".");
        }

        return Array.ConvertAll(answers, answer => answer != 0);
    }

    public RefusalException Refusal(string problem) =>
        new($"In \"{(Text.Length > 80 ? Text[..80] + "…" : Text)}\", {problem}") { Value = Text };

    private static bool HasDates(Syntax syntax) => syntax.Operation is "age()" or "days()" or "year()" or "month()" or "date()"
        || (syntax.Operation == "text" && DateColumn.IsDate(syntax.Spelling)) || Array.Exists(syntax.Parts, HasDates);

    private Syntax Read(int level)
    {
        if (level is NotLevel or SignLevel && Take(level == NotLevel ? "not" : "-"))
            return new(level == NotLevel ? "not" : "negative", "", Nested(level));
        if (level == SignLevel)
            return Value();
        var left = Read(level + 1);
        while (Next is var operation && Levels[level].Contains(operation) && Take(operation))
            left = operation == "in" ? new("in", "", [left, .. Arguments()]) : new(operation, "", left, Read(level + 1));
        return left;
    }

    private Syntax Nested(int level)
    {
        if (++depth > MostDepth)
            throw Refusal(Invariant($"the nesting is over {MostDepth} deep. Use several derived columns."));
        var inner = Read(level);
        depth--;
        return inner;
    }

    private Syntax Value()
    {
        if (Next == "(")
            return Arguments() is [var only] ? only : throw Refusal("a list stands where one value should. Write it after 'in'.");
        if (!(Next is ['\'' or '"' or '`' or '.', _, ..] or ['_', ..] || (Next.Length > 0 && char.IsLetterOrDigit(Next[0]))))
            throw Unexpected("a column, a number or text in quotes");
        var token = tokens.Dequeue();
        if (token[0] is '\'' or '"')
            return new("text", token[1..^1].Replace("''", "'", StringComparison.Ordinal));
        if (char.IsAsciiDigit(token[0]) || token[0] == '.')
            return new("number", token);
        if (Next == "(")
            return new(token.ToLowerInvariant() + "()", "", Arguments());
        columns.Add(token.Trim('`'));
        return new("column", columns[^1]);
    }

    private Syntax[] Arguments()
    {
        List<Syntax> parts = [Take("(") ? Nested(0) : throw Unexpected("'('")];
        while (Take(","))
            parts.Add(Nested(0));
        return Take(")") ? [.. parts] : throw Unexpected("')'");
    }

    private bool Take(string token) => Next == token && tokens.TryDequeue(out _);

    private RefusalException Unexpected(string wanted) => Refusal(tokens.TryPeek(out var token)
        ? $"{token} stands where {wanted} should. Put text in 'quotes', and a column's name in `backticks` if it has spaces."
        : $"{wanted} is missing at the end. Add it.");
}
