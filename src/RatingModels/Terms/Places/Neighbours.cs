namespace RatingModels;

/// <summary>The pairs of places that are neighbours, for a <c>spatial</c> term. A pair may be given either way round, or both.</summary>
public sealed class Neighbours
{
    private readonly ValueList<(string First, string Second)> pairs;

    /// <summary>Takes pairs of places, spelt as in the data.</summary>
    public Neighbours(IEnumerable<(string First, string Second)> pairs) => this.pairs = new(pairs);

    internal IReadOnlyList<(string First, string Second)> Pairs => pairs;

    internal string Source { get; private init; } = "the neighbours";

    internal IReadOnlyList<Warning> Warnings { get; private init; } = [];

    /// <summary>Reads a table of two columns, with a pair in each row.</summary>
    /// <exception cref="RefusalException">It has other columns, or a blank; the message names the line.</exception>
    public static Neighbours Of(Dataset table)
    {
        if (table.Columns is not [var first, var second])
        {
            throw new RefusalException($"{table.Source}: a table of neighbours has two columns, with a pair of places in each row, and "
                + $"this has: {Names.List(table.Columns.Select(column => column.Name))}. Keep only those two.")
            { File = table.Source };
        }
        bool IsPlace(Column heading) =>
            Enumerable.Range(0, table.RowCount).Any(row => first.Text(row) == heading.Name || second.Text(row) == heading.Name);
        if (table.Columns.FirstOrDefault(IsPlace) is { } unheaded)
        {
            throw new RefusalException($"{table.Source}: the heading '{unheaded.Name}' is a place, so the first pair would be lost. "
                + "Put headings above it, such as place and neighbour.")
            { File = table.Source };
        }
        string Place(Column column, int row) => column.Text(row) is { Length: > 0 } place
            ? place
            : throw table.Refusal(row, column.Name, "is no place. Name both neighbours, or take the row out.");
        return new(Enumerable.Range(0, table.RowCount).Select(row => (Place(first, row), Place(second, row))))
        {
            Source = table.Source,
            Warnings = table.Warnings,
        };
    }

    /// <summary>Whether another has the same pairs, in the same order.</summary>
    public override bool Equals(object? obj) => obj is Neighbours other && pairs.Equals(other.pairs);

    /// <inheritdoc/>
    public override int GetHashCode() => pairs.Count;
}
