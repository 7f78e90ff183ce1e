namespace RatingModels.IO;

/// <summary>Some consecutive rows: a piece of each chosen column, and every field of the last row, which may prove to be a total.</summary>
internal sealed record Block(Piece[] Pieces, int Rows, LineMap Lines, string[] LastRow)
{
    public long LastLine => Lines.Line(Rows - 1);

    public Block WithoutLastRow() => new(Array.ConvertAll(Pieces, piece => piece.WithoutLastRow()), Rows - 1, Lines, []);
}
