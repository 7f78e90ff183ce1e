namespace RatingModels;

/// <summary>Lays a table out as plain aligned columns that fit the page.</summary>
internal static class TextTable
{
    private const string Gap = "  ";
    private const string BlockGap = "   |   ";
    private const int Page = PlainText.PageWidth;
    private const int LongTable = 24;

    public static string Render(ResultTable table)
    {
        List<TextColumn> columns = [.. table.Columns.Select((_, index) => new TextColumn(table, index))];
        var panels = columns.Count == 0
            ? []
            : Panels(columns).Select(panel => string.Concat(Lines(panel).Select(line => line.TrimEnd() + "\n")));
        var title = table.Title.Length == 0 ? "" : PlainText.Paragraph("", table.Title) + "\n";
        var notes = table.Notes.Count == 0 ? "" : "\n" + string.Concat(table.Notes.Select(note => PlainText.Paragraph("", note)));
        return title + string.Join("\n", panels) + notes;
    }

    private static int Span(IEnumerable<TextColumn> columns, Func<TextColumn, int> width) =>
        columns.Sum(column => width(column) + Gap.Length) - Gap.Length;

    // A table too wide even when squeezed is cut into panels, each of which repeats the leading labels.
    private static IEnumerable<List<TextColumn>> Panels(List<TextColumn> columns)
    {
        var labels = columns.Take(Math.Clamp(columns.FindIndex(column => !column.IsLabel), 1, columns.Count)).ToList();
        while (labels.Count > 1 && Span(labels, column => column.LeastWidth) > Page * 3 / 4)
            labels.RemoveAt(labels.Count - 1);
        List<TextColumn> panel = [.. labels];
        foreach (var column in columns.Skip(labels.Count))
        {
            if (panel.Count > labels.Count && Span([.. panel, column], other => other.LeastWidth) > Page)
            {
                yield return panel;
                panel = [.. labels];
            }

            panel.Add(column);
        }

        yield return panel;
    }

    private static void Squeeze(List<TextColumn> columns, Func<TextColumn, int> least)
    {
        while (Span(columns, column => column.Width) > Page && columns.MaxBy(column => column.Width - least(column)) is { } loosest
            && loosest.Width > least(loosest))
        {
            loosest.Width--;
        }
    }

    private static IEnumerable<string> Lines(List<TextColumn> columns)
    {
        if (Span(columns, column => column.Width) > Page)
            columns.ForEach(column => column.Width = Math.Min(column.Width, column.WidthOfCells));
        Squeeze(columns, column => column.LeastWidth);
        Squeeze(columns, column => Math.Max(column.NumberWidth, 2));
        List<string> heading = columns.TrueForAll(column => column.Header.Length == 0)
            ? []
            : [.. Row(columns, column => column.Header, atBottom: true),
                string.Join(Gap, columns.Select(column => new string('-', column.Width)))];
        var body = Enumerable.Range(0, columns[0].Cells.Length).SelectMany(row => Row(columns, column => column.Cells[row])).ToList();

        // Only a list of numbers is folded: a table with labels is read down its groups.
        var fit = (Page + BlockGap.Length) / (Span(columns, column => column.Width) + BlockGap.Length);
        if (body.Count <= LongTable || fit < 2 || columns.Exists(column => column.IsLabel))
            return heading.Concat(body);
        var blocks = Math.Min(fit, body.Count / (LongTable / 2));
        var folded = body.Chunk((body.Count + blocks - 1) / blocks).Select(block => heading.Concat(block).ToList()).ToList();
        return folded[0].Select((_, line) => string.Join(BlockGap, folded.Where(block => line < block.Count).Select(block => block[line])));
    }

    private static IEnumerable<string> Row(List<TextColumn> columns, Func<TextColumn, string> textOf, bool atBottom = false)
    {
        var cells = columns.ConvertAll(column => PlainText.Wrap(textOf(column), column.Width));
        var height = cells.Max(cell => cell.Count);
        return Enumerable.Range(0, height).Select(line => string.Join(Gap, columns.Zip(cells, (column, cell) =>
            PlainText.Pad(cell.ElementAtOrDefault(atBottom ? line - height + cell.Count : line) ?? "", column.Width, !column.IsLabel))));
    }
}
