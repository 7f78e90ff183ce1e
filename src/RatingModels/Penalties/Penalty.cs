namespace RatingModels;

/// <summary>
/// Draws a credible factor's levels towards the collective. It is the deviance of one made-up observation for each level,
/// whose predictor is that level's effect alone and whose response is what an effect of 0 gives. Under the logit the effect is
/// added to the collective's log odds, which makes the observation a beta prior whose mean is the collective.
/// </summary>
internal sealed class Penalty
{
    private readonly Objective madeUp;

    /// <summary>Gives each level's made-up observation a working weight of Bühlmann's k, times <paramref name="scale"/>.</summary>
    public Penalty(TermLayout term, VarianceParts parts, double scale, Family family, Link link)
    {
        var (factor, isLogit) = (term.Predictors[0], link == Link.Logit);
        var response = isLogit ? parts.Rate : 1;
        var frame = new Frame(
            new Dictionary<Variable, Predictor> { [factor.Variable] = factor },
            new Dictionary<Predictor, Codes> { [factor] = new([.. Enumerable.Range(0, term.Size)], term.Size) },
            new Dictionary<Predictor, double[]>(),
            RowArrays.Filled(term.Size, response),
            RowArrays.Filled(term.Size, scale * parts.Constant / (isLogit ? response * (1 - response) : 1)),
            isLogit ? RowArrays.Filled(term.Size, link.Predictor(response)) : null);
        var matrix = new ModelMatrix(new Layout([term.Term], frame.Predictors), frame, _ => false, Workers.Single);
        Term = term;
        madeUp = new Objective(matrix, frame, family, link, Workers.Single);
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
