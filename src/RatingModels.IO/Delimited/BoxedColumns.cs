namespace RatingModels.IO;

/// <summary>Columns between bars, as psql, mysql and sqlite3 draw them. Quotes mean nothing there, and a value may hold a bar.</summary>
internal sealed class BoxedColumns(char bar, int[] joints, int length, bool hasSides) : ILineCutter
{
    /// <summary>The columns that a rule marks; null if the line above it has no bars to match.</summary>
    public static BoxedColumns? Under(string header, string rule)
    {
        var bar = rule.Contains('─', StringComparison.Ordinal) ? '│' : '|';
        var hasSides = rule[0] is '+' or '|' or '├';
        int[] joints = [.. Enumerable.Range(0, rule.Length).Where(at => rule[at] is '+' or '|' or '├' or '┼' or '┤')];

        // Bars that are delimiters stand in the rule too, but not at its sides.
        var isDelimited = !hasSides && rule.Contains('|', StringComparison.Ordinal);
        return joints.Length > (hasSides ? 1 : 0) && !isDelimited && header.Count(bar) >= joints.Length
            ? new(bar, joints, rule.Length, hasSides)
            : null;
    }

    public string[]? Cut(string line)
    {
        var cells = line.Split(bar);
        if (cells.Length != joints.Length + 1)
        {
            if (!Array.TrueForAll(joints, at => at < line.Length && line[at] == bar))
                return null;
            cells = [.. joints.Prepend(-1).Zip(joints.Append(line.Length), (before, after) => line[(before + 1)..after])];
        }

        // In its margin psql marks a value that runs on to the next line, which would pass for another row.
        var isPadded = line.StartsWith(hasSides ? $"{bar} " : " ", StringComparison.Ordinal);
        if (isPadded && (Array.Exists(cells[..^1], RunsOn) || (line.Length == length && RunsOn(line))))
            return null;
        return Array.ConvertAll(hasSides ? cells[1..^1] : cells, cell => cell.Trim());
    }

    private static bool RunsOn(string cell) => cell is [.., '+' or '↵'];
}
