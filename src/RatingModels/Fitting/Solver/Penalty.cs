namespace RatingModels;

/// <summary>
/// Draws a credible factor's levels towards the collective. It is the deviance of one made-up observation for each level,
/// whose predictor is that level's effect alone and whose response is what an effect of 0 gives.
/// </summary>
internal sealed class Penalty
{
    private readonly Objective madeUp;

    /// <summary>Gives each level's made-up observation a working weight of <paramref name="constant"/>, Bühlmann's k.</summary>
    public Penalty(TermLayout term, double constant, Estimator estimator)
    {
        var (factor, link) = (term.Predictors[0], estimator.Link);
        var frame = new Frame(
            new Dictionary<Variable, Predictor> { [factor.Variable] = factor },
            new Dictionary<Predictor, Codes> { [factor] = new([.. Enumerable.Range(0, term.Size)], term.Size) },
            new Dictionary<Predictor, double[]>(),
            RowArrays.Filled(term.Size, link.Mean(0)),
            RowArrays.Filled(term.Size, link == Link.Logit ? 4 * constant : constant),
            null);
        var matrix = new ModelMatrix(new Layout([term.Term], frame.Predictors), frame, _ => false, Workers.Single);
        (Term, madeUp) = (term, new Objective(matrix, frame, estimator.Family, link, Workers.Single));
    }

    public TermLayout Term { get; }

    /// <summary>Each level's score at the coefficients last evaluated.</summary>
    public double[] Scores => madeUp.Scores;

    /// <summary>Each level's working weight there.</summary>
    public double[] Information => madeUp.Information;

    /// <summary>The penalty of a whole model's coefficients.</summary>
    public double Evaluate(double[] coefficients, bool observed) =>
        madeUp.Evaluate(coefficients[Term.FirstSlot..(Term.FirstSlot + Term.Size)], observed);
}
