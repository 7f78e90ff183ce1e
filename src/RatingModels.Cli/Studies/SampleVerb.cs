using RatingModels.Studies;

namespace RatingModels.Cli;

internal static class SampleVerb
{
    public static Verb Create()
    {
        var usual = new SampleSpec();
        var verb = new Verb("sample", "Write a made-up extract, with its true relativities, today's rates and a study.",
            "rating sample made-up --policies 20000");
        var folder = verb.Argument("FOLDER", "Where to write the files; none is ever replaced");
        var policies = verb.Whole("--policies", "N", Invariant($"The number of policies; {usual.Policies} by default"));
        var seed = verb.Whole("--seed", "N", Invariant($"Picks the portfolio; {usual.Seed} by default"));
        var output = new OutputOptions(verb, tableFolder: false);
        return verb.Does(call =>
        {
            var sample = new SampleSpec { Policies = policies(call) ?? usual.Policies, Seed = seed(call) ?? usual.Seed }
                .Save(folder(call), call.Workers);
            var status = output.Print(call, sample, json => json
                .Add("policies", sample.Policies).Add("claims", sample.Claims).Add("study", sample.StudyPath));
            call.Error.Write("\n" + PlainText.Paragraph("The study is ", sample.StudyPath));
            return status;
        });
    }
}
