namespace RatingModels.Cli;

internal static class AnovaVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "anova", "Print the analysis of deviance: what each term is worth.", $"rating anova {ModelOptions.Example} --type drop");
        var model = new ModelOptions(verb);
        var type = verb.Choice<AnovaType>("--type", "Terms in order, each dropped, or each added alone");
        var candidates = verb.Text("--candidates", "TERMS", "Further terms to add, one at a time, to the model: \"region + cover:age\"");
        var input = new ModelInput(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var further = candidates(call);
            var terms = further is null ? [] : Formula.ParseTerms(further);
            var spec = model.Spec(call, terms);
            if (further is not null && type(call) != AnovaType.Add)
                throw new RefusalException("--candidates names terms to add. Give --type add with it.");
            var columns = further is null ? [] : spec.Formula.With(terms).Columns;
            var fit = ModelFit.Of(spec, input.Read(call, spec, further is null ? null : "--candidates", columns).Data);
            var table = further is null ? fit.AnalysisOfDeviance(type(call)) : fit.AddOne(further);
            output.Print(call, table, json => json.AddDeviances(table));
            return ExitStatus.After(table.Converged);
        });
    }
}
