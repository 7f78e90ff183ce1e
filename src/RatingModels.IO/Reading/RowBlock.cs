namespace RatingModels.IO;

/// <summary>Some consecutive rows: a piece of each chosen column, and every field of the last row, which may prove to be a total.</summary>
internal sealed record RowBlock(Piece[] Pieces, int Rows, LineMap Lines, string[] LastRow)
{
    /// <summary>Whether some field, chosen or not, may be the label of a subtotal.</summary>
    public bool MentionsTotal { get; init; }

    public long LastLine => Lines.Line(Rows - 1);

    /// <summary>The first rows of the blocks, up to so many.</summary>
    public static IEnumerable<RowBlock> Take(IEnumerable<RowBlock> blocks, int rows)
    {
        foreach (var block in blocks)
        {
            yield return block.Rows <= rows ? block : block.Select([.. Enumerable.Range(0, rows)]);
            if ((rows -= block.Rows) <= 0)
                yield break;
        }
    }

    public RowBlock WithoutLastRow() => new(Array.ConvertAll(Pieces, piece => piece.WithoutLastRow()), Rows - 1, Lines, []);

    /// <summary>The rows on other lines than these. Its last row has only the chosen fields.</summary>
    public RowBlock Without(HashSet<long> lines) => Select([.. Enumerable.Range(0, Rows).Where(row => !lines.Contains(Lines.Line(row)))]);

    private RowBlock Select(int[] kept)
    {
        var map = new LineMap();
        foreach (var (at, row) in kept.Index())
            map.Add(at, Lines.Line(row));
        string[] last = kept is [.., var end] ? Array.ConvertAll(Pieces, piece => FieldText.Decode(piece.Values[piece.Codes[end]])) : [];
        return new(Array.ConvertAll(Pieces, piece => piece.Select(kept)), kept.Length, map, last);
    }
}
