using System.CommandLine.Parsing;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Cli;

/// <summary>An argument that is a study, or an extract for which one is drafted once, with the options of that draft.</summary>
internal sealed class StudyArgument
{
    private readonly Setting<string?> target;
    private readonly StarterOptions starter;
    private readonly DataOptions data;
    private readonly Setting<string[]> draftOptions;

    public StudyArgument(Verb verb)
    {
        var others = verb.Options.Count;
        target = verb.Text("--out", "FILE", "Where to draft the study; NAME.study.yaml beside the extract by default");
        starter = new(verb);
        data = new(verb, "A study file (.yaml), or an extract to draft one for", argument: "STUDY-OR-DATA");
        data.AddFile("claims");
        string[] names = [.. verb.Options.Skip(others).Select(option => option.Name).Except(["--threads"])];
        draftOptions = call => Array.FindAll(names, name => call.Parsed.GetResult(name) is OptionResult { Implicit: false });
    }

    public Workers Workers(Call call) => data.Workers(call);

    /// <summary>The study's path. No file is ever replaced: an extract that has its study already goes on with it.</summary>
    public string Find(Call call, string? dataFolder)
    {
        var given = data.Path(call);
        if (given is "-" or "")
            throw new RefusalException("A study reads its data again and again, so it needs a file. Name a study, or an extract.");
        var inside = Path.Combine(given, "study.yaml");
        if ((IsStudy(given) ? given : File.Exists(inside) ? inside : null) is { } study)
        {
            return draftOptions(call) is [var option, ..]
                ? throw new RefusalException($"{option} is for drafting a study, and {study} is one already. Leave the option out.")
                : study;
        }

        var path = target(call) ?? Beside(given);
        if (!IsStudy(path))
            throw new RefusalException($"--out: '{path}' is not the name of a study. End it with .yaml.");
        if (File.Exists(path))
            GoOn(call, path, dataFolder);
        else
            Draft(call, path);
        return path;
    }

    private static bool IsStudy(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";

    private static string Beside(string extract) =>
        Directory.Exists(extract) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(extract)) + ".study.yaml"
        : Path.ChangeExtension(extract, ".study.yaml");

    private void Draft(Call call, string path)
    {
        var draft = starter.Draft(call, data);
        draft.Save(call.Writable(path));
        call.Error.Write(string.Concat(draft.Warnings.Select(warning => $"{warning}\n")));
        call.Error.Write(PlainText.Paragraph("Wrote ", $"{path}, with each guess marked '# guess'."));
    }

    private void GoOn(Call call, string path, string? dataFolder)
    {
        var extract = data.Path(call);
        if (StudyFile.Load(path, dataFolder).Scenarios[0].Policies.Data.Path is var own && !RealPath.AreSame(own ?? "", extract))
        {
            throw new RefusalException($"{path} is a study of {own ?? "a database"}, not of {extract}. Name another file with --out.")
            { File = path };
        }
        var unused = draftOptions(call).Except(["--out"]).ToList();
        var note = unused.Count == 0 ? "" : $" That takes no notice of {string.Join(", ", unused)}. For a new draft, give another --out.";
        call.Error.Write(PlainText.Paragraph("Going on with ", $"{path}, as it stands.{note}"));
    }
}
