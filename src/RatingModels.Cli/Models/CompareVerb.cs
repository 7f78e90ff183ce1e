namespace RatingModels.Cli;

internal static class CompareVerb
{
    public static Verb Create()
    {
        var verb = new Verb("compare", "Fit a model by OWLS, WLS and IRLS, and say whether OWLS will do.", $"rating compare {ModelOptions.Example}");
        var (model, data, output) = (new ModelOptions(verb, oneMethod: false), new DataOptions(verb), new OutputOptions(verb));
        return verb.Does(call =>
        {
            var spec = model.Spec(call);
            var comparison = spec.Compare(data.Read(call, spec.Columns), [], data.Workers(call));
            output.Print(call, comparison, json => json.AddComparison(comparison));
            return ExitStatus.After(comparison.Methods.All(score => score.Fit?.Converged != false));
        });
    }
}
