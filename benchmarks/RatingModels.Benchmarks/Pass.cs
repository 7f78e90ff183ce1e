namespace RatingModels.Benchmarks;

/// <summary>The three sweeps over the rows that make an iteration of a fit, with every coefficient at 0.</summary>
internal sealed class Pass
{
    private readonly NewtonSolution solution;
    private readonly Objective objective;
    private readonly ParameterMap map;

    public Pass(ModelFit fit)
    {
        var estimator = fit.Criterion.Estimator;
        solution = (NewtonSolution)fit.Solution;
        objective = new(solution.Matrix, estimator.Frame, estimator.Family, estimator.Link, estimator.Workers);
        map = new(solution.Layout, solution.Slots.Leaders);
        Deviance();
    }

    public int Rows => objective.Frame.Count;

    /// <summary>The bytes that hold a row of the model matrix.</summary>
    public int RowBytes =>
        sizeof(ushort) * Strip.Pack(solution.Layout.Terms.Where(term => !term.HasCurves), objective.Frame, objective.Workers).Length
        + sizeof(double) * objective.Frame.Values.Count;

    public double Deviance() => objective.Evaluate(new double[solution.Layout.Size], observed: true);

    public double[] Scores() => objective.ScoresBySlot();

    public Gram CrossTables() => solution.Matrix.Gram(objective.Information, map);
}
