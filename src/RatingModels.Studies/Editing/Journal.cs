using System.Collections.Immutable;
using System.Text.Json;

namespace RatingModels.Studies;

/// <summary>
/// Keeps a study's unsaved changes in a hidden file beside it, so that they outlive the process, and keeps a second process from
/// editing it meanwhile. It holds only the study's text, and none of the data.
/// </summary>
internal sealed class Journal : IDisposable
{
    private static readonly SavedFormat Format = new("unsaved-changes", 1);

    private readonly string study, path;
    private readonly FileStream? claim;

    public Journal(string study)
    {
        this.study = study;
        var real = RealPath.Of(study);
        var stem = Path.Combine(Path.GetDirectoryName(real)!, "." + Path.GetFileName(real));
        path = stem + ".unsaved";
        claim = Claim(stem + ".open", FileAccess.ReadWrite) ?? Claim(stem + ".open", FileAccess.Read);
    }

    /// <summary>The changes that were not saved, and the text of the file that they were made to; null if there are none.</summary>
    public (History History, string Saved)? Read()
    {
        if (!File.Exists(path))
            return null;
        var file = Format.Open(path, "saved", "position", "steps");
        var saved = file["saved"].Text();
        var steps = ImmutableList.CreateBuilder<Step>();
        foreach (var step in file["steps"].Items())
        {
            var before = steps.Count == 0 ? saved : steps[^1].Text;
            var start = step["start"].Whole(0, before.Length);
            var end = step["end"].Whole(start, before.Length);
            steps.Add(new(step["change"].Text(), before[..start] + step["text"].Text() + before[end..]));
        }

        return (new(steps.ToImmutable(), file["position"].Whole(0, steps.Count - 1)), saved);
    }

    public void Write(History history, string saved)
    {
        if (history.Text == saved)
        {
            File.Delete(path);
            return;
        }

        var before = saved;
        Format.Save(path, json =>
        {
            json.WriteString("saved", saved);
            json.WriteNumber("position", history.Position);
            json.WriteObjects("steps", history.Steps, step =>
            {
                json.WriteString("change", step.Description);
                WriteDifference(json, before, step.Text);
                before = step.Text;
            });
        });
        WholeFile.KeepMode(study, path);
    }

    /// <summary>Moves a journal that cannot be read out of the way of the next, and gives its new path.</summary>
    public string SetAside()
    {
        var aside = Enumerable.Range(1, int.MaxValue).Select(number => Invariant($"{path}.{number}")).First(name => !Path.Exists(name));
        File.Move(path, aside);
        return aside;
    }

    public void Dispose() => claim?.Dispose();

    // The system lets go of the lock when a process ends, however it ends. Another user's lock can be opened only to be read.
    // A folder that cannot be written has no changes to share.
    private FileStream? Claim(string file, FileAccess access)
    {
        try
        {
            return new(file, FileMode.OpenOrCreate, access, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (IOException failure) when (access == FileAccess.Read && File.Exists(file))
        {
            throw new RefusalException($"{study} is open in another workbench. Use that one, or stop it first.", failure) { File = study };
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // A study with zones is long, and a change is short. Half of a surrogate pair could not be written.
    private static void WriteDifference(Utf8JsonWriter json, string before, string after)
    {
        var start = before.AsSpan().CommonPrefixLength(after);
        start -= start > 0 && char.IsHighSurrogate(before[start - 1]) ? 1 : 0;
        var kept = 0;
        while (kept < Math.Min(before.Length, after.Length) - start && before[^(kept + 1)] == after[^(kept + 1)])
            kept++;
        kept -= kept > 0 && char.IsLowSurrogate(before[^kept]) ? 1 : 0;
        json.WriteNumber("start", start);
        json.WriteNumber("end", before.Length - kept);
        json.WriteString("text", after[start..^kept]);
    }
}
