using System.Diagnostics;
using RatingModels.IO;

namespace RatingModels.Cli;

internal static class FitVerb
{
    public static Verb Create()
    {
        var verb = new Verb("fit", "Fit a rating model, and print its relativities.", $"rating fit {ModelOptions.Example}");
        var model = new ModelOptions(verb);
        var save = verb.Text("--save", "FILE", "Write the model there, for 'rating score'");
        var (report, data, output) = (new ReportOption(verb), new DataOptions(verb), new OutputOptions(verb));
        return verb.Does(call =>
        {
            var spec = model.Spec(call);
            var clock = Stopwatch.StartNew();
            var table = data.Read(call, spec.Columns);
            var read = clock.Elapsed;
            var fit = spec.Fit(table, data.Workers(call));
            var path = save(call);
            if (path is not null)
                ModelFile.Save(fit.Model, call.Writable(path));
            report.Write(call, fit);
            output.Print(call, fit, json => json.AddFit(fit)
                .Add("seconds", seconds => seconds.Add("read", read.TotalSeconds).Add("fit", (clock.Elapsed - read).TotalSeconds)),
                path is null ? null : fit.Model.Warnings);
            return ExitStatus.After(fit.Converged);
        });
    }
}
