namespace RatingModels;

/// <summary>Counts the rows that the kernel's passes go through: a measure of work that does not depend on the clock.</summary>
internal sealed class PassCounter
{
    private long total;

    public long Rows => total;

    public void Add(int rows) => Interlocked.Add(ref total, rows);
}
