using System.Globalization;

namespace RatingModels.Reports;

/// <summary>Reads one of our own formulas, which have no spaces between their parts, and works it out as it goes.</summary>
internal sealed class FormulaReader(string formula, Worksheet sheet, FormulaValues values)
{
    // From the loosest to the tightest.
    private static readonly string[][] Operators = [["<=", ">=", "<", ">", "="], ["&"], ["+", "-"], ["*", "/"], ["^"]];
    private int at;

    public object? Value()
    {
        var value = Expression(0);
        return at == formula.Length ? value : throw Unreadable();
    }

    private object? Expression(int tightness)
    {
        if (tightness == Operators.Length)
            return Operand();
        var value = Expression(tightness + 1);
        while (Array.Find(Operators[tightness], Take) is { } sign)
            value = FormulaFunctions.Operate(sign, value, Expression(tightness + 1));
        return value;
    }

    private object? Operand()
    {
        if (Take("-"))
            return FormulaFunctions.Operate("-", 0.0, Operand());
        if (Take("("))
            return Arguments().Single();
        if (Take("\""))
            return Until('"');
        if (Take("'"))
            return Until('\'') is var name && Take("!") ? Reference(values.Book[name], Word()) : throw Unreadable();
        if (char.IsAsciiDigit(formula[at]))
            return Number();
        var word = Word();
        return Take("(") ? FormulaFunctions.Call(word, Arguments())
            : Take("!") ? Reference(values.Book[word], Word())
            : word is "TRUE" or "FALSE" ? word == "TRUE"
            : Reference(sheet, word);
    }

    private List<object?> Arguments()
    {
        List<object?> arguments = [Expression(0)];
        while (Take(","))
            arguments.Add(Expression(0));
        return Take(")") ? arguments : throw Unreadable();
    }

    private double Number()
    {
        var digits = Word();
        if (digits.EndsWith('E'))
            digits += formula[at++] + Word();
        return double.Parse(digits, CultureInfo.InvariantCulture);
    }

    // A range of whole columns has no rows in its address.
    private object? Reference(Worksheet owner, string first)
    {
        if (!Take(":"))
            return values.Of(owner, owner.Find(RowOf(first), ColumnOf(first)));
        var last = Word();
        var bottom = RowOf(last) is > 0 and var row ? row : owner.Rows.Count;
        return new CellRange(values, owner, Math.Max(1, RowOf(first)), ColumnOf(first), bottom, ColumnOf(last));
    }

    private static int RowOf(string address) => address.Where(char.IsAsciiDigit).Aggregate(0, (row, digit) => 10 * row + digit - '0');

    private static int ColumnOf(string address) =>
        address.Where(char.IsAsciiLetter).Aggregate(0, (column, letter) => 26 * column + letter - 'A' + 1);

    private string Word()
    {
        var start = at;
        while (at < formula.Length && (char.IsAsciiLetterOrDigit(formula[at]) || formula[at] is '$' or '.'))
            at++;
        return at > start ? formula[start..at] : throw Unreadable();
    }

    private string Until(char quote)
    {
        var text = formula[at..formula.IndexOf(quote, at)];
        at += text.Length + 1;
        return text;
    }

    private bool Take(string token)
    {
        var isNext = formula.AsSpan(at).StartsWith(token, StringComparison.Ordinal);
        at += isNext ? token.Length : 0;
        return isNext;
    }

    private InvalidOperationException Unreadable() => new(Invariant($"The formula {formula} cannot be read at letter {at + 1}."));
}
