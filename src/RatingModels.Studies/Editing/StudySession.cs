namespace RatingModels.Studies;

/// <summary>
/// A study that is being edited, by any number of screens at once. A change takes effect only when it has been fitted. A newer one
/// is made on top of it and cancels its fit.
/// </summary>
internal sealed class StudySession : IDisposable
{
    /// <summary>The origin of what concerns the file or the history as a whole.</summary>
    public const string File = "file";

    private readonly Lock gate = new();
    private readonly LiveStudy live = new();
    private readonly List<Request> waiting = [];
    private readonly StudyDocument opened;
    private readonly Workers workers;
    private readonly FigureQueue queue;
    private readonly Journal journal;
    private CancellationTokenSource? fitting;

    /// <summary>Opens a study, with any changes that were not saved, and fits it. One that cannot be fitted is refused.</summary>
    public StudySession(string path, string? dataFolder, Workers workers)
    {
        this.workers = workers with { Progress = null };
        opened = StudyDocument.Open(path, dataFolder);
        queue = new(this.workers, () => Changed?.Invoke());
        journal = new(path);
        try
        {
            State = Recover(workers);
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <summary>Is raised, on any thread, when the state has changed or a figure is ready.</summary>
    public event Action? Changed;

    public SessionState State { get; private set; }

    public string Path => opened.File;

    /// <summary>Makes a change. The task ends when it has taken effect, been refused, or been overtaken.</summary>
    public Task Apply(string origin, StudyEdit edit) => Ask(new(origin, edit.Description, edit.NeedsReview, history =>
        edit.Apply(opened.WithText(history.Text)).Text is var text && text == history.Text
            ? history
            : history.Then(new(edit.Description, text))));

    public Task Undo() => Ask(new(File, "Undo", false, history => history.At(history.Position - 1)));

    public Task Redo() => Ask(new(File, "Redo", false, history => history.At(history.Position + 1)));

    public Task GoTo(int position) => Ask(new(File, "Go to another step", false, history => history.At(position)));

    /// <summary>Takes the file as it now stands, as one more change, which can be undone.</summary>
    public Task Reload()
    {
        const string Description = "Took the file as it is on disk";
        var text = new Lazy<string>(() => StudyDocument.Open(Path).Text);
        return Ask(new(File, Description, false, history => history.Then(new(Description, text.Value))) { Saved = text });
    }

    /// <summary>Makes the current models those that changes are judged against.</summary>
    public void Pin() => Update(state =>
        state with { Reference = state.Current, ReferenceName = state.History.Steps[state.History.Position].Description });

    /// <summary>Writes the current text, unless the file has changed on disk and is not to be overwritten.</summary>
    public void Save(bool overwrite = false) => Update(state =>
    {
        try
        {
            if (state.Pending is not null)
                throw new RefusalException("A change is still being fitted. Save when it is done.");
            if (!overwrite && OnDisk() != state.Saved)
                return state with { IsChangedOnDisk = true };
            state.Current.Study.Document.Save();
            return Kept(state with { Saved = state.History.Text, IsChangedOnDisk = false, IsRecovered = false, Problems = [] });
        }
        catch (RefusalException refusal)
        {
            return state with { Problems = [new(File, "Save", refusal.Message)] };
        }
    });

    /// <summary>Notes whether something else has changed the file.</summary>
    public void CheckDisk()
    {
        if ((OnDisk() != State.Saved) != State.IsChangedOnDisk)
            Update(state => state with { IsChangedOnDisk = OnDisk() != state.Saved });
    }

    public void Dispose()
    {
        lock (gate)
        {
            fitting?.Cancel();
            queue.Pause();
            journal.Dispose();
        }
    }

    // If the data has changed so that the last text no longer fits, an earlier one may, and the later ones can still be redone.
    private SessionState Recover(Workers starting)
    {
        var (history, saved) = journal.Read() ?? (History.Of(opened.Text), opened.Text);
        if (history.Text == opened.Text)
            saved = opened.Text;
        List<Problem> problems = [];
        for (; ; history = history.At(history.Position - 1))
        {
            try
            {
                var first = new Snapshot(live.Fit(opened.WithText(history.Text), starting), queue);
                return new(first, first, history, saved)
                {
                    IsRecovered = history.Text != saved,
                    IsChangedOnDisk = saved != opened.Text,
                    Problems = problems,
                };
            }
            catch (RefusalException refusal) when (history.CanUndo)
            {
                problems = [new(File, history.Steps[history.Position].Description, refusal.Message)];
            }
            catch (RefusalException refusal) when (history.Text != opened.Text)
            {
                problems = [new(File, "Recover the changes that were not saved", refusal.Message)];
                history = new(history.Steps.Insert(0, History.Of(opened.Text).Steps[0]), 1);
                saved = opened.Text;
            }
        }
    }

    private Task Ask(Request request)
    {
        Task? fitted = null;
        Update(state =>
        {
            waiting.Add(request);
            fitted = Restart(state.History);
            return state with { Pending = request.Description, Problems = [] };
        });
        return fitted!;
    }

    private Task Restart(History history)
    {
        queue.Pause();
        fitting?.Cancel();
        fitting = CancellationTokenSource.CreateLinkedTokenSource(workers.Cancellation);
        var own = workers with { Cancellation = fitting.Token };
        Request[] requests = [.. waiting];
        return Task.Run(() => Attempt(requests, history, own));
    }

    private void Attempt(Request[] requests, History history, Workers own)
    {
        Func<SessionState, SessionState> outcome;
        try
        {
            history = requests.Aggregate(history, (earlier, request) => request.Change(earlier));
            var study = live.Fit(opened.WithText(history.Text), own, RequireConverged);
            var snapshot = new Snapshot(study, queue, requests.Any(request => request.NeedsReview) ? study.Review(own) : null);
            var saved = requests.LastOrDefault(request => request.Saved is not null)?.Saved!.Value;
            outcome = state => Accepted(state with { Current = snapshot, History = history }, saved);
        }
        catch (Exception failure)
        {
            outcome = state => Refused(state, Problems.Explain(failure));
        }

        Update(state => own.Cancellation.IsCancellationRequested ? state : outcome(state));
    }

    // A model that had not converged before is no fault of this change.
    private void RequireConverged(FittedStudy study)
    {
        foreach (var model in study.Models.Where(model =>
            !model.Fit.Converged && State.Current.Study[model.Address]?.Fit.Converged != false))
        {
            var advice = model.Fit.Warnings.FirstOrDefault(warning => warning.Code == "not-converged")?.Message;
            throw new RefusalException($"The {model.Name} did not converge. {advice}".TrimEnd());
        }
    }

    private SessionState Accepted(SessionState state, string? saved)
    {
        waiting.Clear();
        queue.Resume();
        return Kept(saved is null ? state with { Pending = null } : state with { Pending = null, Saved = saved, IsChangedOnDisk = false });
    }

    // The changes that were overtaken may be sound without the last.
    private SessionState Refused(SessionState state, string reason)
    {
        var request = waiting[^1];
        waiting.RemoveAt(waiting.Count - 1);
        if (waiting.Count > 0)
            _ = Restart(state.History);
        else
            queue.Resume();
        return state with
        {
            Pending = waiting.LastOrDefault()?.Description,
            Problems = [.. state.Problems, new(request.Origin, request.Description, reason)],
        };
    }

    private SessionState Kept(SessionState state)
    {
        try
        {
            journal.Write(state.History, state.Saved);
            return state;
        }
        catch (Exception failure) when (failure is RefusalException or IOException or UnauthorizedAccessException)
        {
            return state with { Problems =
                [.. state.Problems, new(File, "Keep a copy of the changes until they are saved", failure.Message)] };
        }
    }

    private string? OnDisk()
    {
        try
        {
            return StudyDocument.Open(Path).Text;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private void Update(Func<SessionState, SessionState> change)
    {
        lock (gate)
            State = change(State);
        Changed?.Invoke();
    }

    private sealed record Request(string Origin, string Description, bool NeedsReview, Func<History, History> Change)
    {
        /// <summary>The text on disk, if this takes it.</summary>
        public Lazy<string>? Saved { get; init; }
    }
}
