namespace RatingModels;

/// <summary>The deviance to second order about some coefficients, on which penalties can be tried without touching the rows.</summary>
/// <param name="Map">The parameters.</param>
/// <param name="Coefficients">The coefficients, by slot, on the scale of the model matrix.</param>
/// <param name="Scores">The score there, by slot.</param>
/// <param name="Information">The expected information there.</param>
internal sealed record QuadraticModel(ParameterMap Map, double[] Coefficients, double[] Scores, Gram Information)
{
    /// <summary>The minimum with some penalties added, and the factor of XᵀWX + S.</summary>
    public (double[] Coefficients, Cholesky Factor) Minimise(IEnumerable<Penalty> penalties)
    {
        var gram = Information.Copy();
        var scores = Scores.ToArray();
        foreach (var value in penalties.Select(penalty => penalty.Evaluate(Coefficients, observed: false)))
        {
            value.AddScores(scores);
            value.AddCurvature(gram, Map);
        }
        var factor = new Cholesky(gram);
        return (Map.Move(Coefficients, factor.Solve(Map.Gather(scores)), 1), factor);
    }
}
