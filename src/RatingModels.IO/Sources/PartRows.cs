using System.Globalization;

namespace RatingModels.IO;

/// <summary>The rows of one part, set out under the headings of the whole table.</summary>
internal sealed class PartRows
{
    private readonly Part part;
    private readonly IRowSource rows;

    // For each of the table's fields: its place in the file, or -1; and what the part's folders say of it, or null.
    private readonly int[] places;
    private readonly string?[] keys;

    public PartRows(Part part, IRowSource rows, string[] headings, char? decimalMark)
    {
        this.part = part;
        this.rows = rows;
        var unplaced = Enumerable.Range(0, rows.Headings.Length).ToLookup(field => Names.Key(rows.Headings[field]))
            .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike));
        places = Array.ConvertAll(headings,
            heading => unplaced.TryGetValue(Names.Key(heading), out var alike) && alike.TryDequeue(out var field) ? field : -1);
        keys = Array.ConvertAll(headings, heading =>
            part.Keys.Where(key => Names.Match(key.Key, heading)).Select(key => Spell(key.Value, decimalMark)).FirstOrDefault());
        Lacking = [.. headings.Where((_, field) => places[field] < 0 && keys[field] is null)];
        Spare = [.. rows.Headings.Where((_, field) => !places.Contains(field))];
    }

    public IReadOnlyList<Warning> Warnings => rows.Warnings;

    private string[] Lacking { get; }

    private string[] Spare { get; }

    /// <summary>Refuses the part if it cannot belong to the same table as the first.</summary>
    public void RequireLike(PartRows first)
    {
        if (rows.Form.Format != first.rows.Form.Format || rows.Form.Delimiter != first.rows.Form.Delimiter)
            throw Refusal($"its format or delimiter is not that of {first.part.Name}. Export the parts alike, or move out the stray one.");
        if (Lacking.Length + Spare.Length == 0)
            return;
        string?[] differences = [Listed("lacks", Lacking), Listed("has", Spare)];
        throw Refusal($"its columns are not those of {first.part.Name}: it {string.Join(" and ", differences.OfType<string>())}. "
            + "Export every part with the same columns and a header, or move out the stray one.");

        static string? Listed(string verb, string[] names) =>
            names.Length == 0 ? null : $"{verb} {Names.List(names.Select(name => $"'{name}'"))}";
    }

    public IEnumerable<RowBlock> Blocks(int[] fields)
    {
        int[] own = [.. fields.Select(field => places[field]).Where(place => place >= 0).Order()];
        return rows.Blocks(own).Select(block => Arrange(block, own, fields));
    }

    public IEnumerable<RowBlock> Top(int count)
    {
        int[] own = [.. Enumerable.Range(0, rows.Headings.Length)];
        return rows.Top(count).Select(block => Arrange(block, own, [.. Enumerable.Range(0, places.Length)]));
    }

    private static decimal? Number(string text) =>
        decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    // Times are spelt in too many ways to compare.
    private static bool Agrees(string key, string value) => key.Equals(value, StringComparison.OrdinalIgnoreCase)
        || (Number(key) is { } number && number == Number(value)) || (key.Length == 0 && value == "NULL")
        || (key.Contains(':', StringComparison.Ordinal) && DateColumn.IsDate(value));

    // A folder's number has a decimal point and no grouping, whatever the files have; its boolean is spelt as the file's would be.
    private string Spell(string value, char? decimalMark)
    {
        if (value is "true" or "false" && rows is ParquetTable)
            return value.ToUpperInvariant();
        if (value.Contains(',', StringComparison.Ordinal) || Number(value) is null)
            return value;
        return (NumberText.Read(value).Kind == ValueKind.Open ? value + "0" : value).Replace('.', decimalMark ?? '.');
    }

    private RowBlock Arrange(RowBlock block, int[] own, int[] fields) => block with
    {
        Pieces = Array.ConvertAll(fields, field => places[field] < 0
            ? Piece.Of(keys[field]!) with { Codes = new(block.Rows, 1) }
            : Checked(block.Pieces[Array.BinarySearch(own, places[field])], field, block.Lines)),
        LastRow = block.LastRow.Length < rows.Headings.Length ? []
            : [.. places.Select((place, field) => place < 0 ? keys[field]! : block.LastRow[place])],
    };

    private Piece Checked(Piece piece, int field, LineMap lines)
    {
        if (keys[field] is not { } key)
            return piece;
        var values = piece.Map(FieldText.Decode);
        if (Array.FindIndex(values, value => !Agrees(key.Trim(), value)) is not (>= 0 and var odd))
            return piece;
        var line = lines.Line(piece.FirstRow(odd));
        var column = rows.Headings[places[field]];
        throw new RefusalException(Invariant($"{part.Path}, {rows.LineWord} {line}, column '{column}': '{values[odd]}' is not '{key}', ")
            + "which the name of its folder gives. Correct one of them.")
        { File = part.Path, Line = line, Column = column, Value = values[odd] };
    }

    private RefusalException Refusal(string problem) => PartListing.Refusal(part.Path, problem);
}
