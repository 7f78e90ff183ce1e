namespace RatingModels;

/// <summary>The work allowed to a search. It is counted, not timed, so every machine gives the same points.</summary>
internal sealed class SearchBudget(long operations, CancellationToken cancellation)
{
    private long left = operations;

    public bool IsSpent => left <= 0;

    public void Spend(long work)
    {
        cancellation.ThrowIfCancellationRequested();
        left -= work;
    }
}
