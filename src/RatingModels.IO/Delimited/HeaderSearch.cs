namespace RatingModels.IO;

/// <summary>Tells the header from the titles above it.</summary>
internal static class HeaderSearch
{
    private const int MostTitles = 6;

    /// <summary>The header's place among a file's first rows.</summary>
    public static int Find(List<TopRow> rows) => OfOneColumn(rows) ?? BelowProse(rows) ?? BelowSparserRows(rows);

    // Over one column of figures a title is no sparser than the heading, so it must be a comment or have a blank line below it.
    private static int? OfOneColumn(List<TopRow> rows)
    {
        var at = rows.FindIndex(row => row.HasNumbers) - 1;
        if (at < 1 || rows[at].Words == 0 || rows.Exists(row => row.Fields.Length > 1)
            || !rows[(at + 1)..].TrueForAll(row => row.HasNumbers))
            return null;
        var isSetApart = rows[at].Line > rows[at - 1].Line + 1 && rows[at + 1].Line == rows[at].Line + 1;
        return isSetApart || rows[..at].TrueForAll(row => row.Fields[0] is ['#', ' ', ..]) ? at : null;
    }

    // A title's commas may split it into as many fields as the header has, or more. But it reads as a sentence, or holds a year.
    private static int? BelowProse(List<TopRow> rows)
    {
        for (var at = 1; at < Math.Min(MostTitles + 1, rows.Count - 1); at++)
        {
            var (row, next) = (rows[at], rows[at + 1]);
            if (row.Words < Math.Max(2, row.Filled) || !next.HasNumbers || next.Fields.Length != row.Fields.Length)
                continue;
            var areTitles = rows[..at].TrueForAll(title => title.SharedNames(row) == 0
                && (title.Filled == 1 || title.IsCaptioned || (title.IsProse && !row.IsProse && !next.IsProse)
                    || (at == 1 && (title.HasNumbers || title.Extent > row.Fields.Length))));
            return areTitles && row.SharedNames(row) == row.Filled && rows[..at].Exists(title => title.Filled >= row.Filled) ? at : null;
        }

        return null;
    }

    // Titles and export details are sparser than the header, which is either far fuller or all words above a row with figures.
    private static int BelowSparserRows(List<TopRow> rows)
    {
        var header = 0;
        for (var at = 1; at < rows.Count; at++)
        {
            var (above, row) = (rows[header], rows[at]);
            var next = at + 1 < rows.Count ? rows[at + 1] : null;
            var headsFigures = row.Words == row.Filled && next is { HasNumbers: true };
            var isTitle = above.Filled == 1 ? above.Fields is not ["", _] : 2 * above.Filled < row.Filled;
            var isFarFuller = isTitle && row.Words > 0 && (next is null ? row.Line > above.Line + 1 : next.Fields.Length >= row.Extent);
            if (row.Filled > above.Filled ? headsFigures || isFarFuller : headsFigures && FollowsDetails(rows, at))
                header = at;
            else if (row.Filled > above.Filled || (row.Filled > 2 && row.HasNumbers && !row.IsCaptioned && row.Extent >= above.Extent))
                break;
        }

        return header;
    }

    // Details as full as the header have captions, or no figures and a blank line below. Every row after the header has figures.
    private static bool FollowsDetails(List<TopRow> rows, int at)
    {
        var (details, data) = (rows[..at], rows[(at + 1)..]);
        var isSetApart = rows[at].Line > details[^1].Line + 1 && data[0].Line == rows[at].Line + 1;
        return rows[at].Filled > 1 && !rows[at].IsCaptioned && data.TrueForAll(row => row.HasNumbers && row.Extent <= rows[at].Extent)
            && (details.TrueForAll(row => row.Filled == 1 || row.IsCaptioned)
                || (isSetApart && details[1..].TrueForAll(row => row.IsCaptioned || !row.HasNumbers)));
    }
}
