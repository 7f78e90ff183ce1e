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
        var (report, input, output) = (new ReportOption(verb), new ModelInput(verb), new OutputOptions(verb));
        return verb.Does(call =>
        {
            var spec = model.Spec(call);
            var clock = Stopwatch.StartNew();
            var (data, read) = input.Read(call, spec, report.Given(call));
            var fit = ModelFit.Of(spec, data);
            var path = save(call);
            if (path is not null)
                call.Save(path, file => ModelFile.Save(fit.Model, file));
            report.Write(call, fit);
            output.Print(call, fit, json => json.AddFit(fit)
                .Add("seconds", seconds => seconds.Add("read", read.TotalSeconds).Add("fit", (clock.Elapsed - read).TotalSeconds)),
                path is null ? null : fit.Model.Warnings);
            return ExitStatus.After(fit.Converged);
        });
    }
}
