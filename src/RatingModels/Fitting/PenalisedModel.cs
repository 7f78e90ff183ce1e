namespace RatingModels;

/// <summary>Refuses a model in which a penalised term would have no meaning.</summary>
internal static class PenalisedModel
{
    public static void Check(ModelSpec spec)
    {
        CredibleModel.Check(spec);
        var variables = spec.Formula.Terms.Where(term => term.Order == 1).Select(term => term.Variables[0]).ToList();
        foreach (var variable in spec.Formula.Variables.Where(variable => variable.IsPenalised && !variable.HasCollective))
        {
            // The penalty may leave a straight line free, which another main effect of the column could not be told from.
            var twin = variables.Contains(variable)
                ? variables.Find(other => !other.Equals(variable) && !other.HasCollective && Names.Match(other.Column, variable.Column))
                : null;
            var problem = spec.Method != Method.Irls ? $"has a penalty, which {Names.Spell(spec.Method)} cannot fit. Use irls."
                : !spec.Formula.HasIntercept ? "needs the intercept, which its penalty leaves free. Take out the 0 or -1."
                : twin is not null ? $"already holds the whole effect of '{variable.Column}'. Take out {twin.Text}."
                : null;
            if (problem is not null)
                throw new RefusalException($"{variable.Call} {problem}") { Column = variable.Column };
        }
    }
}
