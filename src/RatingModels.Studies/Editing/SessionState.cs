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

    public bool IsUnsaved => History.Text != Saved;
}
