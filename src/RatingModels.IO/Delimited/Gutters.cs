namespace RatingModels.IO;

/// <summary>Some consecutive places on a line, up to but not including <paramref name="End"/>.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public static List<Stretch> Words(string line)
    {
        var words = new List<Stretch>();
        foreach (var range in line.AsSpan().Split(' '))
        {
            if (range.End.Value > range.Start.Value)
                words.Add(new(range.Start.Value, range.End.Value));
        }

        return words;
    }

    public bool Overlaps(Stretch other) => Start < other.End && other.Start < End;

    public string In(string line) => Start < line.Length ? line[Start..Math.Min(End, line.Length)].Trim() : "";
}

/// <summary>
/// Finds aligned columns from the blanks that run down every line, some of which are only spaces in a heading or in labels.
/// </summary>
internal sealed class Gutters(string header, string[] rows)
{
    private List<Stretch> parts = [];

    /// <summary>The columns; null if some figures could belong to the column on either side.</summary>
    public List<Stretch>? Columns()
    {
        var ink = new string(' ', rows.Append(header).Max(line => line.Length)).ToCharArray();
        foreach (var word in rows.Append(header).SelectMany(Stretch.Words))
            ink.AsSpan(word.Start..word.End).Fill('x');
        parts = Stretch.Words(new(ink));
        for (var at = 0; at < parts.Count; at++)
        {
            var isWhole = HasHeading(at) && Cells(at).Any();
            var touchesLeft = at > 0 && Touch(at - 1) && (HasHeading(at - 1) || !AreNumbers(at - 1));
            var touchesRight = at + 1 < parts.Count && Touch(at);
            if (isWhole || !(touchesLeft || touchesRight) || (at == 0 && AreRowNames()))
                continue;
            if (touchesLeft && touchesRight && AreNumbers(at))
                return null;
            var first = touchesLeft && (!touchesRight || BelongsLeft(at)) ? at - 1 : at;
            Join(first);
            at = first - 1;
        }

        var hasWideGutter = Enumerable.Range(0, parts.Count - 1).Any(at => !Touch(at) && HasHeading(at));
        for (var at = parts.Count - 2; at >= 0; at--)
        {
            if (AreOnePhrase(at, hasWideGutter))
                Join(at);
        }

        return parts;
    }

    private void Join(int left)
    {
        parts[left] = new(parts[left].Start, parts[left + 1].End);
        parts.RemoveAt(left + 1);
    }

    // The space in a heading may fall just where those in its labels do: "risk area" above "Zone 2".
    private bool AreOnePhrase(int left, bool hasWideGutter)
    {
        var (first, second) = (parts[left], parts[left + 1]);
        var pairs = rows.Where(row => first.In(row).Length > 0 && second.In(row).Length > 0).ToList();
        var hasLoneWords = pairs.Count < Math.Max(Cells(left).Count(), Cells(left + 1).Count());
        return Touch(left) && !AreNumbers(left) && (hasWideGutter || (hasLoneWords && !AreNumbers(left + 1)))
            && pairs.Append(header).All(line => EndsFlush(first, line) && second.Start < line.Length && line[second.Start] != ' ');
    }

    private bool Touch(int left) => parts[left].End + 1 == parts[left + 1].Start;

    private bool HasHeading(int at) => parts[at].In(header).Length > 0;

    private IEnumerable<string> Cells(int at) => rows.Select(parts[at].In).Where(cell => cell.Length > 0);

    private bool AreNumbers(int at) => SpacedText.AreFigures(Cells(at));

    private bool AreRowNames() => parts[0].Start == 0 && Cells(0).Distinct().Count() == rows.Length && (AreNumbers(0) || AreNumbers(1));

    // A word of a label does not join figures. Otherwise, a column that is set flush right ends where its heading does.
    private bool BelongsLeft(int at) => !HasHeading(at) && AreNumbers(at - 1) != AreNumbers(at + 1)
        ? AreNumbers(at + 1)
        : HasHeading(at - 1) && !rows.Append(header).All(line => parts[at - 1].In(line).Length == 0 || EndsFlush(parts[at - 1], line));

    private static bool EndsFlush(Stretch part, string line) => part.End <= line.Length && line[part.End - 1] != ' ';
}
