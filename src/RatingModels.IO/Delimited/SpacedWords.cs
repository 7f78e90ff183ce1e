using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>Columns that are the words of each line, in quotes if they hold spaces, as R's <c>write.table</c> saves them.</summary>
internal sealed partial class SpacedWords(string[] headings, bool hasRowNames) : ILineCutter
{
    private const string Quoted = @"""(?:\\""|""""|[^""])*""";

    public bool IsGuess { get; private set; }

    private int Width => headings.Length + (hasRowNames ? 1 : 0);

    public static string[] Of(string line) => Cells(Word(), line);

    public static bool HasFigure(string line) => Array.Exists(Of(line), word => NumberText.Read(word).IsNumber);

    /// <summary>The columns of these lines; null if they could as well be one column whose values hold spaces.</summary>
    public static SpacedWords? Of(string header, string[] rows, bool isAsked)
    {
        var headings = Of(header);
        var isQuoted = header.StartsWith('"');

        // A title in quotes that a spreadsheet has padded with delimiters is no heading.
        if (isQuoted && !QuotedWord().IsMatch(header))
            return null;
        var names = Array.ConvertAll(rows, row => Of(row).FirstOrDefault(""));
        var mayBeNames = names.Distinct().Count() == names.Length
            && (isQuoted ? rows[0].StartsWith('"') : Array.TrueForAll(names, name => name.All(char.IsAsciiDigit)) && names[0] == "1");
        var named = new SpacedWords(headings, hasRowNames: true);
        var words = mayBeNames && named.Holds(rows) ? named : new(headings, hasRowNames: false);
        if (headings.Length < (isQuoted ? 1 : 2) || words.Width < 2 || !(words.Holds(rows) || (isQuoted && headings.Length > 1)))
            return null;
        if (isQuoted || isAsked)
            return words;

        var cells = rows.Select(words.Cut).Where(row => row.Length == words.Width).ToList();
        var figures = Enumerable.Range(0, words.Width).Count(at => SpacedText.AreFigures(cells.Select(row => row[at])));
        var isOneValue = Array.TrueForAll(rows, row => NumberText.Read(row.Trim()).IsNumber || Date().IsMatch(row));
        words.IsGuess = true;
        return figures > 1 && !isOneValue ? words : null;
    }

    public string[] Cut(string line)
    {
        var cells = Of(line);
        if (hasRowNames && cells.SequenceEqual(headings))
            return ["", .. cells];

        // R writes an empty value as nothing, between single spaces.
        return cells.Length < Width && Cells(WordOrNothing(), line) is var all && all.Length == Width ? all : cells;
    }

    // The odd row that does not fit is then refused by line.
    private bool Holds(string[] rows) => 4 * rows.Count(row => Cut(row).Length == Width) >= 3 * rows.Length;

    private static string[] Cells(Regex pattern, string line) => [.. pattern.Matches(line).Select(match => Unquote(match.Value))];

    private static string Unquote(string word) => word is ['"', .. var inner, '"']
        ? inner.Replace("\\\"", "\"\"", StringComparison.Ordinal).Replace("\"\"", "\"", StringComparison.Ordinal)
        : word;

    [GeneratedRegex(Quoted + "(?= |$)|[^ ]+")]
    private static partial Regex Word();

    [GeneratedRegex("^" + Quoted + "( |$)")]
    private static partial Regex QuotedWord();

    [GeneratedRegex("(?<=^| )(?:" + Quoted + "|[^ ]*)(?= |$)")]
    private static partial Regex WordOrNothing();

    [GeneratedRegex(@"^ *([0-9]{1,2}\.? \p{L}{3,}\.?|\p{L}{3,}\.? [0-9]{1,2},?) (19|20)[0-9]{2} *$")]
    private static partial Regex Date();
}
