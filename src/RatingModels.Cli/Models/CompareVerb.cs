namespace RatingModels.Cli;

internal static class CompareVerb
{
    public static Verb Create()
    {
        var verb =
            new Verb("compare", "Fit a model by several methods, and say whether OWLS will do.", $"rating compare {ModelOptions.Example}");
        var model = new ModelOptions(verb, oneMethod: false);
        var methods = verb.Parsed("--methods", "A,B", "Any of owls, wls, irls, seal, min-chi-square; the first three by default", text =>
            Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), name => Names.Parse<Method>(name, "method")));
        var splits = new SplitOptions(verb);
        var report = new ReportOption(verb);
        var input = new ModelInput(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var spec = model.Spec(call);
            var split = splits.Read(call);
            var (data, _) = input.Read(call, spec, split is null ? report.Given(call) : "A test on held-out rows", split?.Columns);
            var comparison = new MethodComparison(spec, data, methods(call) ?? []);
            var tested = split is null ? null : comparison.Validate(split);
            report.Write(call, tested ?? (Result)comparison);
            output.Print(call, tested ?? (Result)comparison, json => json.AddComparison(comparison).AddMethods(tested));
            return ExitStatus.After(comparison.Methods.All(score => score.Fit?.Converged != false)
                && tested?.Methods.Values.All(score => score.Converged) != false);
        });
    }
}
