namespace RatingModels.IO;

internal enum AsideKind
{
    /// <summary>The header again, where files were joined.</summary>
    Header,

    /// <summary>A title, if a header follows it. Otherwise it is a fault.</summary>
    Title,

    /// <summary>A SQL client's rule of dashes, count of rows or remark.</summary>
    Client,

    Fault,
}

/// <summary>A line below the header that is not a row of data.</summary>
internal sealed record Aside(AsideKind Kind, long Line)
{
    /// <summary>How many rows of data stand before it in its chunk.</summary>
    public int Rows { get; init; }

    /// <summary>How many rows of blanks alone stand before it in its chunk.</summary>
    public int BlankRows { get; init; }

    /// <summary>The number of rows that it says the result has.</summary>
    public long? StatedRows { get; init; }

    public RefusalException? Refusal { get; init; }
}

/// <summary>A chunk's rows of data, and what else it holds.</summary>
internal sealed record ParsedChunk(RowBlock Block, List<Aside> Asides, int BlankRows);
