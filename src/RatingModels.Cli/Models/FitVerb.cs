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
        var zoneCount = verb.Whole("--zones", "N", "Group the places of a spatial term into N rating zones, with a look-up table");
        var report = new ReportOption(verb);
        var input = new ModelInput(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var spec = model.Spec(call);
            if (zoneCount(call) is { } asked)
                RatingZones.Check(spec.Formula, asked);
            var clock = Stopwatch.StartNew();
            var (data, read) = input.Read(call, spec, report.Given(call));
            var fit = ModelFit.Of(spec, data);
            var path = save(call);
            if (path is not null)
                call.Save(path, file => ModelFile.Save(fit.Model, file));
            var zones = zoneCount(call) is { } count ? RatingZones.Of(fit, count) : null;
            Result result = zones is null ? fit : new ZonedFit(zones);
            report.Write(call, result);
            output.Print(call, result, json => json.AddFit(fit).AddZones(zones)
                .Add("seconds", seconds => seconds.Add("read", read.TotalSeconds).Add("fit", (clock.Elapsed - read).TotalSeconds)),
                path is null ? null : fit.Model.Warnings);
            return ExitStatus.After(fit.Converged);
        });
    }

    private static JsonFields AddZones(this JsonFields json, RatingZones? zones) => zones is null ? json : json
        .Add("zones", zones.Zones, (row, zone) => row
            .Add("zone", zone.Number).Add("estimate", zone.Estimate).Add("relativity", zone.Relativity).Add("exposure", zone.Exposure))
        .Add("look_up", zones.Zones.SelectMany(zone => zone.Places, (zone, place) => (Place: place, zone.Number)), (row, entry) => row
            .Add("place", entry.Place).Add("zone", entry.Number));
}
