namespace RatingModels.IO;

/// <summary>Some consecutive rows: a piece of each chosen column, and every field of the last row, which may prove to be a total.</summary>
internal sealed record RowBlock(Piece[] Pieces, int Rows, LineMap Lines, string[] LastRow)
{
    /// <summary>Whether some field, chosen or not, may be the label of a subtotal.</summary>
    public bool MentionsTotal { get; init; }

    public long LastLine => Lines.Line(Rows - 1);

    public RowBlock WithoutLastRow() => new(Array.ConvertAll(Pieces, piece => piece.WithoutLastRow()), Rows - 1, Lines, []);

    /// <summary>The rows on other lines than these. Its last row has only the chosen fields.</summary>
    public RowBlock Without(HashSet<long> lines)
    {
        var (kept, map) = (Enumerable.Range(0, Rows).Where(row => !lines.Contains(Lines.Line(row))).ToArray(), new LineMap());
        foreach (var (at, row) in kept.Index())
            map.Add(at, Lines.Line(row));
        string[] last = kept is [.., var end] ? Array.ConvertAll(Pieces, piece => FieldText.Decode(piece.Values[piece.Codes[end]])) : [];
        return new(Array.ConvertAll(Pieces, piece => piece.Select(kept)), kept.Length, map, last);
    }
}
