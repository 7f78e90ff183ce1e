namespace RatingModels.Reports;

/// <summary>
/// Puts a set of files in the place of the last set, all or none. They are drafted in a hidden folder. The old files all leave, the
/// manifest first, before the new ones come, the manifest last: so two runs' files never mix, and a folder with a manifest is whole.
/// A swap that fails is undone at once, and one that was killed is undone by the next.
/// </summary>
internal sealed class FolderSwap : IDisposable
{
    private const string WorkFolder = ".rating-draft";
    private readonly string folder, work, drafts, backups;
    private readonly Action? beforeMove;
    private readonly FileStream claim;
    private readonly TidyStop tidy;

    /// <summary>Claims the folder, and undoes any swap that was killed there.</summary>
    /// <param name="folder">The folder of results.</param>
    /// <param name="beforeMove">Called before each rename, where a test can stop the swap.</param>
    public FolderSwap(string folder, Action? beforeMove = null)
    {
        RequireFolder(folder);
        this.folder = folder;
        this.beforeMove = beforeMove;
        work = Path.Combine(RealPath.Of(folder), WorkFolder);
        drafts = Path.Combine(work, "new");
        backups = Path.Combine(work, "old");
        try
        {
            Directory.CreateDirectory(work);
            claim = new FileStream(
                Path.Combine(work, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            using (new SignalHold())
                Tidy();
            MakePrivate(drafts);
            MakePrivate(backups);
        }
        catch (Exception failure)
        {
            claim?.Dispose();
            if (claim is null && WriteFailure.IsInUse(failure))
            {
                const string Problem = "another run is writing its results here. Wait for it to finish, or choose another folder.";
                throw new RefusalException($"{folder}: {Problem}", failure) { File = folder };
            }

            if (WriteFailure.Is(failure))
                throw Unwritable(failure);
            throw;
        }

        tidy = new();
    }

    /// <summary>The names of the files drafted so far, with / between folders.</summary>
    public IReadOnlyList<string> Drafted => FilesIn(drafts);

    /// <summary>Undoes a swap that was killed, and refuses to replace a file that is not as the last run left it.</summary>
    public static void RequireOwn(string folder, IEnumerable<string> names)
    {
        RequireFolder(folder);
        if (Directory.Exists(Path.Combine(folder, WorkFolder)))
            new FolderSwap(folder).Dispose();
        EarlierResults.Replaceable(folder, names);
    }

    /// <summary>Where to write a file that is to have this name in the folder.</summary>
    public string Draft(string name) => Path.Combine(drafts, name);

    /// <summary>The refusal for a failure to write a draft, whose own path would mean nothing to the user.</summary>
    public RefusalException Unwritable(Exception failure) => WriteFailure.Refusal(folder, "the results cannot be written", failure);

    /// <summary>Makes the swap, unless it would replace or remove one of the <paramref name="inputs"/>.</summary>
    public void Commit(params IReadOnlyList<string> inputs)
    {
        List<string> coming = [.. Drafted.Except([Manifest.Name]), Manifest.Name];
        var leaving = EarlierResults.Replaceable(folder, coming);
        if (leaving.Select(Result).FirstOrDefault(path => inputs.Any(input => RealPath.AreSame(input, path))) is { } read)
        {
            const string Remedy = "Copy it out of the folder and name the copy in the study, or choose another folder.";
            throw new RefusalException($"{read}: the study reads this file, and the results would replace the input. {Remedy}")
            {
                File = read,
            };
        }

        foreach (var name in coming)
            WholeFile.KeepMode(Result(name), Draft(name));
        using var hold = new SignalHold();
        try
        {
            foreach (var name in leaving)
                Move(name, folder, backups);
            foreach (var name in coming)
                Move(name, drafts, folder);
        }
        finally
        {
            Tidy();
        }
    }

    public void Dispose()
    {
        using var last = tidy;
        using (claim)
            Tidy();
        try
        {
            Directory.Delete(work);
        }
        catch (IOException)
        {
            // Another run has claimed the folder since, and will remove this.
        }
    }

    private static void RequireFolder(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            throw new RefusalException($"'{folder}' is not a folder. Name one for the results.") { File = folder };
    }

    // A draft has yet to get the mode of the file that it replaces, and a backup has left a folder that may have been private.
    private static void MakePrivate(string path)
    {
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    private static List<string> FilesIn(string root) => !Directory.Exists(root) ? [] :
        [.. Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)];

    private string Result(string name) => Path.Combine(folder, name);

    private void Move(string name, string from, string to)
    {
        try
        {
            beforeMove?.Invoke();
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(to, name))!);
            File.Move(Path.Combine(from, name), Path.Combine(to, name), overwrite: true);
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            var problem = from == backups || to == drafts
                ? "the last results cannot be put back until the next run"
                : "the file cannot be replaced, so the last results stand";
            throw WriteFailure.Refusal(Result(name), problem, failure);
        }
    }

    // While the new manifest is still a draft, the swap is not complete. Its renames are reversed, so that undoing can be killed too.
    private void Tidy()
    {
        if (File.Exists(Draft(Manifest.Name)))
        {
            foreach (var (name, hash) in Manifest.Outputs(drafts))
            {
                if (!File.Exists(Draft(name)) && EarlierResults.IsUnchanged(Result(name), hash))
                    Move(name, folder, drafts);
            }

            foreach (var name in FilesIn(backups).OrderBy(name => name == Manifest.Name))
                Move(name, backups, folder);
            File.Delete(Draft(Manifest.Name));
        }

        foreach (var part in new[] { drafts, backups }.Where(Directory.Exists))
            Directory.Delete(part, recursive: true);
    }
}
