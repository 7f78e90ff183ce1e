namespace RatingModels;

/// <summary>What a calculation returns: its figures as properties, and the same as tables for people.</summary>
public abstract class Result
{
    private protected Result()
    {
    }

    /// <summary>What a reader must know before relying on the figures.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>The result as tables, in reading order.</summary>
    public abstract IReadOnlyList<ResultTable> ToTables();
}
