namespace RatingModels;

/// <summary>How strongly a term is penalised, as given or as estimated.</summary>
internal abstract record Strength
{
    /// <summary>What each part of the penalty is multiplied by.</summary>
    public abstract IReadOnlyList<double> ByPart { get; }

    /// <summary>The term's penalty at this strength; null if it is so strong that every level is held at the collective.</summary>
    /// <param name="term">The term.</param>
    /// <param name="family">The family whose deviance it is added to.</param>
    /// <param name="link">The link.</param>
    /// <param name="scale">What the rows' weights have been multiplied by.</param>
    public abstract Penalty? On(TermLayout term, Family family, Link link, double scale);

    /// <summary>Whether it is so near an earlier estimate that the search can stop.</summary>
    public abstract bool Agrees(Strength? before);
}

/// <summary>
/// What is added to the deviance for one term: Σ f(cᵀβ) over some contrasts c of its coefficients, such as each level's own effect
/// or the steps between neighbours. Its gradient is Σ f′ c and its curvature Σ f″ c cᵀ, which is as sparse as the contrasts are.
/// </summary>
internal abstract class Penalty(TermLayout term, IReadOnlyList<Contrast> contrasts)
{
    public TermLayout Term => term;

    public IReadOnlyList<Contrast> Contrasts => contrasts;

    /// <summary>The penalty of a whole model's coefficients. The information is observed or else expected.</summary>
    public PenaltyValue Evaluate(double[] coefficients, bool observed)
    {
        var values = RowArrays.Make(contrasts.Count, index => contrasts[index].Apply(coefficients));
        var scores = new double[values.Length];
        var information = new double[values.Length];
        return new(this, Measure(values, scores, information, observed), scores, information);
    }

    /// <summary>Returns Σ f, and fills in −f′ / 2 and f″ / 2 for each contrast's value.</summary>
    protected abstract double Measure(double[] values, Span<double> scores, Span<double> information, bool observed);
}

/// <summary>A penalty at some coefficients, with each contrast's score and working weight, as a row of data has them.</summary>
internal sealed record PenaltyValue(Penalty Penalty, double Total, double[] Scores, double[] Information)
{
    /// <summary>The degrees of freedom that it takes from the parameters, tr((XᵀWX + S)⁻¹ S), given the factor of XᵀWX + S.</summary>
    public double DegreesTaken(Cholesky factor, ParameterMap map) =>
        RowArrays.Make(Information.Length, index => factor.InverseForm(map.ByParameter(Penalty.Contrasts[index]))).Total(Information);

    public void AddScores(double[] bySlot)
    {
        foreach (var (index, contrast) in Penalty.Contrasts.Index())
        {
            foreach (var (slot, weight) in contrast.Parts)
                bySlot[slot] += weight * Scores[index];
        }
    }

    public void AddCurvature(Gram gram, ParameterMap map)
    {
        foreach (var (index, contrast) in Penalty.Contrasts.Index())
        {
            foreach (var first in contrast.Parts)
            {
                var row = map.ParameterOf[first.Slot];
                foreach (var second in contrast.Parts)
                {
                    if (map.ParameterOf[second.Slot] is not ParameterMap.Held and var column && column <= row)
                        gram.Add(row, column, first.Weight * second.Weight * Information[index]);
                }
            }
        }
    }
}
