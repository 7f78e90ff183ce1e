namespace RatingModels;

/// <summary>The bands into which rising edges cut the number line. An edge belongs to the band above it.</summary>
internal sealed class Bands(double[] edges)
{
    public IReadOnlyList<double> Edges => edges;

    /// <summary>
    /// The number that was written for each edge. Where a band holds its upper end, that end is written, and the edge is the next double.
    /// </summary>
    public IReadOnlyList<double> Written { get; init; } = edges;

    /// <summary>The bands' labels, if they are not the usual ones.</summary>
    public string[]? Names { get; init; }

    /// <summary>Whether the band below an edge holds the number that was written for it.</summary>
    public bool Closes(int edge) => Written[edge] != edges[edge];

    /// <summary>Labels that say where an edge falls: &lt;21, 21 to &lt;26, &gt;=26.</summary>
    public string[] Labels() => Names ??
    [
        Invariant($"<{edges[0]}"),
        .. edges.Zip(edges.Skip(1), (from, to) => Invariant($"{from} to <{to}")),
        Invariant($">={edges[^1]}"),
    ];

    /// <summary>The band that holds a value, from 0.</summary>
    public int Find(double value)
    {
        var band = 0;
        foreach (var edge in edges)
            band += value >= edge ? 1 : 0;
        return band;
    }
}
