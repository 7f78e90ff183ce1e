using System.Net;
using RatingModels.IO;
using RatingModels.Studies;
using RatingModels.Workbench;

namespace RatingModels.Cli;

internal static class OpenVerb
{
    public static Verb Create()
    {
        var verb = new Verb("open", "Work on a study in the browser: see the model, change it, and watch it refit.",
            "rating open data/coutts-1984/study.yaml");
        var port = verb.Whole("--port", "N", "The port to listen on, at 127.0.0.1; a free one by default");
        var noBrowser = verb.Flag("--no-browser", "Print the address, and open no browser");
        var data = verb.Text("--data", "FOLDER", "Where to look first for the study's files");
        var study = new StudyArgument(verb);
        verb.Checks(call =>
        {
            if (port(call) is { } asked and (< IPEndPoint.MinPort or > IPEndPoint.MaxPort))
                throw new RefusalException(Invariant($"--port: there is no port {asked}. Give 1 to 65535, or 0 for one that is free."));
        });
        return verb.Does(call =>
        {
            WebFramework.Require();
            var path = study.Find(call, data(call));

            // From here on, how the files are read is for the study to say.
            using var host = Host.Enter(setting => setting == Setting.DataFolder ? setting.AsOption : null);
            using var tidy = new TidyStop();
            var session = new StudySession(path, data(call), study.Workers(call));
            using (session)
                Server.Run(session, port(call) ?? 0, Announce, call.Cancellation).GetAwaiter().GetResult();
            call.Error.Write("\n" + PlainText.Paragraph("Stopped. ", Farewell(session.State, path)));
            return ExitStatus.Done;

            void Announce(Uri address)
            {
                call.Output.Write($"{address}\n");
                call.Output.Flush();
                call.Error.Write("The workbench is at that address, for this machine alone. Press Ctrl-C to stop it.\n");
                if (!noBrowser(call))
                    DefaultBrowser.TryOpen(address);
            }
        });
    }

    private static string Farewell(SessionState state, string path) => (state.Pending is null ? "" : "The change in hand was not made. ")
        + (!state.IsUnsaved ? "No change is unsaved."
            : state.NotKept is { } reason ? $"The unsaved changes are lost, as they could not be kept. {reason}"
            : $"The unsaved changes are kept, and will be there when {path} is next opened. 'rating run' does not see them.");
}
