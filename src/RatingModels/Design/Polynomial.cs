namespace RatingModels;

/// <summary>
/// R's orthogonal polynomials, by the recurrence norm[k + 1] p[k + 1] = (x − centre[k]) p[k] − norm[k] p[k − 1], from p[0] = 1 / norm[0].
/// </summary>
internal sealed record Polynomial(double Lowest, double Highest, double[] Centres, double[] Norms) : Basis(Lowest, Highest)
{
    public override int Width => Centres.Length;

    /// <summary>The polynomials up to a degree that are orthonormal over the given values.</summary>
    public static Polynomial Over(double[] values, int degree)
    {
        var (centres, norms) = (new double[degree], new double[degree + 1]);
        norms[0] = Math.Sqrt(values.Length);
        var (previous, current) = (new double[values.Length], RowArrays.Filled(values.Length, 1 / norms[0]));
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
