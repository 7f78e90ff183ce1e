using RatingModels.IO;

namespace RatingModels.Cli;

internal static class ExampleVerb
{
    private const string Everything = "data/", Coutts = "data/coutts-1984/";

    public static Verb Create()
    {
        var verb = new Verb("example", "Write Coutts's study and its data into a folder, ready to run.", "rating example coutts");
        var target = verb.OptionalArgument("FOLDER", "Where to write; coutts by default, or data with --all");
        var all = verb.Flag("--all", "Write the files of every example in the help");
        return verb.Does(call =>
        {
            var (source, folder) = all(call) ? (Everything, target(call) ?? "data") : (Coutts, target(call) ?? "coutts");
            if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
                throw new RefusalException($"'{folder}' is not a folder. Name one for the example.") { File = folder };

            var files = Bundled(source).Select(file => (Path: Path.Combine(folder, file.Name), file.Bytes)).ToList();
            var missing = files.FindAll(file => !IsThere(file.Path, file.Bytes));
            foreach (var (path, bytes) in missing)
                WholeFile.Write(path, stream => stream.Write(bytes));

            var study = Path.Combine(folder, Coutts[source.Length..], "study.yaml");
            var done = missing.Count == 0 ? "The example is already in" : "Wrote the example to";
            call.Output.Write($"{done} {PlainText.Harmless(folder)}. Run Coutts's review, then open report.html among its results:\n\n"
                + $"  rating run {Typed(study)} --out {Typed(Path.Combine(all(call) ? "" : folder, "out"))}\n");
            return ExitStatus.Done;
        });
    }

    private static IEnumerable<(string Name, byte[] Bytes)> Bundled(string source)
    {
        var assembly = typeof(ExampleVerb).Assembly;
        foreach (var resource in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            // A build on Windows leaves backslashes in the names.
            var name = resource.Replace('\\', '/');
            if (!name.StartsWith(source, StringComparison.Ordinal))
                continue;
            using var reader = new BinaryReader(assembly.GetManifestResourceStream(resource)!);
            yield return (name[source.Length..], reader.ReadBytes((int)reader.BaseStream.Length));
        }
    }

    // Asked of every file before any is written, so that a refusal leaves the folder as it was.
    private static bool IsThere(string path, byte[] bytes)
    {
        if (!Path.Exists(path))
            return false;
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            return true;
        throw new RefusalException($"{path} is in the way, so nothing was written. Move it, or choose another folder.") { File = path };
    }

    private static string Typed(string path) => path.All(letter => char.IsLetterOrDigit(letter) || "/\\:._-".Contains(letter))
        ? path
        : $"\"{PlainText.Harmless(path)}\"";
}
