namespace RatingModels;

/// <summary>Says where a model's credible factors have no meaning, or no effect.</summary>
internal static class CredibleModel
{
    /// <summary>Refuses a model in which a credible factor would have no meaning.</summary>
    public static void Check(ModelSpec spec)
    {
        foreach (var variable in spec.Formula.Variables.OfType<CredibleVariable>())
        {
            var problem = spec.Method != Method.Irls ? $"cannot be fitted by {Names.Spell(spec.Method)}. Use irls."
                : spec.Link != spec.Family.CredibleLink ? $"is not for the {spec.Family} family with the {spec.Link} link. "
                    + "Use poisson, gamma or tweedie with the log link, or binomial with the logit."
                : !spec.Formula.HasIntercept ? "needs the intercept, which is the collective's rate. Take out the 0 or -1."
                : spec.Base.IsMean ? "is stated against the collective, so effects cannot be about the mean. Choose another base."
                : variable.Groups is not null ? "gives a number of rating groups, which is for points. In a model give the column alone."
                : null;
            if (problem is not null)
                throw new RefusalException($"{variable.Text} {problem}") { Column = variable.Column };
        }
    }

    /// <summary>Warns of each factor whose levels earn no credibility.</summary>
    public static IEnumerable<Warning> Warnings(Estimator estimator, Layout layout) =>
        from term in layout.Terms
        let between = (estimator.Strengths.GetValueOrDefault(term.Term) as VarianceParts)?.Between
        where between <= 0
        select new Warning(
            "negative-variance",
            Invariant($"The variance between the levels of '{term.Name}' is estimated at {between:G3}: they differ no more ")
            + "than chance would make them. Every Z is 0, and every level is priced at the collective. The term can be taken out.");
}
