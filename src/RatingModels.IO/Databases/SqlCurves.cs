namespace RatingModels.IO;

/// <summary>SQL for the functions of a curve's basis and for the inverse of a link.</summary>
internal static class SqlCurves
{
    public static string Function(this SqlScope scope, CurvePredictor curve, int index)
    {
        var value = scope.Number(curve.Variable.Source);
        if (curve.Basis.IsIdentity)
            return value;
        var pieces = curve.Basis.Pieces(index);
        string Polynomial(CurvePiece piece) => Through(curve.Basis, index, value, piece.From, piece.To, piece.Degree);
        var bounded = pieces.SkipLast(1).Select(piece => ($"{value} < {Sql.Literal(piece.End)}", Polynomial(piece)));
        return pieces is [var only] ? Polynomial(only) : Sql.Case(bounded, Polynomial(pieces[^1]));
    }

    public static string Mean(this SqlScope scope, Link link, string predictor) => link switch
    {
        LogLink => $"exp({predictor})",
        LogitLink => $"(1 / (1 + exp(-{predictor})))",
        ComplementaryLogLogLink => $"(1 - exp(-exp({predictor})))",
        InverseLink => $"(1 / {(scope.Sql.IsClickhouse ? "nullIf" : "NULLIF")}({predictor}, 0))",
        SquareRootLink when scope.Bind(predictor) is var value => Sql.Case([($"{value} > 0", $"power({value}, 2)")]),
        ProbitLink when scope.Sql.IsClickhouse => $"(erfc(-{predictor} / sqrt(2)) / 2)",
        ProbitLink => Normal(scope.Bind(predictor)),
        IdentityLink => predictor,
        _ => throw new NotSupportedException($"The {link} link has no SQL."),
    };

    // Few engines have erfc. This is the midpoint rule for its integral, with the term for the pole, good to about 15 digits.
    private static string Normal(string z)
    {
        var nodes = Enumerable.Range(0, 13).Select(node => Math.Pow((node + 0.5) / 2, 2));
        var sum = Sql.Sum(nodes.Select(square => $"{Sql.Literal(Math.Exp(-square))} / ({Sql.Literal(square)} + {z} * {z} / 2)"));
        return $"1 / (1 + exp({Sql.Literal(-Math.Sqrt(8) * Math.PI)} * {z})) - "
            + $"{z} * exp(-{z} * {z} / 2) * {sum} / {Sql.Literal(Math.Sqrt(8) * Math.PI)}";
    }

    // A polynomial is settled by its values at degree + 1 points. Newton's form on Chebyshev's points keeps its digits.
    private static string Through(Basis basis, int index, string value, double from, double to, int degree)
    {
        var points = RowArrays.Make(degree + 1, point => from + (to - from) * (1 - Math.Cos(Math.PI * point / degree)) / 2);
        var functions = new double[basis.Width];
        var differences = Array.ConvertAll(points, point =>
        {
            basis.Evaluate(point, functions);
            return functions[index];
        });
        for (var order = 1; order <= degree; order++)
        {
            for (var point = degree; point >= order; point--)
                differences[point] = (differences[point] - differences[point - 1]) / (points[point] - points[point - order]);
        }

        return Enumerable.Range(0, degree).Reverse().Aggregate(Sql.Literal(differences[degree]),
            (inner, point) => $"({Sql.Literal(differences[point])} + ({value} - {Sql.Literal(points[point])}) * {inner})");
    }
}
