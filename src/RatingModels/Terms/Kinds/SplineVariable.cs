namespace RatingModels;

/// <summary><c>spline(x, 25, 40)</c>: a natural cubic spline with these knots within the data's range.</summary>
internal sealed class SplineVariable(Expression source, double[] knots) : CurveVariable(source)
{
    public static TermKind Kind { get; } =
        new("spline", parser => [new SplineVariable(parser.ReadExpression(), parser.ReadRising("spline(age, 25, 40, 60)"))]);

    public override string Text => $"spline({Source.Text}, {List(knots)})";

    public override string? NeedsRows => null;

    protected override Basis LearnBasis(double[] values, Dataset data)
    {
        var (lowest, highest) = values.Extremes();
        return knots[0] <= lowest || knots[^1] >= highest
            ? throw Refusal(data, Invariant($"has a knot at {(knots[0] <= lowest ? knots[0] : knots[^1])}. ")
                + Invariant($"Keep the knots inside the data's range, {lowest} to {highest}."))
            : new NaturalSpline(lowest, knots, highest);
    }

    protected override Basis LoadBasis(IPartReader saved)
    {
        saved.Confirm("knots", knots, this);
        saved.Only("knots", "lowest", "highest");
        var (lowest, highest) = Basis.LoadRange(saved);
        return lowest < knots[0] && knots[^1] < highest
            ? new NaturalSpline(lowest, knots, highest)
            : throw saved.Damaged("knots", "should lie between \"lowest\" and \"highest\".");
    }
}

/// <summary>
/// Natural cubic splines, straight beyond the end knots. Each is 1 at one knot and 0 at the others,
/// so a coefficient is the curve's height at its knot above that at the lowest.
/// </summary>
internal sealed record NaturalSpline : Basis
{
    private readonly double[] knots;

    // For each function, its second derivative at each knot.
    private readonly double[][] curvatures;

    public NaturalSpline(double lowest, IReadOnlyList<double> innerKnots, double highest)
        : base(lowest, highest)
    {
        knots = [lowest, .. innerKnots, highest];
        curvatures = [.. Enumerable.Range(1, Width).Select(Curvatures)];
    }

    public override int Width => knots.Length - 1;

    public override bool HasRelativities => true;

    public override void Save(IPartWriter parts)
    {
        parts.Numbers("knots", knots[1..^1]);
        SaveRange(parts);
    }

    public override IReadOnlyList<CurvePiece> Pieces(int index) =>
    [
        new(Lowest, Lowest - (Highest - Lowest), 1, End: Lowest),
        .. knots.Zip(knots[1..], (from, to) => new CurvePiece(from, to, 3, End: to)),
        new(Highest, Highest + (Highest - Lowest), 1),
    ];

    public override string Label(int index) => Invariant($"at {knots[index + 1]:G7}");

    public override void Evaluate(double value, Span<double> functions)
    {
        var within = Math.Clamp(value, Lowest, Highest);
        var left = 0;
        while (left < Width - 1 && knots[left + 1] <= within)
            left++;
        var gap = Gap(left);
        var beyond = (value - within) / gap;
        var b = (within - knots[left]) / gap;
        var a = 1 - b;
        var leftWeight = (a * a * a - a - beyond * (3 * a * a - 1)) * gap * gap / 6;
        var rightWeight = (b * b * b - b + beyond * (3 * b * b - 1)) * gap * gap / 6;
        for (var index = 0; index < Width; index++)
            functions[index] = leftWeight * curvatures[index][left] + rightWeight * curvatures[index][left + 1];
        functions[left] += b + beyond;
        if (left > 0)
            functions[left - 1] += a - beyond;
    }

    private double Gap(int left) => knots[left + 1] - knots[left];

    // The tridiagonal equations that make the slope continuous at each inner knot.
    private double[] Curvatures(int unit)
    {
        double Slope(int left) => ((left + 1 == unit ? 1 : 0) - (left == unit ? 1 : 0)) / Gap(left);
        var curvature = new double[knots.Length];
        var carried = new double[knots.Length];
        for (var i = 1; i < Width; i++)
        {
            var pivot = 2 * (Gap(i - 1) + Gap(i)) - Gap(i - 1) * carried[i - 1];
            carried[i] = Gap(i) / pivot;
            curvature[i] = (6 * (Slope(i) - Slope(i - 1)) - Gap(i - 1) * curvature[i - 1]) / pivot;
        }

        for (var i = Width - 1; i >= 1; i--)
            curvature[i] -= carried[i] * curvature[i + 1];
        return curvature;
    }
}
