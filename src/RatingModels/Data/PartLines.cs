namespace RatingModels;

/// <summary>
/// The lines of a table that is kept in several files. They are numbered on from one file to the next, so that each is unique,
/// and this finds a line's own file and its number there.
/// </summary>
internal sealed class PartLines(string folder, IReadOnlyList<string> parts, string lineWord)
{
    private readonly List<long> linesBefore = [0];

    /// <summary>How many lines precede a part, once those before it have ended.</summary>
    public long Before(int part) => linesBefore[part];

    /// <summary>Notes the last line of a part, by its own count. Parts end in order, on each pass.</summary>
    public void End(int part, long lastLine)
    {
        if (part == linesBefore.Count - 1)
            linesBefore.Add(linesBefore[part] + lastLine);
    }

    /// <summary>The path of a line's file, and its number there.</summary>
    public (string File, long Line) Locate(long line)
    {
        var part = PartOf(line);
        return (Path.Combine(folder, parts[part]), line - linesBefore[part]);
    }

    /// <summary>A line's file as lists of rows name it, from the folder's own name on: "policies/year=2024/part-0.csv".</summary>
    public string FileName(long line) => $"{Path.GetFileName(folder)}/{parts[PartOf(line)]}";

    /// <summary>A line as messages name it: "line 6 of year=2024/part-0.csv".</summary>
    public string Place(long line)
    {
        var part = PartOf(line);
        return Invariant($"{lineWord} {line - linesBefore[part]} of {parts[part]}");
    }

    private int PartOf(long line) => linesBefore.FindLastIndex(before => before < line);
}
