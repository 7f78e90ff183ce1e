namespace RatingModels.Cli;

internal static class ValidateVerb
{
    public static Verb Create()
    {
        var verb = new Verb("validate", "Test a model on rows that it was not fitted to; in five folds by default.",
            $"rating validate {ModelOptions.Example} --folds 10");
        var model = new ModelOptions(verb);
        var split = new SplitOptions(verb);
        var against = verb.Parsed("--against", "F", "A rival formula, for a double lift", Formula.Parse);
        var period = verb.Text("--period", "COLUMN", "Follow each relativity over this column, as the year");
        var bands = verb.Whole("--bands", "N", "The bands of the lift tables; 10 by default");
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var tested = model.Spec(call, against(call)?.Terms ?? []);
            var spec = new ValidationSpec(tested, split.Read(call, usualFolds: 5)!) { Period = period(call) };
            spec = spec with
            {
                Bands = bands(call) ?? spec.Bands,
                Rival = against(call) is { } formula ? Rival(spec.Model, formula) : null,
            };
            var validation = spec.Validate(data.Read(call, spec.Columns), data.Workers(call));
            output.Print(call, validation, json => json.AddValidation(validation));
            return ExitStatus.After(validation.Converged);
        });
    }

    // Bases, fixed relativities and orders name the model's own factors, so the rival is fitted free of them.
    private static ModelSpec Rival(ModelSpec model, Formula formula) =>
        model with { Formula = formula, Base = BaseLevels.Largest, Fixed = [], Rising = [], Falling = [] };
}
