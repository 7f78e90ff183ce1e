namespace RatingModels.IO;

/// <summary>A database's rows in a temporary file: a text column's type is known only at their end, and a table may change.</summary>
internal sealed class FetchedRows
{
    private const int BlockRows = 1 << 15, MostCodedValues = 1 << 16;
    private const string Remedy = "Cast the column to a number in the query.";

    private readonly string name, lineWord;
    private readonly IReadOnlyList<Field> fields;
    private readonly Workers workers;
    private readonly Source spool;
    private readonly ColumnType[] types;
    private readonly List<Warning> warnings;
    private long rowCount;

    /// <summary>Takes all the rows. If they are groups, <paramref name="counts"/> has the size of each by then.</summary>
    public FetchedRows(string name, IReadOnlyList<Field> fields, IEnumerable<string[]> rows, IEnumerable<Warning> warnings, Workers workers,
        IReadOnlyList<long>? counts = null)
    {
        lineWord = counts is null ? "row" : "group";
        this.name = name;
        this.fields = fields;
        this.workers = workers;
        this.warnings = [.. warnings];
        spool = Spool.Of(name, stream => Write(stream, rows));
        var tallies = fields.Select(_ => new Tally()).ToArray();
        foreach (var (before, _, pieces) in Blocks("Checking"))
        {
            foreach (var (tally, piece) in tallies.Zip(pieces))
                tally.Add(piece, row => before + row + 1, counts is null ? null : Weighted(piece, counts, (int)before));
        }

        var hasDecimalCommas = Array.Exists(tallies, tally => tally.Vote == ',');
        types = [.. fields.Zip(tallies, (field, tally) => TypeOf(field, tally, hasDecimalCommas))];
    }

    public long Count => rowCount;

    public Dataset ReadAll() => Read(types, MostCodedValues);

    /// <summary>The rows for a search, in which a doubtful number in some column must not stop the others being read.</summary>
    public Dataset ReadPlainly() => Read([.. types.Select(type => type with { Ambiguity = null })], int.MaxValue);

    public IEnumerable<Dataset> ReadBatches() => Blocks("Summing").Select(block =>
        Table([.. types.Zip(block.Pieces, (type, piece) => type.Coded(piece))], block.Rows, block.Before));

    // Whether a column is of numbers depends on how many rows have each value, not on how many groups.
    private static int[] Weighted(Piece piece, IReadOnlyList<long> counts, int before)
    {
        var rows = new int[piece.Values.Count];
        for (var row = 0; row < piece.Codes.Length; row++)
            rows[piece.Codes[row]] = (int)Math.Min(int.MaxValue, rows[piece.Codes[row]] + counts[before + row]);
        return rows;
    }

    private Dataset Read(ColumnType[] readAs, int mostCodedValues)
    {
        var blocks = Blocks("Reading").ToList();
        var columns = readAs.Select((type, field) =>
        {
            var parts = blocks.ConvertAll(block => block.Pieces[field]).ToArray();
            return type.Make(Piece.Join(parts, mostCodedValues) is { } whole ? [whole] : parts);
        });
        return Table([.. columns], checked((int)rowCount), 0);
    }

    private void Write(Stream stream, IEnumerable<string[]> rows)
    {
        using var writer = new BinaryWriter(new BufferedStream(stream, 1 << 16));
        foreach (var row in rows)
        {
            for (var field = 0; field < fields.Count; field++)
                writer.Write(fields[field].Spell(row[field]));
            rowCount++;
        }
    }

    private IEnumerable<(long Before, int Rows, Piece[] Pieces)> Blocks(string stage)
    {
        using var reader = new BinaryReader(new BufferedStream(spool.Open(), 1 << 16));
        for (var before = 0L; before < rowCount; before += BlockRows)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            workers.Report($"{stage} {name}", before, rowCount);
            var rows = (int)Math.Min(BlockRows, rowCount - before);
            var texts = fields.Select(_ => new TextSet()).ToArray();
            var codes = Array.ConvertAll(texts, _ => new int[rows]);
            for (var row = 0; row < rows; row++)
            {
                for (var field = 0; field < texts.Length; field++)
                    codes[field][row] = texts[field].Code(reader.ReadBytes(reader.Read7BitEncodedInt()));
            }

            yield return (before, rows, [.. texts.Zip(codes, (set, column) => new Piece(set.ToList(), Codes.Of(column, set.Count)))]);
        }
    }

    private ColumnType TypeOf(Field field, Tally tally, bool hasDecimalCommas)
    {
        var type = field.Type(tally);
        if (tally.FirstForeign is { } foreign)
            return type with { Ambiguity = Refusal(field, foreign, $"is not in {tally.Currency} like those above. Use one currency.") };
        if (field.OpenMark(tally) is not { } open)
            return type;
        const string Doubt = "is stored as text, and its mark could be decimal or could group thousands.";
        if (hasDecimalCommas)
            return type with { Ambiguity = Refusal(field, open, $"{Doubt} {Remedy}") };
        var reading = Invariant($"As a number it is read as {NumberText.Read(open.Value).WithPoint}.");
        warnings.Add(new("number-as-text", $"{name}, column '{field.Name}': '{open.Value}' {Doubt} {reading} {Remedy}"));
        return type;
    }

    private RefusalException Refusal(Field field, Sighting seen, string problem) =>
        Table([Column.OfText(field.Name, [seen.Value])], 1, seen.Line - 1).Refusal(0, field.Name, problem);

    private Dataset Table(Column[] columns, int rows, long before) =>
        new(columns, rows, name, row => before + row + 1) { Warnings = warnings, LineWord = lineWord };
}
