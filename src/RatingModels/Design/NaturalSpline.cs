namespace RatingModels;

/// <summary>
/// Natural cubic splines, straight beyond the end knots. Each is 1 at one knot and 0 at the others,
/// so a coefficient is the curve's height at its knot above that at the lowest.
/// </summary>
internal sealed record NaturalSpline : Basis
{
    private readonly double[] knots;

    // For each function, its second derivative at each knot.
    private readonly double[][] bends;

    public NaturalSpline(double lowest, IReadOnlyList<double> innerKnots, double highest)
        : base(lowest, highest)
    {
        knots = [lowest, .. innerKnots, highest];
        bends = [.. Enumerable.Range(1, Width).Select(Bends)];
    }

    public override int Width => knots.Length - 1;

    public override string Label(int index) => Invariant($"at {knots[index + 1]:G7}");

    public override void Evaluate(double value, Span<double> functions)
    {
        var within = Math.Clamp(value, Lowest, Highest);
        var left = 0;
        while (left < Width - 1 && knots[left + 1] <= within)
            left++;
        var gap = Gap(left);
        var (b, beyond) = ((within - knots[left]) / gap, (value - within) / gap);
        var a = 1 - b;
        var leftBend = (a * a * a - a - beyond * (3 * a * a - 1)) * gap * gap / 6;
        var rightBend = (b * b * b - b + beyond * (3 * b * b - 1)) * gap * gap / 6;
        for (var index = 0; index < Width; index++)
            functions[index] = leftBend * bends[index][left] + rightBend * bends[index][left + 1];
        functions[left] += b + beyond;
        if (left > 0)
            functions[left - 1] += a - beyond;
    }

    private double Gap(int left) => knots[left + 1] - knots[left];

    // The tridiagonal equations that make the slope continuous at each inner knot.
    private double[] Bends(int unit)
    {
        double Slope(int left) => ((left + 1 == unit ? 1 : 0) - (left == unit ? 1 : 0)) / Gap(left);
        var (bend, carried) = (new double[knots.Length], new double[knots.Length]);
        for (var i = 1; i < Width; i++)
        {
            var pivot = 2 * (Gap(i - 1) + Gap(i)) - Gap(i - 1) * carried[i - 1];
            (carried[i], bend[i]) = (Gap(i) / pivot, (6 * (Slope(i) - Slope(i - 1)) - Gap(i - 1) * bend[i - 1]) / pivot);
        }

        for (var i = Width - 1; i >= 1; i--)
            bend[i] -= carried[i] * bend[i + 1];
        return bend;
    }
}
