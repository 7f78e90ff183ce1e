namespace RatingModels.Studies;

/// <summary>All that a session shows at one moment.</summary>
/// <param name="Current">The last text that could be fitted.</param>
/// <param name="Reference">What changes are judged against.</param>
/// <param name="History">The changes that led to the current text, and those that were undone.</param>
/// <param name="Saved">The text of the file when it was last read or written.</param>
internal sealed record SessionState(Snapshot Current, Snapshot Reference, History History, string Saved)
{
    /// <summary>The last change before the reference was pinned.</summary>
    public string ReferenceName { get; init; } = "as opened";

    /// <summary>The change that is being fitted. While there is one, the current figures are not those asked for.</summary>
    public string? Pending { get; init; }

    /// <summary>What was refused since the last change was asked for.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>Whether something else has changed or removed the file since it was read or written.</summary>
    public bool IsChangedOnDisk { get; init; }

    /// <summary>Whether it began with changes that an earlier process had not saved.</summary>
    public bool IsRecovered { get; init; }

    /// <summary>The names of the data files that have changed since they were read. If there are any, the figures are stale.</summary>
    public IReadOnlyList<string> ChangedData { get; init; } = [];

    /// <summary>The text that this session last saved; null if it has saved none.</summary>
    public string? LastSaved { get; init; }

    /// <summary>Why the unsaved changes would not outlive the process; null if they would.</summary>
    public string? NotKept { get; init; }

    public bool IsUnsaved => History.Text != Saved;

    public SessionState With(Problem problem) => this with { Problems = [.. Problems, problem] };
}
