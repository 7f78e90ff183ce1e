namespace RatingModels.IO;

/// <summary>Cells of a sheet that blank rows and columns set apart.</summary>
/// <param name="Sheet">The sheet's name.</param>
/// <param name="Left">Its first column on the sheet.</param>
/// <param name="Lines">Its lines, cut to its columns.</param>
internal sealed record SheetBlock(string Sheet, int Left, IReadOnlyList<ManualLine> Lines)
{
    /// <summary>The lines of one cell that stand over it, the nearest last.</summary>
    public IReadOnlyList<ManualLine> Titles { get; init; } = [];

    /// <summary>The titles of the blocks before it on the sheet, which may be meant for it too.</summary>
    public IReadOnlyList<ManualLine> EarlierTitles { get; init; } = [];

    /// <summary>The blocks of some lines that have more than titles and notes, each with the titles over it.</summary>
    public static List<SheetBlock> Of(string sheet, IReadOnlyList<ManualLine> lines)
    {
        var blocks = new List<SheetBlock>();
        var waiting = new List<SheetBlock>();
        var earlier = new List<ManualLine>();
        foreach (var block in new SheetBlock(sheet, 0, lines).Split())
        {
            var titles = block.Lines.TakeWhile(IsTitle).ToList();
            earlier.AddRange(titles);
            if (titles.Count == block.Lines.Count)
            {
                waiting.Add(block);
                continue;
            }

            if (titles.Count == 0 && blocks.FindLastIndex(block.Continues) is >= 0 and var table)
            {
                blocks[table] = blocks[table] with { Lines = [.. blocks[table].Lines, .. block.Lines] };
                continue;
            }

            // Only a title in the same column, and not far above, is surely this table's.
            var above = waiting.FindLast(title => title.Left == block.Left && block.Lines[0].Place.Line - title.Lines[^1].Place.Line <= 3);
            blocks.Add(block with
            {
                Lines = [.. block.Lines.Skip(titles.Count)],
                Titles = [.. above?.Lines ?? [], .. titles],
                EarlierTitles = [.. earlier],
            });
        }

        return blocks;
    }

    private static bool IsTitle(ManualLine line) =>
        line.Filled is [var only] && !line[only].IsFigure && ManualWords.Setting(line[only]) is null;

    private static bool IsAboutNumbers(string level) => BandText.Read(level) is not null || BandText.IsAmount(level);

    private static IEnumerable<(int Start, int Count)> Runs(IEnumerable<int> positions) =>
        positions.Order().Index().GroupBy(position => position.Item - position.Index).Select(run => (run.First().Item, run.Count()));

    // A blank row may stand within a table. But a label and figures under one could as well be a loading, so they stay apart.
    private bool Continues(SheetBlock above)
    {
        var last = above.Lines[^1];
        var next = Lines[0];
        var hasSameShape = above.Left == Left && next.Place.Line == last.Place.Line + 2 && next.Filled is [0, _, ..]
            && next.Filled.SequenceEqual(last.Filled) && next[next.Filled[^1]].IsFigure;
        var isHeading = Captions.Pair(next[0].Text) is not null || next[0].Says(above.Lines[0][0].Text);
        if (!hasSameShape || isHeading || SettingsBlock.IsSetting(next) || SettingsBlock.IsSetting(last))
            return false;
        var isUnderHeadings = above.Lines.Count == 1 && !last.Cells.Any(cell => cell.IsFigure);
        var repeatsSecondLevel = !next[1].IsFigure && !next[1].IsBlank && above.Lines.Skip(1).Any(line => line[1].Text == next[1].Text);
        return isUnderHeadings || repeatsSecondLevel || (IsAboutNumbers(last[0].Text) && IsAboutNumbers(next[0].Text));
    }

    private IEnumerable<SheetBlock> Split()
    {
        var down = Runs(Enumerable.Range(0, Lines.Count).Where(row => Lines[row].Filled.Count > 0)).ToList();
        if (down is not [(0, var height)] || height < Lines.Count)
            return down.SelectMany(run => (this with { Lines = [.. Lines.Skip(run.Start).Take(run.Count)] }).Split());
        var across = Runs(Lines.SelectMany(line => line.Filled).Distinct()).ToList();
        return across is [(0, _)] ? [this] : across.SelectMany(run => new SheetBlock(Sheet, Left + run.Start,
            [.. Lines.Select(line => new ManualLine(line.Place, [.. line.Cells.Skip(run.Start).Take(run.Count)]))]).Split());
    }
}
