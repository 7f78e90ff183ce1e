namespace RatingModels.Studies;

/// <summary>What a session keeps on disk: the study's file, and the journal of what is not saved in it.</summary>
internal sealed class StudyStore : IDisposable
{
    private readonly Journal journal;

    public StudyStore(string path, string? dataFolder)
    {
        Opened = StudyDocument.Open(path, dataFolder);
        journal = new(path);
    }

    public StudyDocument Opened { get; }

    /// <summary>
    /// The state to begin with. If the data has changed so that the last unsaved text no longer fits, an earlier one may, and the later
    /// ones can still be redone.
    /// </summary>
    public SessionState Recover(Func<string, Snapshot> fit)
    {
        List<Problem> problems = [];
        var (history, saved) = ReadJournal(problems) ?? (History.Of(Opened.Text), Opened.Text);
        var wasSaved = history.Text == Opened.Text;
        for (; ; history = history.At(history.Position - 1))
        {
            try
            {
                var first = fit(history.Text);
                var isRecovered = history.Text != Opened.Text;
                var state = new SessionState(first, first, history, isRecovered ? saved : Opened.Text)
                {
                    IsRecovered = isRecovered,
                    IsChangedOnDisk = isRecovered && saved != Opened.Text,
                    Problems = problems,
                };
                return wasSaved ? Keep(state) : state;
            }
            catch (Exception failure) when (failure is not OperationCanceledException && history.Text != Opened.Text)
            {
                problems = [new(StudySession.FileOrigin, history.Steps[history.Position].Description, Problems.Explain(failure))];
                if (!history.CanUndo)
                    history = new(history.Steps.Insert(0, History.Of(Opened.Text).Steps[0]), 1);
            }
        }
    }

    /// <summary>The file's text; null if it has gone, or cannot be read.</summary>
    public string? OnDisk()
    {
        try
        {
            return StudyDocument.Open(Opened.File).Text;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>The state with what has become of the file. One that has come to hold the current text is as good as saved.</summary>
    public SessionState Check(SessionState state)
    {
        var text = OnDisk();
        if (text == state.History.Text && state.IsUnsaved)
            return Keep(state with { Saved = text, IsChangedOnDisk = false, IsRecovered = false });
        var isChanged = text != state.Saved;
        return isChanged == state.IsChangedOnDisk ? state : state with { IsChangedOnDisk = isChanged };
    }

    /// <summary>Writes the text, if the file has gone, or holds what was last saved or else <paramref name="replaced"/>.</summary>
    public SessionState Save(SessionState state, string? replaced)
    {
        state = state with { Problems = [.. state.Problems.Where(problem => problem.Origin != StudySession.FileOrigin)] };
        var text = OnDisk();
        if (text != state.History.Text)
        {
            var isExpected = text is null ? !File.Exists(Opened.File) : text == state.Saved || text == replaced;
            if (!isExpected)
            {
                return (state with { IsChangedOnDisk = true }).With(new(StudySession.FileOrigin, "Save", text is null
                    ? $"{Opened.File} can no longer be read as a study. Mend it, or move it away, and save again."
                    : "The file has changed on disk. Take it, or overwrite it."));
            }

            try
            {
                state.Current.Study.Document.Save();
            }
            catch (RefusalException refusal)
            {
                return state.With(new(StudySession.FileOrigin, "Save", refusal.Message));
            }
        }

        return Keep(
            state with { Saved = state.History.Text, IsChangedOnDisk = false, IsRecovered = false, LastSaved = state.History.Text });
    }

    /// <summary>Writes the journal. If that fails the work goes on, and the state says so.</summary>
    public SessionState Keep(SessionState state)
    {
        try
        {
            journal.Write(state.History, state.Saved);
            return state with { NotKept = null };
        }
        catch (Exception failure) when (failure is RefusalException or IOException or UnauthorizedAccessException)
        {
            return state with { NotKept = state.IsUnsaved ? failure.Message : null };
        }
    }

    public void Dispose() => journal.Dispose();

    private (History, string)? ReadJournal(List<Problem> problems)
    {
        try
        {
            return journal.Read();
        }
        catch (RefusalException refusal)
        {
            problems.Add(new(StudySession.FileOrigin, "Recover the unsaved changes", $"{refusal.Message} It is now {journal.SetAside()}."));
            return null;
        }
    }
}
