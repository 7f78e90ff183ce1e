namespace RatingModels.IO;

/// <summary>
/// Follows a file's chunks in order, and holds what is not data to its place: a title before a header, a count after its rows.
/// </summary>
internal sealed class AsideLog(Source text, TextLayout layout)
{
    private readonly List<long> headerLines = [], clientLines = [];
    private readonly List<Aside> titles = [];
    private Place passed, lastCount, lastHeader;
    private long rowsAtTitle;

    /// <summary>Takes the next chunk, and gives its rows.</summary>
    public RowBlock Add(ParsedChunk chunk)
    {
        foreach (var aside in chunk.Asides)
            Add(aside, new(passed.Rows + aside.Rows, passed.BlankRows + aside.BlankRows));
        passed = new(passed.Rows + chunk.Block.Rows, passed.BlankRows + chunk.BlankRows);
        if (passed.Rows > rowsAtTitle)
            RefuseTitles();
        return chunk.Block;
    }

    /// <summary>What must be said, once every chunk has been added.</summary>
    public List<Warning> Finish()
    {
        RefuseTitles();
        var warnings = new List<Warning>();
        if (headerLines.Count > 0)
            warnings.Add(LeftOut("repeated-header", headerLines, "the header and any titles stand again, as where files were joined"));
        if (clientLines.Count > 0)
            warnings.Add(
                LeftOut("sql-client-lines", clientLines, "a rule of dashes, or a SQL client's count of rows or remark, is not data"));
        return warnings;
    }

    private void Add(Aside aside, Place place)
    {
        if (place.Rows > rowsAtTitle || aside.Kind == AsideKind.Fault || titles.Count > layout.HeaderLine)
            RefuseTitles();
        switch (aside.Kind)
        {
            case AsideKind.Fault:
                throw aside.Refusal!;
            case AsideKind.Title:
                titles.Add(aside);
                rowsAtTitle = place.Rows;
                break;
            case AsideKind.Header:
                headerLines.AddRange([.. titles.Select(title => title.Line), aside.Line]);
                titles.Clear();
                lastHeader = place;
                break;
            default:
                clientLines.Add(aside.Line);
                if (aside.StatedRows is { } stated)
                    CheckCount(stated, place, aside.Line);
                break;
        }
    }

    // A header starts either a new result or, as SQL*Plus prints them, a new page of the same one.
    private void CheckCount(long stated, Place place, long line)
    {
        if (!place.MayBeAfter(lastCount, stated) && !place.MayBeAfter(lastHeader, stated))
        {
            throw text.Refusal(line, Invariant($"the count of rows here is {stated:N0}, but the rows above it come to ")
                + Invariant($"{place.Rows - lastCount.Rows:N0}, so the file may have been cut or edited. ")
                + "Export it again; or, if the rows are right, remove this line.");
        }

        lastCount = place;
    }

    private void RefuseTitles()
    {
        if (titles.Count > 0)
            throw titles[0].Refusal!;
    }

    private Warning LeftOut(string code, List<long> lines, string reason) => new(code,
        $"{text.Name}, {Names.List(lines.Select(line => Invariant($"line {line}")))}: {reason}. "
        + (lines.Count == 1 ? "The line is left out." : "These lines are left out."));

    private readonly record struct Place(long Rows, long BlankRows)
    {
        // The client counted its rows of nulls, which are skipped here.
        public bool MayBeAfter(Place start, long rows) =>
            rows - (Rows - start.Rows) is >= 0 and var spare && spare <= BlankRows - start.BlankRows;
    }
}
