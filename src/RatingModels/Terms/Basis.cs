namespace RatingModels;

/// <summary>The functions of a number whose weighted sum is a fitted curve.</summary>
/// <param name="Lowest">The least value that was fitted.</param>
/// <param name="Highest">The greatest.</param>
internal abstract record Basis(double Lowest, double Highest)
{
    public abstract int Width { get; }

    /// <summary>Whether its one function is the number itself.</summary>
    public virtual bool IsIdentity => false;

    /// <summary>Whether a coefficient means something alone, as a slope or a height does.</summary>
    public abstract bool HasRelativities { get; }

    /// <summary>Reads what <see cref="SaveRange"/> wrote.</summary>
    public static (double Lowest, double Highest) LoadRange(IPartReader saved)
    {
        var lowest = saved.Number("lowest");
        return (lowest, saved.Number("highest", number => number >= lowest, "no less than \"lowest\""));
    }

    public abstract void Save(IPartWriter parts);

    /// <summary>The rising stretches of the number line on each of which a function is a polynomial. The last has no end.</summary>
    public abstract IReadOnlyList<CurvePiece> Pieces(int index);

    /// <summary>What output calls one of the functions; null if there is only ever one.</summary>
    public virtual string? Label(int index) => null;

    /// <summary>Each function's value at one point.</summary>
    public abstract void Evaluate(double value, Span<double> functions);

    /// <summary>Each function's value for every row.</summary>
    public virtual double[][] Evaluate(double[] values)
    {
        var columns = Enumerable.Range(0, Width).Select(_ => new double[values.Length]).ToArray();
        var functions = new double[Width];
        for (var row = 0; row < values.Length; row++)
        {
            Evaluate(values[row], functions);
            for (var column = 0; column < columns.Length; column++)
                columns[column][row] = functions[column];
        }

        return columns;
    }

    protected void SaveRange(IPartWriter parts)
    {
        parts.Number("lowest", Lowest);
        parts.Number("highest", Highest);
    }
}

/// <summary>Up to its end, a function is the polynomial of this degree, 1 or more, that it is between two given points.</summary>
internal readonly record struct CurvePiece(double From, double To, int Degree, double End = double.PositiveInfinity);
