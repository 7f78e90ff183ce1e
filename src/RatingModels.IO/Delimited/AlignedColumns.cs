using System.Text;

namespace RatingModels.IO;

/// <summary>Columns that keep their places on every line, so that a cell may be blank or hold spaces.</summary>
internal sealed class AlignedColumns(List<Stretch> columns, string header) : ILineCutter
{
    private bool hasRowNames;

    /// <summary>The columns that the dashes of a rule mark; null if the header does not fit them.</summary>
    public static AlignedColumns? Under(string header, string rule) =>
        !rule.AsSpan().ContainsAnyExcept("-= ") && new AlignedColumns(Stretch.Words(rule), header) is { Count: > 1 } ruled
            && ruled.Cut(header) is { } names && !names.Contains("") ? ruled : null;

    /// <summary>The columns that blanks part from top to bottom; null if they do not look like a table's.</summary>
    public static AlignedColumns? Of(string header, string[] rows)
    {
        // Where R runs out of width it starts again, with a header of the other columns and the same row names.
        var again = Array.FindIndex(rows, 1, row => row.StartsWith(rows[0].Split(' ')[0] + " ", StringComparison.Ordinal));
        if (header[0] == ' ' && rows[0][0] != ' ' && again > 1 && rows[again - 1][0] == ' ')
            rows = rows[..(again - 1)];
        if (!rows.Append(header).Any(line => line.TrimEnd().Contains("  ", StringComparison.Ordinal)))
            return null;
        if (new Gutters(Spread(header, isWide: true), Array.ConvertAll(rows, row => Spread(row, isWide: true))).Columns() is not { } found)
            return null;
        var aligned = new AlignedColumns(found, header);
        var cells = rows.Select(aligned.Cut).OfType<string[]>().ToList();
        if (aligned.Count < 2 || cells.Count < rows.Length || aligned.Cut(header) is not { } names
            || cells.Exists(row => row.Any(IsRunTogether)))
            return null;
        if (names.Count(name => name.Length > 0) < 2 && names[0].Length > 0)
            return null;
        aligned.hasRowNames = names[0].Length == 0 && cells.TrueForAll(row => row[0].Length > 0);
        var hasFigures = Enumerable.Range(0, aligned.Count).Any(at => SpacedText.AreFigures(cells.Select(row => row[at])));
        return hasFigures && !Array.TrueForAll(rows, row => NumberText.Read(row.Trim()).IsNumber) ? aligned : null;
    }

    private int Count => columns.Count;

    public string[]? Cut(string line)
    {
        // Some programs give an East Asian letter two places, and some one. Either will do if the other does not differ.
        var cells = Place(Spread(line, isWide: true));
        if (!Ascii.IsValid(line) && Place(Spread(line, isWide: false)) is { } narrow)
            cells = cells is null || cells.SequenceEqual(narrow) ? narrow : null;
        return hasRowNames && cells is ["", ..] && line != header ? null : cells;
    }

    private static bool IsRunTogether(string cell) => cell.Contains("  ", StringComparison.Ordinal)
        || (cell.Split(' ') is { Length: > 1 } words && !NumberText.Read(cell).IsNumber
            && words.All(word => NumberText.Read(word).IsNumber));

    // The line with one character for each place that it takes on a screen.
    private static string Spread(string line, bool isWide)
    {
        if (Ascii.IsValid(line) && !line.Contains('\t', StringComparison.Ordinal))
            return line;
        var spread = new StringBuilder();
        foreach (var letter in Accents.Compose(line))
        {
            if (letter == '\t')
                spread.Append(' ', 8 - (spread.Length % 8));
            else
                spread.Append(letter);
            if (isWide && letter is (>= '\u2e80' and <= '\ud7a3') or (>= '\uff01' and <= '\uff60'))
                spread.Append('\0');
        }

        return spread.ToString();
    }

    private string[]? Place(string line)
    {
        var cells = new Stretch?[columns.Count];
        foreach (var word in Stretch.Words(line))
        {
            var at = columns.FindIndex(word.Overlaps);
            if (at != columns.FindLastIndex(word.Overlaps))
                return null;

            // A label may be longer than any that was seen.
            if (at < 0 && (at = Array.FindIndex(cells, cell => cell?.End + 1 == word.Start)) < 0)
                return null;
            cells[at] = new(cells[at]?.Start ?? word.Start, word.End);
        }

        return Array.ConvertAll(cells, cell => cell?.In(line).Replace("\0", "", StringComparison.Ordinal) switch
        {
            null => "",
            "<NA>" => "NA",
            var value => value,
        });
    }
}
