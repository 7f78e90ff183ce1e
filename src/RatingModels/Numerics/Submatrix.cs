namespace RatingModels;

/// <summary>A rectangle of a matrix that is held in one array. Its entries are the matrix's own.</summary>
/// <param name="Values">The array.</param>
/// <param name="Rows">How many rows the rectangle has.</param>
/// <param name="Columns">How many columns.</param>
/// <param name="Down">How far apart in the array a column's entries are.</param>
/// <param name="Across">How far apart a row's are.</param>
/// <param name="Start">Where the first is.</param>
internal readonly record struct Submatrix(double[] Values, int Rows, int Columns, int Down, int Across = 1, int Start = 0)
{
    public Submatrix Transposed => new(Values, Columns, Rows, Across, Down, Start);

    public ref double this[int row, int column] => ref Values[Start + (row * Down) + (column * Across)];

    public Submatrix this[Range rows, Range columns]
    {
        get
        {
            var (top, height) = rows.GetOffsetAndLength(Rows);
            var (left, width) = columns.GetOffsetAndLength(Columns);
            return new(Values, height, width, Down, Across, Start + (top * Down) + (left * Across));
        }
    }

    /// <summary>A row of a rectangle that is not transposed.</summary>
    public Span<double> Row(int row) => Values.AsSpan(Start + (row * Down), Columns);
}
