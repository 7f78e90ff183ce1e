using System.Globalization;
using System.Text;

namespace RatingModels;

/// <summary>A place in a formula's text, from which names, numbers and signs are taken.</summary>
internal sealed class FormulaText(string text)
{
    // There is room to list the zone of every place that a term can hold.
    private const int Longest = 1_000_000, Deepest = 50;
    private int depth;

    /// <summary>Where the next word or sign starts.</summary>
    public int Position
    {
        get
        {
            while (field < text.Length && char.IsWhiteSpace(text[field]))
                field++;
            return field;
        }

        set;
    } = text.Length <= Longest
        ? 0
        : throw new RefusalException(Invariant($"The formula has {text.Length:N0} characters, and the limit is {Longest:N0}. Shorten it."));

    public bool AtEnd => Position >= text.Length;

    public char Next => AtEnd ? '\0' : text[Position];

    public static bool StartsName(char letter) => char.IsLetter(letter) || letter == '_';

    public static bool ContinuesName(char letter) =>
        char.IsLetterOrDigit(letter) || letter is '_' or '.' || char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    public static bool ContinuesLabel(char letter) => ContinuesName(letter) || letter is '-' or '+' or '<' or '>';

    public static string Quote(string column) =>
        column.Length > 0 && StartsName(column[0]) && column.All(ContinuesName)
            ? column
            : $"`{column.Replace("`", "``", StringComparison.Ordinal)}`";

    public bool Take(char sign)
    {
        if (AtEnd || Next != sign)
            return false;
        Position++;
        depth += sign == '(' ? 1 : sign == ')' ? -1 : 0;
        return depth <= Deepest ? true : throw Refusal(Invariant($"brackets are nested more than {Deepest} deep. Simplify it."));
    }

    public void Expect(char sign, string remedy = "")
    {
        if (!Take(sign))
            throw Unexpected($"'{sign}'", remedy);
    }

    /// <summary>A plain word, or any text between backticks.</summary>
    public string TakeName()
    {
        if (Next == '`')
            return TakeQuoted();
        return StartsName(Next)
            ? TakeWhile(ContinuesName)
            : throw Unexpected("a column's name", "A name with spaces or signs goes between backticks.");
    }

    /// <summary>A label: quoted text, or a run of letters, digits and the signs of a band.</summary>
    public string TakeLabel()
    {
        if (Next is '`' or '"' or '\'')
            return TakeQuoted();
        var label = TakeWhile(ContinuesLabel);
        return label.Length > 0 ? label : throw Unexpected("a level", "A level with spaces or signs goes between quotes.");
    }

    public double TakeNumber()
    {
        var start = Position;
        var word = TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '.' or '-' or '+' or 'e' or 'E');
        if (Numeral.Read(word) is { } number)
            return number;
        Position = start;
        throw Unexpected("a number", "Write it with a decimal point and no thousands marks.");
    }

    /// <summary>Whether a name and <c>=</c> come next. Nothing is taken.</summary>
    public bool IsAtNamedArgument()
    {
        var start = Position;
        var isNamed = TakeWhile(ContinuesName).Length > 0 && Next == '=';
        Position = start;
        return isNamed;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        int start = Position, end = start;
        while (end < text.Length && belongs(text[end]))
            end++;
        Position = end;
        return text[start..end];
    }

    public RefusalException Unexpected(string wanted, string remedy) =>
        Refusal($"{wanted} is needed where {(AtEnd ? "it ends" : $"'{Next}' stands")}. {remedy}".TrimEnd());

    public RefusalException Refusal(string problem, int? at = null) =>
        new RefusalException(Invariant($"In the formula, at character {(at ?? Position) + 1}: {problem}")) { Value = text }
            .With(Pointer(at ?? Position));

    /// <summary>Two further lines for a message: the text about a place, and a mark under it.</summary>
    public string Pointer(int at)
    {
        int from = Math.Max(0, at - 60), to = Math.Min(text.Length, at + 30);
        var lead = from > 0 ? "…" : "";
        var excerpt = string.Concat(text[from..to].Select(letter => char.IsControl(letter) ? ' ' : letter));
        return $"  {lead}{excerpt}{(to < text.Length ? "…" : "")}\n  {new string(' ', lead.Length + at - from)}^";
    }

    // A doubled quote stands for itself.
    private string TakeQuoted()
    {
        var start = Position;
        var quote = Next;
        var content = new StringBuilder();
        for (var at = start + 1; at < text.Length; at++)
        {
            if (text[at] == quote && (++at == text.Length || text[at] != quote))
            {
                Position = at;
                return content.ToString();
            }

            content.Append(text[at]);
        }

        throw Refusal($"this {quote} is never closed. Add the closing one.", start);
    }
}
