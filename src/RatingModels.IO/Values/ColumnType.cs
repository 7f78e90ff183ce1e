using System.Runtime.CompilerServices;

namespace RatingModels.IO;

/// <summary>How a column's text is to be read, once the whole column has been seen.</summary>
internal sealed record ColumnType(string Name, bool IsNumeric, char DecimalMark, RefusalException? Ambiguity)
{
    /// <summary>The column of these rows. Pieces are left apart only where their values are too many to join.</summary>
    public Column Make(Piece[] pieces) => pieces is [var whole] ? Coded(whole) : new PackedColumn(this, pieces) { Ambiguity = Ambiguity };

    public CodedColumn Coded(Piece piece)
    {
        var labels = new string[piece.Values.Count];
        for (var code = 0; code < labels.Length; code++)
            labels[code] = FieldText.Decode(piece.Values[code]);
        return new CodedColumn(Name, piece.Codes, labels, Numbers(piece.Values), IsNumeric) { Ambiguity = Ambiguity };
    }

    /// <summary>The number of each value; NaN where it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Numbers(TextList values)
    {
        var numbers = new double[values.Count];
        for (var code = 0; code < numbers.Length; code++)
            numbers[code] = NumberText.Read(values[code]).With(DecimalMark);
        return numbers;
    }
}
