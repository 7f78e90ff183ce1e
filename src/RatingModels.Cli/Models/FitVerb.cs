using System.Diagnostics;

namespace RatingModels.Cli;

internal static class FitVerb
{
    public static Verb Create()
    {
        var verb = new Verb("fit", "Fit a rating model, and print its relativities.", $"rating fit {ModelOptions.Example}");
        var (model, data, output) = (new ModelOptions(verb), new DataOptions(verb), new OutputOptions(verb));
        return verb.Does(call =>
        {
            var spec = model.Spec(call);
            var clock = Stopwatch.StartNew();
            var table = data.Read(call, spec.Columns);
            var read = clock.Elapsed;
            var fit = spec.Fit(table, data.Workers(call));
            output.Print(call, fit, json => json.AddFit(fit)
                .Add("seconds", seconds => seconds.Add("read", read.TotalSeconds).Add("fit", (clock.Elapsed - read).TotalSeconds)));
            return ExitStatus.After(fit.Converged);
        });
    }
}
