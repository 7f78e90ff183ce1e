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

    /// <summary>The tables and then the warnings, as plain text within 100 columns.</summary>
    public sealed override string ToString() =>
        string.Join("\n", ToTables().Select(table => table.ToString()).Concat(Warnings.Select(warning => warning.ToString())));

    /// <summary>The tables and then the warnings, as a fragment of HTML for a page or a notebook.</summary>
    public string ToHtml() => string.Concat(ToTables().Select(HtmlTable.Render).Concat(Warnings.Select(HtmlTable.Render)));
}
