namespace RatingModels;

/// <summary>The functions of a number whose weighted sum is a fitted curve.</summary>
/// <param name="Lowest">The least value that was fitted.</param>
/// <param name="Highest">The greatest.</param>
internal abstract record Basis(double Lowest, double Highest)
{
    public abstract int Width { get; }

    /// <summary>The basis that a variable asks for, over the values that it has in the data; null if the variable is a factor.</summary>
    public static (Basis Basis, double[] Values)? Learn(Variable variable, Dataset data)
    {
        if (variable is not (PlainVariable or PolynomialVariable or SplineVariable) || !variable.NeedsNumbers(data))
            return null;
        var values = variable.Source.Evaluate(data);
        var (lowest, highest) = values.Extremes();
        RefusalException Refusal(string problem) =>
            new($"{data.Source}: {variable.Text} {problem}") { File = data.Source, Column = variable.Column };
        return (variable switch
        {
            PolynomialVariable { Degree: var degree } when values.Few(degree) is { Length: var count } =>
                throw Refusal(Invariant($"needs {degree + 1} different values, and there are {count}. Lower the degree, or use factor().")),
            PolynomialVariable { Degree: var degree } => Polynomial.Over(values, degree),
            SplineVariable { Knots: var knots } when knots[0] <= lowest || knots[^1] >= highest =>
                throw Refusal(Invariant($"has a knot at {(knots[0] <= lowest ? knots[0] : knots[^1])}. ")
                    + Invariant($"Keep the knots inside the data's range, {lowest} to {highest}.")),
            SplineVariable { Knots: var knots } => new NaturalSpline(lowest, knots, highest),
            _ => new Line(lowest, highest),
        }, values);
    }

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
}

internal sealed record Line(double Lowest, double Highest) : Basis(Lowest, Highest)
{
    public override int Width => 1;

    public override void Evaluate(double value, Span<double> functions) => functions[0] = value;

    public override double[][] Evaluate(double[] values) => [values];
}
