using RatingModels.Studies;
using RatingModels.Workbench;

namespace RatingModels.Cli;

internal static class OpenVerb
{
    public static Verb Create()
    {
        var verb = new Verb("open", "Work on a study in the browser: see the model, change it, and watch it refit.");
        var study = verb.Argument("STUDY-OR-DATA", "A study file, or an extract to draft one for");
        var data = verb.Text("--data", "FOLDER", "Where to look first for the study's files");
        var port = verb.Whole("--port", "N", "The port to listen on, at 127.0.0.1; a free one by default");
        var noBrowser = verb.Flag("--no-browser", "Print the address, and open no browser");
        var workers = DataOptions.Threads(verb);
        return verb.Does(call =>
        {
            WebFramework.Require();
            using var session = new StudySession(study(call), data(call), workers(call));
            Server.Run(session, port(call) ?? 0, Announce, call.Cancellation).GetAwaiter().GetResult();
            return ExitStatus.Done;

            void Announce(Uri address)
            {
                call.Output.Write($"{address}\n");
                call.Output.Flush();
            }
        });
    }
}
