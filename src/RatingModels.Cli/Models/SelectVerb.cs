namespace RatingModels.Cli;

internal static class SelectVerb
{
    public static Verb Create()
    {
        var verb = new Verb("select", "Rank candidate terms, choose among them, and suggest levels to merge.",
            $"rating select {ModelOptions.Example} --interactions");
        var model = new ModelOptions(verb);
        var candidates = verb.Text("--candidates", "TERMS", "Further terms to try: \"region + cover:age\"");
        var interactions = verb.Flag("--interactions", "Also try every pair of main effects");
        var keep = verb.Text("--keep", "TERMS", "Terms of the formula that must stay");
        var criterion = verb.Choice<InformationCriterion>("--criterion", "What to minimise");
        var direction = verb.Choice<StepDirection>("--direction", "The steps to take");
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var spec = new SelectionSpec(model.Spec(call, SelectionSpec.Parse(candidates(call))))
            {
                Candidates = candidates(call),
                Interactions = interactions(call),
                Keep = keep(call),
                Criterion = criterion(call),
                Direction = direction(call),
            };
            var selection = spec.Select(data.Read(call, spec.Columns), data.Workers(call));
            output.Print(call, selection, json => Describe(json, selection));
            return ExitStatus.After(selection.Fit.Converged);
        });
    }

    private static void Describe(JsonFields json, ModelSelection selection) => json
        .Add("criterion", selection.ScoreName.ToLowerInvariant()).Add("rows_used", selection.Fit.Rows.Used.Rows)
        .Add("candidates", selection.Candidates, (row, term) => row
            .Add("term", term.Term).Add("df", term.DegreesOfFreedom).Add("change", term.Change).Add("p_value", term.PValue)
            .Add("gain", term.Gain).Add("effective_df", term.EffectiveDegreesOfFreedom))
        .Add("steps", selection.Steps, (row, step) => row
            .Add("step", step.Term is null ? "start" : step.IsAdded ? "add" : "drop").Add("term", step.Term)
            .Add("parameters", step.Parameters).Add("deviance", step.Deviance).Add("score", step.Score)
            .Add("effective_parameters", step.EffectiveParameters))
        .Add("formula", selection.Fit.Spec.Formula.ToString())
        .Add("merges", selection.Merges, (row, merge) => row.Add("factor", merge.Factor).Add("term", merge.Term).Add("gain", merge.Gain)
            .Add("groups", merge.Groups, (group, levels) => group.Add("levels", levels, (one, level) => one.Add("level", level))))
        .Add("merged_formula", selection.MergedFormula.ToString());
}
