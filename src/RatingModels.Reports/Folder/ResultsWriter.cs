namespace RatingModels.Reports;

/// <summary>How the last request for a folder of results stands.</summary>
/// <param name="Folder">Where they were to go.</param>
/// <param name="Text">The study's text that they are of.</param>
/// <param name="Files">The data that they are of.</param>
internal sealed record WrittenResults(string Folder, string Text, IReadOnlyList<InputFile> Files)
{
    /// <inheritdoc cref="FittedStudy.DatabaseStamp"/>
    public Guid? DatabaseStamp { get; init; }

    /// <summary>What is being done; null once it is over.</summary>
    public string? Stage { get; init; }

    /// <summary>Why they were not written.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether they are of the study, and of its data, as those now stand.</summary>
    public bool AreOf(SessionState state) =>
        state.History.Text == Text && state.ChangedData.Count == 0 && state.Current.Study.Files.All(Files.Contains)
        && state.Current.Study.DatabaseStamp == DatabaseStamp;
}

/// <summary>Saves a session's study and writes its results in the background, as <c>rating run</c> would for the saved file.</summary>
internal sealed class ResultsWriter(StudySession session) : IProgress<WorkProgress>
{
    private readonly Lock gate = new();

    /// <summary>Is raised, on any thread, when <see cref="Last"/> has changed.</summary>
    public event Action? Changed;

    public WrittenResults? Last { get; private set; }

    /// <summary>A folder of the study's own, so that two studies side by side do not replace each other's results.</summary>
    public string UsualFolder => Path.GetFileNameWithoutExtension(session.Path) + "-results";

    /// <summary>Writes the results that a screen shows, unless some are being written already.</summary>
    /// <param name="folder">A whole path, or one from the study's folder.</param>
    /// <param name="shown">What the screen shows, which must still be the study.</param>
    public Task Write(string folder, Snapshot shown)
    {
        var asked = new WrittenResults(folder.Trim(), shown.Study.Document.Text, shown.Study.Files)
        {
            DatabaseStamp = shown.Study.DatabaseStamp,
        };
        lock (gate)
        {
            if (Last?.Stage is not null)
                return Task.CompletedTask;
            Last = asked with { Stage = "Saving the study" };
        }

        Changed?.Invoke();
        return Task.Run(() => Show(Attempt(asked, shown)));
    }

    void IProgress<WorkProgress>.Report(WorkProgress value)
    {
        if (Last is { Stage: { } stage } last && stage != value.Stage)
            Show(last with { Stage = value.Stage });
    }

    private WrittenResults Attempt(WrittenResults asked, Snapshot shown)
    {
        // It is not disposed of, as the session may still be calling the handler that has just been taken away.
        var outdated = new CancellationTokenSource();
        void Watch()
        {
            if (!asked.AreOf(session.State) || session.State.IsChangedOnDisk)
                outdated.Cancel();
        }

        session.Changed += Watch;
        using var stopping = session.Workers.Cancellation.Register(outdated.Cancel);
        try
        {
            var folder = Locate(asked.Folder);
            ReviewFolder.Check(folder);
            Save(shown);
            var workers = session.Workers with { Cancellation = outdated.Token, Progress = this };
            return LiveStudy.Asking(workers, () =>
            {
                // It has a review of its own, since one whose exhibits were cancelled cannot make them again.
                shown.Study.Review(workers).Save(folder, workers);
                return asked with { Folder = folder };
            });
        }
        catch (Exception failure)
        {
            const string Overtaken = "The study changed meanwhile, so the folder is as it was. Write the results again.";
            return asked with { Problem = failure is OperationCanceledException ? Overtaken : Problems.Explain(failure) };
        }
        finally
        {
            session.Changed -= Watch;
        }
    }

    // No shell has read what was typed, so the home folder's mark is still there.
    private string Locate(string folder)
    {
        if (folder.Length == 0 || folder.Contains('\0', StringComparison.Ordinal))
            throw new RefusalException($"Name a folder for them, such as {UsualFolder}.");
        if (folder is ['~'] or ['~', '/' or '\\', ..])
            folder = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + folder[1..];
        return Path.GetFullPath(folder, Path.GetDirectoryName(Path.GetFullPath(session.Path))!);
    }

    private void Save(Snapshot shown)
    {
        session.CheckDisk();
        var before = session.State;
        if (before.Pending is not null || before.Current != shown)
            throw new RefusalException("A change is still being worked out. Write the results when it is done.");
        if (before.ChangedData.Count > 0)
            throw new RefusalException($"{Names.List(before.ChangedData)} has changed. Read it again, and then write the results.");
        if (before.IsUnsaved)
            session.Save();
        if (session.State.IsChangedOnDisk)
            throw new RefusalException("The study's file has changed on disk. Take that file or save over it, and then write the results.");
        if (session.State.Saved != before.History.Text)
            throw new RefusalException("The study could not be saved, and results must be those of a saved study. Save it first.");
    }

    private void Show(WrittenResults results)
    {
        Last = results;
        Changed?.Invoke();
    }
}
