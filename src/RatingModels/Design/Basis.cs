namespace RatingModels;

/// <summary>The functions of a number whose weighted sum is a fitted curve.</summary>
/// <param name="Lowest">The least value that was fitted.</param>
/// <param name="Highest">The greatest.</param>
internal abstract record Basis(double Lowest, double Highest)
{
    public abstract int Width { get; }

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
}

internal sealed record Line(double Lowest, double Highest) : Basis(Lowest, Highest)
{
    public override int Width => 1;

    public override void Evaluate(double value, Span<double> functions) => functions[0] = value;

    public override double[][] Evaluate(double[] values) => [values];
}
