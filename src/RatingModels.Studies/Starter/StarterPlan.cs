namespace RatingModels.Studies;

/// <summary>The choices in a draft that only running it can confirm.</summary>
/// <param name="Columns">What is made of each column. Those with a term are in the frequency, and are rated.</param>
/// <param name="CostTerms">The terms of the cost.</param>
internal sealed record StarterPlan(IReadOnlyList<FactorGuess> Columns, IReadOnlyList<Variable> CostTerms)
{
    public const int UsualDecimals = 2, MostDecimals = 10;

    /// <summary>The decimal places of its premiums.</summary>
    public int Decimals { get; init; } = MostDecimals;

    /// <summary>Whether it makes a rate manual as well as points.</summary>
    public bool HasRates { get; init; }

    public IReadOnlyList<Variable> Terms => [.. Columns.Select(guess => guess.Term).OfType<Variable>()];

    /// <summary>One of its terms as the models have it.</summary>
    public Variable Modelled(Variable term) => Columns.First(guess => term.Equals(guess.Term)).Shrunk ?? term;

    /// <summary>The plan with only some of its terms, to be tried.</summary>
    public StarterPlan Only(IEnumerable<Variable> terms) => Terms.Except(terms).Aggregate(this, (plan, term) => plan.Without(term, ""));

    public StarterPlan Without(Variable term, string reason) => Replace(term, guess => guess with { Term = null, Reason = reason });

    public StarterPlan WithoutInCost(Variable term, string reason) =>
        Replace(term, guess => guess with { Reason = $"{guess.Reason}; not in the cost: {reason}" });

    /// <summary>The plan with another form of one of its terms, in the cost too.</summary>
    public StarterPlan Restated(Variable term, Variable form, string reason) => this with
    {
        Columns = [.. Columns.Select(guess => term.Equals(guess.Term) ? guess with { Term = form, Reason = reason } : guess)],
        CostTerms = [.. CostTerms.Select(other => term.Equals(other) ? form : other)],
    };

    private StarterPlan Replace(Variable term, Func<FactorGuess, FactorGuess> change) => this with
    {
        Columns = [.. Columns.Select(guess => term.Equals(guess.Term) ? change(guess) : guess)],
        CostTerms = [.. CostTerms.Where(other => !term.Equals(other))],
    };
}
