namespace RatingModels;

/// <summary>Arithmetic on one row, which a family states and a database's query spells.</summary>
internal abstract record RowFigure
{
    public static implicit operator RowFigure(double value) => new Constant(value);

    public static RowFigure operator +(RowFigure left, RowFigure right) => new Operation(left, '+', right);

    public static RowFigure operator -(RowFigure left, RowFigure right) => new Operation(left, '-', right);

    public static RowFigure operator *(RowFigure left, RowFigure right) => new Operation(left, '*', right);

    public static RowFigure operator /(RowFigure left, RowFigure right) => new Operation(left, '/', right);

    /// <summary>The observed rate or average, y.</summary>
    internal sealed record Rate : RowFigure;

    /// <summary>The exposure or weight, w.</summary>
    internal sealed record Weight : RowFigure;

    /// <summary>wy, without the rounding of that product where the row states it.</summary>
    internal sealed record Claims : RowFigure;

    internal sealed record Constant(double Value) : RowFigure;

    internal sealed record Operation(RowFigure Left, char Sign, RowFigure Right) : RowFigure;

    /// <summary>The natural logarithm, kept finite at 0 so that 0 ln 0 is 0.</summary>
    internal sealed record Log(RowFigure Of) : RowFigure;

    internal sealed record Power(RowFigure Of, double Exponent) : RowFigure;

    /// <summary>A figure where another is above 0, and otherwise 0.</summary>
    internal sealed record IfPositive(RowFigure Test, RowFigure Then) : RowFigure;
}
