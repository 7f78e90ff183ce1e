namespace RatingModels;

/// <summary>The deviance to second order about some coefficients, on which penalties can be tried without touching the rows.</summary>
/// <param name="Map">The parameters.</param>
/// <param name="Coefficients">The coefficients, by slot, on the scale of the model matrix.</param>
/// <param name="Scores">The score there, by slot.</param>
/// <param name="Information">The expected information there.</param>
internal sealed record QuadraticModel(ParameterMap Map, double[] Coefficients, double[] Scores, Gram Information)
{
    /// <summary>Takes in a penalty, as it is at the model's coefficients.</summary>
    public void Add(PenaltyValue penalty)
    {
        penalty.AddScores(Scores);
        penalty.AddCurvature(Information, Map);
    }

    /// <summary>The minimum with some penalties added, and the factor of XᵀWX + S. The model is left as it was.</summary>
    public (double[] Coefficients, Cholesky Factor) Minimise(IEnumerable<Penalty> penalties)
    {
        var penalised = this with { Scores = [.. Scores], Information = Information.Copy() };
        foreach (var penalty in penalties)
            penalised.Add(penalty.Evaluate(Coefficients, observed: false));
        var factor = new Cholesky(penalised.Information);
        return (Map.Move(Coefficients, factor.Solve(Map.Gather(penalised.Scores)), 1), factor);
    }
}
