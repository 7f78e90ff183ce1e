namespace RatingModels;

/// <summary><c>poly(x, 3)</c>: orthogonal polynomials up to a degree.</summary>
internal sealed class PolynomialVariable(Expression source, int degree) : CurveVariable(source)
{
    private const int HighestDegree = 20;

    public static TermKind Kind { get; } = new("poly", parser => [Read(parser)]);

    public override string Text => Invariant($"poly({Source.Text}, {degree})");

    public override string NeedsRows => "is scaled on the rows themselves (spline() and band() are not)";

    protected override Basis LearnBasis(double[] values, Dataset data) => values.Few(degree) is { Length: var count }
        ? throw Refusal(data, Invariant($"needs {degree + 1} different values, and there are {count}. Lower the degree, or use factor()."))
        : Polynomial.Over(values, degree);

    protected override Basis LoadBasis(IPartReader saved)
    {
        saved.Only("lowest", "highest", "centres", "norms");
        var (lowest, highest) = Basis.LoadRange(saved);
        return new Polynomial(
            lowest, highest, saved.Numbers("centres", degree), saved.Numbers("norms", degree + 1, norm => norm > 0, "a number above 0"));
    }

    private static PolynomialVariable Read(VariableParser parser)
    {
        var source = parser.ReadExpression();
        var start = parser.Text.Position;
        return parser.ReadRising("poly(age, 3)") is [>= 1 and <= HighestDegree and var degree] && double.IsInteger(degree)
            ? new(source, (int)degree)
            : throw parser.Text.Refusal(Invariant($"poly takes one degree, a whole number from 1 to {HighestDegree}."), start);
    }
}

/// <summary>
/// R's orthogonal polynomials, by the recurrence norm[k + 1] p[k + 1] = (x − centre[k]) p[k] − norm[k] p[k − 1], from p[0] = 1 / norm[0].
/// </summary>
internal sealed record Polynomial(double Lowest, double Highest, double[] Centres, double[] Norms) : Basis(Lowest, Highest)
{
    public override int Width => Centres.Length;

    public override bool HasRelativities => false;

    /// <summary>The polynomials up to a degree that are orthonormal over the given values.</summary>
    public static Polynomial Over(double[] values, int degree)
    {
        var centres = new double[degree];
        var norms = new double[degree + 1];
        norms[0] = Math.Sqrt(values.Length);
        var previous = new double[values.Length];
        var current = RowArrays.Filled(values.Length, 1 / norms[0]);
        for (var k = 0; k < degree; k++)
        {
            centres[k] = Dense.Products(current, current).Total(values);
            for (var row = 0; row < values.Length; row++)
                previous[row] = (values[row] - centres[k]) * current[row] - norms[k] * previous[row];
            norms[k + 1] = Math.Sqrt(previous.Total(previous));
            Dense.Scale(previous, 1 / norms[k + 1]);
            (previous, current) = (current, previous);
        }

        var (lowest, highest) = values.Extremes();
        return new Polynomial(lowest, highest, centres, norms);
    }

    public override void Save(IPartWriter parts)
    {
        SaveRange(parts);
        parts.Numbers("centres", Centres);
        parts.Numbers("norms", Norms);
    }

    public override IReadOnlyList<CurvePiece> Pieces(int index) => [new(Lowest, Highest, index + 1)];

    public override string Label(int index) => Invariant($"{index + 1}");

    public override void Evaluate(double value, Span<double> functions)
    {
        var (previous, current) = (0.0, 1 / Norms[0]);
        for (var k = 0; k < Width; k++)
        {
            functions[k] = ((value - Centres[k]) * current - Norms[k] * previous) / Norms[k + 1];
            (previous, current) = (current, functions[k]);
        }
    }
}
