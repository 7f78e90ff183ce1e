using RatingModels.IO;

namespace RatingModels.Cli;

internal static class BuildVerb
{
    public static Verb Create()
    {
        var verb = new Verb("build", "Choose a model's factors, curves and two-way tables, with no formula.",
            "rating build data/coutts-1984/frequency.csv --response claims --family poisson --exposure exposure "
                + "--factors cover,car_age,vehicle_group,policyholder_age");
        var response = verb.Required("--response", "COLUMN", "What to explain: claims, costs or an average");
        var family = verb.Required("--family", "NAME", string.Join(", ", Family.All));
        var power = verb.Number("--power", "P", "The Tweedie power; estimated by default");
        var theta = verb.Number("--theta", "T", "The negative binomial's theta; estimated by default");
        var exposure = verb.Text("--exposure", "COLUMN", "The exposure, when the response is a total");
        var weight = verb.Text("--weight", "COLUMN", "The weight, when the response is an average");
        var factors = verb.Parsed("--factors", "A,B", "The columns to try; all the others by default", TermList.Columns);
        var place = verb.Parsed("--place", "COLUMN=LONG,LAT", "A column of places, and their coordinates", PlaceColumns.Parse);
        var budget = verb.Whole("--max-parameters", "N", "Give plain bands and groups, with at most N parameters");
        var rising = verb.Repeated("--rising", "FACTOR", "Keep its relativities rising in level order (repeatable)");
        var falling = verb.Repeated("--falling", "FACTOR", "Keep its relativities falling (repeatable)");
        var badRows = verb.Choice<BadRows>("--bad-rows", "What to do with rows that cannot be fitted");
        var save = verb.Text("--save", "FILE", "Fit the model and write it there, for 'rating score'");
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var spec = new BuildSpec(response(call), Family.Parse(family(call), power(call), theta(call)))
            {
                Exposure = exposure(call),
                Weight = weight(call),
                Factors = factors(call),
                Place = place(call),
                MaxParameters = budget(call),
                Rising = rising(call),
                Falling = falling(call),
                BadRows = badRows(call),
            };
            var built = spec.Build(data.Read(call, spec.Columns), data.Workers(call));
            if (save(call) is not { } path)
                return output.Print(call, built, json => Describe(json, built));
            var fit = built.Fit;
            call.Save(path, file => ModelFile.Save(fit.Model, file));
            output.Print(call, built, json => Describe(json, built), [.. fit.Warnings.Union(fit.Model.Warnings)]);
            return ExitStatus.After(fit.Converged);
        });
    }

    private static void Describe(JsonFields json, BuiltModel built) => json
        .Add("formula", built.Spec.Formula.ToString())
        .Add("rising", built.Spec.Rising, (row, factor) => row.Add("factor", factor))
        .Add("falling", built.Spec.Falling, (row, factor) => row.Add("factor", factor))
        .Add("columns", built.Verdicts, (row, verdict) => row
            .Add("column", verdict.Column).Add("used", verdict.IsUsed).Add("reason", verdict.Reason).Add("evidence", verdict.Evidence))
        .Add("held_out", built.HeldOut, (row, model) => row
            .Add("model", model.Model).Add("parameters", model.Parameters).Add("deviance", model.Deviance));
}
