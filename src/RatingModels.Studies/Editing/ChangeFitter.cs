namespace RatingModels.Studies;

/// <summary>A change of a session's history that was asked for: an edit, or a move to another step.</summary>
internal sealed record ChangeRequest(string Origin, string Description, Func<History, History> Change)
{
    /// <inheritdoc cref="StudyEdit.NeedsReview"/>
    public bool NeedsReview { get; init; }

    /// <summary>Whether the study's databases are to be read again.</summary>
    public bool Rereads { get; init; }

    /// <summary>The text on disk, if this takes it.</summary>
    public Lazy<string>? Saved { get; init; }
}

/// <summary>What came of some changes.</summary>
/// <param name="Settled">How many of them, from the first, were made or refused.</param>
/// <param name="History">The history with those that were made.</param>
/// <param name="Snapshot">Their models; null if none was made.</param>
/// <param name="Saved">The text on disk, if one of them took it.</param>
/// <param name="Refusal">Why the last that was settled was not made; null if it was.</param>
internal sealed record ChangeOutcome(int Settled, History History, Snapshot? Snapshot, string? Saved, Problem? Refusal);

/// <summary>Fits a study's changes, and finds the one to blame if they cannot be fitted.</summary>
internal sealed class ChangeFitter(StudyDocument opened, FigureQueue queue)
{
    private readonly LiveStudy live = new();

    /// <summary>Fits the text that a session begins with, which need not converge.</summary>
    public Snapshot First(string text, Workers workers) => new(live.Fit(opened.WithText(text), workers), queue);

    /// <summary>Makes as many of the changes as can be fitted, from the first, and refuses the next. The rest may be sound.</summary>
    public ChangeOutcome Fit(ChangeRequest[] requests, SessionState before, Workers workers)
    {
        using var host = StudyHost.Enter();
        Problem? refusal = null;
        for (var count = requests.Length; count > 0 && !workers.Cancellation.IsCancellationRequested; count--)
        {
            var made = requests[..count];
            try
            {
                var history = made.Aggregate(before.History, (earlier, request) => request.Change(earlier));
                var saved = made.LastOrDefault(request => request.Saved is not null)?.Saved!.Value;
                if (made.Any(request => request.Rereads))
                    live.RereadDatabases();

                // There is always a way back to the file, even to one that does not converge.
                var isFile = history.Position == 0 || history.Text == (saved ?? before.Saved);
                var study = live.Fit(
                    opened.WithText(history.Text), workers, isFile ? null : fitted => RequireConverged(fitted, before.Current.Study));
                var review = made.Any(request => request.NeedsReview) ? study.Review(workers) : null;
                return new(refusal is null ? count : count + 1, history, new(study, queue, review), saved, refusal);
            }
            catch (Exception failure)
            {
                refusal = new(made[^1].Origin, made[^1].Description, Problems.Explain(failure, workers));
            }
        }

        return new(1, before.History, null, null, refusal);
    }

    // A model that had not converged before is no fault of this change.
    private static void RequireConverged(FittedStudy study, FittedStudy before)
    {
        if (study.Models.FirstOrDefault(model => !model.Fit.Converged && before[model.Address]?.Fit.Converged != false) is not { } failed)
            return;
        var advice = failed.Fit.Warnings.FirstOrDefault(warning => warning.Code == "not-converged")?.Message;
        throw new RefusalException($"The {failed.Name} did not converge. {advice}".TrimEnd());
    }
}
