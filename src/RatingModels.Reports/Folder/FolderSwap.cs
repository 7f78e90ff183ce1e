namespace RatingModels.Reports;

/// <summary>
/// Puts a set of files in the place of the last set, all or none. They are drafted in a hidden folder and then renamed, the manifest last.
/// A swap that fails is undone at once, and one that was killed is undone by the next.
/// </summary>
internal sealed class FolderSwap : IDisposable
{
    private const string WorkFolder = ".rating-draft";
    private readonly string folder, work, drafts, backups;
    private readonly FileStream claim;

    public FolderSwap(string folder)
    {
        RequireFolder(folder);
        (this.folder, work) = (folder, Path.Combine(folder, WorkFolder));
        (drafts, backups) = (Path.Combine(work, "new"), Path.Combine(work, "old"));
        try
        {
            Directory.CreateDirectory(work);
            claim = new FileStream(Path.Combine(work, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var problem = $"{folder}: the results cannot be written ({failure.Message.TrimEnd('.')}).";
            throw new RefusalException($"{problem} Wait for any other run to finish, or choose another folder.", failure) { File = folder };
        }

        Undo();
        Directory.CreateDirectory(drafts);
    }

    /// <summary>The names of the files drafted so far, with / between folders.</summary>
    public IReadOnlyList<string> Drafted => FilesIn(drafts);

    /// <summary>Refuses to replace a file that the last run did not write, or that has changed since.</summary>
    public static void RequireOwn(string folder, IEnumerable<string> names)
    {
        RequireFolder(folder);
        if (File.Exists(Path.Combine(folder, WorkFolder, "new", Manifest.Name)))
            return;
        Compare(folder, names, Manifest.Outputs(folder));
    }

    /// <summary>Where to write a file that is to have this name in the folder.</summary>
    public string Draft(string name) => Path.Combine(drafts, name);

    public void Commit()
    {
        var (names, earlier) = (Drafted.Except([Manifest.Name]).ToList(), Manifest.Outputs(folder));
        Compare(folder, names, earlier);
        var stale = earlier.Keys.Where(name => !names.Contains(name) && IsUnchanged(folder, name, earlier[name])).ToList();
        var current = folder;
        try
        {
            foreach (var name in stale)
                File.Move(current = Path.Combine(folder, name), Ready(backups, name));
            foreach (var name in names.Append(Manifest.Name))
            {
                if (File.Exists(current = Ready(folder, name)))
                    File.Replace(Draft(name), current, Ready(backups, name));
                else
                    File.Move(Draft(name), current);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var problem = $"{current}: the file cannot be replaced ({failure.Message.TrimEnd('.')}), so the last results stand.";
            throw new RefusalException($"{problem} Close it if it is open in another program.", failure) { File = current };
        }
    }

    public void Dispose()
    {
        Undo();
        claim.Dispose();
        Directory.Delete(work, recursive: true);
    }

    private static void RequireFolder(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            throw new RefusalException($"'{folder}' is not a folder. Name one for the results.") { File = folder };
    }

    private static void Compare(string folder, IEnumerable<string> names, IReadOnlyDictionary<string, string> earlier)
    {
        foreach (var name in names.Where(name => Path.Exists(Path.Combine(folder, name))))
        {
            var path = Path.Combine(folder, name);
            if (!earlier.TryGetValue(name, out var hash) || !IsUnchanged(folder, name, hash))
            {
                var why = hash is null ? "no earlier run wrote it" : "it has been changed since the last run";
                var problem = $"{path} is in the way, and {why}.";
                throw new RefusalException($"{problem} Move or delete it, or choose another folder.") { File = path };
            }
        }
    }

    private static bool IsUnchanged(string folder, string name, string hash) =>
        new FileInfo(Path.Combine(folder, name)) is { Exists: true, LinkTarget: null } file && InputFile.Of(file.FullName).Sha256 == hash;

    private static string Ready(string root, string name) =>
        Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(root, name))!).FullName, Path.GetFileName(name));

    private static List<string> FilesIn(string root) => !Directory.Exists(root) ? [] :
        [.. Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)];

    // While the new manifest is still a draft, the swap is not complete.
    private void Undo()
    {
        if (File.Exists(Draft(Manifest.Name)))
        {
            var replaced = FilesIn(backups);
            var added = Manifest.Outputs(drafts).Where(file => !File.Exists(Draft(file.Key)) && !replaced.Contains(file.Key));
            foreach (var (name, _) in added.Where(file => IsUnchanged(folder, file.Key, file.Value)))
                File.Delete(Path.Combine(folder, name));
            foreach (var name in replaced)
                File.Move(Path.Combine(backups, name), Ready(folder, name), overwrite: true);
            File.Delete(Draft(Manifest.Name));
        }

        foreach (var part in new[] { drafts, backups }.Where(Directory.Exists))
            Directory.Delete(part, recursive: true);
    }
}
