using System.Globalization;

namespace RatingModels.IO;

/// <summary>
/// Turns rows of text into typed tables, whole or in batches. A value reads the same either way, whichever columns are
/// chosen.
/// </summary>
internal sealed class TableReader
{
    // Up to here codes take two bytes. Beyond it a column is of amounts or keys, and a string for each would cost too much.
    private const int MostCodedValues = 1 << 16;

    private static string OpenMark =>
        "has a mark that could be decimal or could group thousands, and nothing else in the file tells which. "
        + $"Name the decimal mark: {Setting.DecimalMark.To("\".\"")} or {Setting.DecimalMark.To("\",\"")}.";

    private readonly FileTotals source;
    private readonly ReadOptions options;
    private readonly int[] fields;
    private readonly List<string> unread = [];
    private Survey? survey;
    private LabelledSubtotals? subtotals;
    private Warning[] warnings = [];
    private long? rowsInFile;

    public TableReader(IRowSource source, ReadOptions options)
    {
        this.source = new(source, options);
        this.options = options;
        var wanted = options.Columns?.Select(Names.Key).ToHashSet();
        var chosen = new List<int>();
        for (var field = 0; field < source.Headings.Length; field++)
        {
            if (wanted?.Contains(Names.Key(source.Headings[field])) ?? true)
                chosen.Add(field);
            else
                unread.Add(source.Headings[field]);
        }

        fields = [.. chosen];
    }

    /// <summary>The decimal mark of the file as a whole; null if it leaves that open.</summary>
    public char? DecimalMark => options.DecimalMark ?? Survey.DecimalMark;

    public FileForm Form => source.Form;

    public Workers Workers => options.Workers;

    /// <summary>The chosen columns without rows or types, which needs no pass over the file.</summary>
    public Dataset Header => Table(Array.ConvertAll(fields, at => Column.OfText(source.Headings[at], [])), 0, new());

    /// <summary>About how many rows there are, once <see cref="ReadBatches"/> has checked them.</summary>
    public long RowsChecked => rowsInFile ?? 0;

    /// <summary>How many total and subtotal rows the reading left out.</summary>
    public int TotalRows => source.Count + (subtotals?.Lines.Count ?? 0) + (survey?.TotalLine is null ? 0 : 1);

    // A second pass, which a whole read needs only for a likely total row or an open decimal mark.
    private Survey Survey => survey ??= new Survey(source, chosen => Blocks(chosen, "Checking"), options);

    public Dataset ReadAll()
    {
        var blocks = Blocks(fields, "Reading").Select(NoteIdentifier).ToList();
        if (blocks is [.., var last] && Restarts(source.FindsFromEnds(last.LastRow, last.LastLine)))
            return ReadAll();
        var isSuspect = blocks.Count == 0 || source.Count > 0 || subtotals is not null || LastRowTotal.IsSuspect(blocks[^1].LastRow);
        if ((isSuspect || blocks.Exists(block => block.MentionsTotal)) && FindsSubtotals())
            return ReadAll();
        if (isSuspect && Survey.TotalLine is not null)
            blocks[^1] = blocks[^1].WithoutLastRow();
        var lines = LineMap.Join(blocks);
        var rows = blocks.Sum(block => block.Rows);
        var small = blocks.Count == 1;

        var pieces = new Piece[fields.Length][];
        var tallies = new Tally[fields.Length];
        options.Workers.Run(fields.Length, column =>
        {
            var parts = blocks.ConvertAll(block => block.Pieces[column]).ToArray();
            pieces[column] = Piece.Join(parts, MostCodedValues) is { } whole ? [whole] : parts;
            tallies[column] = Tally.Of(pieces[column], lines);
        }, small);

        if (Restarts(source.FindsFromSums(tallies)))
            return ReadAll();
        if (Array.Exists(tallies, tally => tally.HasTotalLabels) && FindsSubtotals())
            return ReadAll();
        var types = tallies.Select(TypeOf).ToArray();
        warnings = [.. TotalWarnings(), .. MarkWarnings(tallies, types)];
        var columns = new Column[fields.Length];
        options.Workers.Run(fields.Length, column =>
        {
            var made = types[column].Make(pieces[column]);
            columns[column] = !small && made is CodedColumn coded ? coded.InLevelOrder() : made;
        }, small);

        // What follows may name no stage of its own.
        options.Workers.Footprint?.Rows = rows;
        options.Workers.Report("Calculating");
        return Table(columns, rows, lines);
    }

    public IEnumerable<Dataset> ReadBatches(string stage = "Reading")
    {
        if (Survey.LastRow is var (lastRow, lastLine))
            Restarts(source.FindsFromEnds(lastRow, lastLine));
        Restarts(source.FindsFromSums(fields.Select(field => Survey.Tallies[field])));
        if (Survey.Tallies.Any(tally => tally.HasTotalLabels))
            FindsSubtotals();
        var tallies = Array.ConvertAll(fields, field => Survey.Tallies[field]);
        var types = tallies.Select(TypeOf).ToArray();
        var totalLine = Survey.TotalLine;
        warnings = [.. TotalWarnings(), .. MarkWarnings(tallies, types)];
        return Blocks(fields, stage)
            .Select(block => block.LastLine == totalLine ? block.WithoutLastRow() : block)
            .Where(block => block.Rows > 0)
            .Select(block => Table([.. types.Select((type, column) => type.Make([block.Pieces[column]]))], block.Rows, block.Lines));
    }

    private IEnumerable<RowBlock> Blocks(int[] chosen, string verb)
    {
        var stage = $"{verb} {Path.GetFileName(source.Name)}";
        var rows = 0L;
        options.Workers.Report(stage);
        foreach (var block in WithoutSubtotals(chosen))
        {
            options.Workers.Report(stage, rows += block.Rows, rowsInFile);
            yield return block;
        }

        rowsInFile = rows;
    }

    // Each different label is held as a string, which takes many times the room of a code or a number.
    private RowBlock NoteIdentifier(RowBlock block)
    {
        const int FewestRows = 1000;
        var column = Array.FindIndex(block.Pieces, piece => piece.Values.Count > Math.Max(FewestRows, 0.95 * block.Rows)
            && !double.TryParse(piece.Values[0], CultureInfo.InvariantCulture, out _));
        if (column >= 0)
            options.Workers.Footprint?.Identifier = source.Headings[fields[column]];
        return block;
    }

    private IEnumerable<RowBlock> WithoutSubtotals(int[] chosen) => subtotals is { Lines: { Count: > 0 } lines }
        ? source.Blocks(chosen).Select(block => block.Without(lines)).Where(block => block.Rows > 0)
        : source.Blocks(chosen);

    // Looks once. If there are any, all that was learnt with them among the rows is void.
    private bool FindsSubtotals()
    {
        if (options.KeepTotals || subtotals is not null)
            return false;
        subtotals = new(source, options.DecimalMark);
        if (subtotals.Lines.Count == 0)
            return false;
        survey = null;
        return true;
    }

    // Arithmetic goes before labels, so what those showed is void too.
    private bool Restarts(bool hasFoundTotals)
    {
        if (hasFoundTotals)
        {
            survey = null;
            subtotals = null;
        }

        return hasFoundTotals;
    }

    private Warning[] TotalWarnings()
    {
        HashSet<long> labelled = [.. subtotals?.Lines ?? [], .. new[] { survey?.TotalLine }.OfType<long>()];
        return [.. source.Describe(labelled), .. new[] { subtotals?.Warning, survey?.Warning }.OfType<Warning>()];
    }

    // A workbook or a Parquet file has said as much already, of numbers that it stores as text.
    private IEnumerable<Warning> MarkWarnings(Tally[] tallies, ColumnType[] types)
    {
        if (options.DecimalMark is not null || source.Warnings.Any(warning => warning.Code == "number-as-text"))
            yield break;
        foreach (var (tally, type) in tallies.Zip(types))
        {
            if (type.Ambiguity is null && tally.MayBeGrouped(type.DecimalMark) is { } seen)
            {
                yield return new("ambiguous-numbers", $"{source.Name}, {((IRowSource)source).Place(seen.Line)}, column '{type.Name}': "
                    + $"'{seen.Value}' is read with three decimals, but the column is written just as if its mark grouped thousands. "
                    + $"To confirm the decimals, give {Setting.DecimalMark.To($"\"{type.DecimalMark}\"")}; "
                    + "if they are thousands, take out the marks.");
            }
        }
    }

    private ColumnType TypeOf(Tally tally, int column)
    {
        var name = source.Headings[fields[column]];
        var mark = options.DecimalMark ?? tally.DecimalMark ?? (tally.FirstOpen is null ? '.' : Survey.DecimalMark);
        var ambiguity = mark is null ? Refusal(name, tally.FirstOpen!, OpenMark)
            : options.DecimalMark is null && tally.Doubt(mark.Value) is { } doubt ? Refusal(name, doubt, ThreeDigits.Problem)
            : tally.FirstForeign is { } foreign ? Refusal(name, foreign, $"is not in {tally.Currency} like those above. Use one currency.")
            : null;
        return new ColumnType(name, tally.IsNumeric, mark ?? '.', ambiguity);
    }

    private RefusalException Refusal(string column, Sighting seen, string problem) =>
        new Dataset([Column.OfText(column, [seen.Value])], 1, source.Name, _ => seen.Line) { Parts = source.Parts }
            .Refusal(0, column, problem);

    private Dataset Table(Column[] columns, int rows, LineMap lines) => new(columns, rows, source.Name, lines.Line)
    {
        Warnings = [.. source.Warnings, .. warnings],
        UnreadColumns = unread,
        LineWord = source.LineWord,
        Parts = source.Parts,
        Zone = options.TimeZone is { } zone ? TimeZones.Find(zone) : null,
    };
}
