namespace RatingModels.Studies;

/// <summary>
/// A study that is being edited, by any number of screens at once. A change takes effect only when it has been fitted. A newer one
/// is made on top of it and cancels its fit.
/// </summary>
internal sealed class StudySession : IDisposable
{
    /// <summary>The origin of what concerns the file or the history as a whole.</summary>
    public const string FileOrigin = "file";

    private readonly Lock gate = new();
    private readonly List<ChangeRequest> waiting = [];
    private readonly DataWatch data = new();
    private readonly Workers workers;
    private readonly FigureQueue queue;
    private readonly StudyStore store;
    private readonly ChangeFitter fitter;
    private CancellationTokenSource? fitting;
    private Func<SessionState, SessionState>? whenFitted;
    private bool isClosed;

    /// <summary>Opens a study, with any changes that were not saved, and fits it. One that cannot be fitted is refused.</summary>
    public StudySession(string path, string? dataFolder, Workers workers)
    {
        this.workers = workers with { Progress = null };
        queue = new(this.workers, () => Changed?.Invoke());
        store = new(path, dataFolder);
        fitter = new(store.Opened, queue);
        try
        {
            State = store.Recover(text => fitter.First(text, workers));
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>Is raised, on any thread, when the state has changed or a figure is ready.</summary>
    public event Action? Changed;

    public SessionState State { get; private set; }

    /// <summary>Its threads, and what stops it.</summary>
    public Workers Workers => workers;

    public string Path => store.Opened.File;

    /// <summary>Makes a change. The task ends when it has taken effect, been refused, or been overtaken.</summary>
    public Task Apply(string origin, StudyEdit edit) => Ask(new(origin, edit.Description, history =>
        history.Then(edit.Make(store.Opened.WithText(history.Text), State.Current.Study.Portfolio.Table)))
    {
        NeedsReview = edit.NeedsReview,
    });

    public Task Undo() => Ask(new(FileOrigin, "Undo", history => history.At(history.Position - 1)));

    public Task Redo() => Ask(new(FileOrigin, "Redo", history => history.At(history.Position + 1)));

    public Task GoTo(int position) => Ask(new(FileOrigin, "Go to another step", history => history.At(position)));

    /// <summary>Takes the file as it now stands, as one more change, which can be undone.</summary>
    public Task Reload() => TakeFile("Took the file as it is on disk");

    /// <summary>The same, in the words of one who does not want the unsaved changes.</summary>
    public Task Discard() => TakeFile("Discarded the unsaved changes");

    /// <summary>Fits the same text to the data as it now stands, as any change would.</summary>
    public Task Refit() => Ask(new(FileOrigin, "Read the data again", history => history) { Rereads = true });

    /// <summary>Gives up the changes that are being fitted, and a save that waits for them.</summary>
    public void Cancel() => Update(state =>
    {
        fitting?.Cancel();
        waiting.Clear();
        whenFitted = null;
        return Continue(state, out _);
    });

    /// <summary>Makes the current models those that changes are judged against.</summary>
    public void Pin() => Update(state =>
        state with { Reference = state.Current, ReferenceName = state.History.Steps[state.History.Position].Description });

    /// <summary>
    /// Writes the text, once the changes in hand are fitted, unless the file has changed on disk and is not to be overwritten.
    /// </summary>
    public void Save(bool overwrite = false) => Update(state =>
    {
        // Leave to overwrite is for what the file holds now, and not for what it may come to hold during a fit.
        var replaced = overwrite ? store.OnDisk() : null;
        if (waiting.Count == 0)
            return store.Save(state, replaced);
        whenFitted = fitted => store.Save(fitted, replaced);
        return state;
    });

    /// <summary>Notes whether something else has changed the study's file or its data.</summary>
    public void CheckDisk()
    {
        var checkedModels = State.Current;
        var changed = data.Changed(checkedModels.Study.Files);
        Update(state => store.Check(state.Current != checkedModels || changed.SequenceEqual(state.ChangedData)
            ? state
            : state with { ChangedData = changed }));
    }

    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
            fitting?.Cancel();
            queue.Dispose();
            store.Dispose();
        }
    }

    private Task TakeFile(string description)
    {
        var text = new Lazy<string>(() => StudyDocument.Open(Path).Text);
        return Ask(new(FileOrigin, description, history => history.Then(new(description, text.Value))) { Saved = text });
    }

    private Task Ask(ChangeRequest request)
    {
        var fitted = Task.CompletedTask;
        Update(state =>
        {
            fitting?.Cancel();
            waiting.Add(request);
            return Continue(state with { Problems = [] }, out fitted);
        });
        return fitted;
    }

    // Starts on the changes that wait or, if there are none, lets the figures be worked out.
    private SessionState Continue(SessionState state, out Task fitted)
    {
        fitting?.Dispose();
        fitting = null;
        if (waiting.Count == 0)
        {
            queue.Resume();
            fitted = Task.CompletedTask;
            var settled = whenFitted?.Invoke(state) ?? state;
            whenFitted = null;
            return settled with { Pending = null };
        }

        queue.Pause();
        fitting = CancellationTokenSource.CreateLinkedTokenSource(workers.Cancellation);
        var own = workers with { Cancellation = fitting.Token };
        ChangeRequest[] requests = [.. waiting];
        fitted = Task.Run(() => Attempt(requests, state, own));
        return state with { Pending = requests[^1].Description };
    }

    private Task Attempt(ChangeRequest[] requests, SessionState before, Workers own)
    {
        var outcome = fitter.Fit(requests, before, own);
        var reference = before.Reference.Study;
        var isDataNew = outcome.Snapshot is { Study: var study }
            && (data.Changed(reference.Files).Count > 0 || study.DatabaseStamp != reference.DatabaseStamp);
        var rest = Task.CompletedTask;
        Update(state =>
        {
            if (own.Cancellation.IsCancellationRequested)
                return state;
            waiting.RemoveRange(0, outcome.Settled);
            state = outcome.Refusal is { } refusal ? state.With(refusal) : state;
            return Continue(outcome.Snapshot is null ? state : store.Keep(Accepted(state, outcome, isDataNew)), out rest);
        });
        return rest;
    }

    // A model of other data is nothing to judge a change against.
    private static SessionState Accepted(SessionState state, ChangeOutcome outcome, bool isDataNew)
    {
        state = state with { Current = outcome.Snapshot!, History = outcome.History, ChangedData = [] };
        state = isDataNew ? state with { Reference = state.Current, ReferenceName = "the data as read again" } : state;
        return outcome.Saved is null ? state : state with { Saved = outcome.Saved, IsChangedOnDisk = false, IsRecovered = false };
    }

    private void Update(Func<SessionState, SessionState> change)
    {
        lock (gate)
        {
            var state = isClosed ? State : change(State);
            if (ReferenceEquals(state, State))
                return;
            State = state;
        }

        Changed?.Invoke();
    }
}
