using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>
/// Eliminates the nodes of a graph so as to join few that were apart: each time, one of about the least degree (Amestoy, Davis and Duff,
/// 1996). The neighbours that a node leaves behind are all joined to one another, and are held as one clique under its number.
/// </summary>
internal sealed class MinimumDegree
{
    private const int Gone = -1;

    private readonly List<int>[] neighbours, cliquesOf;
    private readonly int[][] cliques;
    private readonly int[] degrees, lastSeenBy, outside, lastCountedBy;
    private readonly Stack<int>?[] byDegree;
    private readonly List<int> found = [];
    private readonly int hubDegree;
    private int least;

    public MinimumDegree(int count, IEnumerable<(int First, int Second)> edges)
    {
        neighbours = new List<int>[count];
        cliquesOf = new List<int>[count];
        for (var node = 0; node < count; node++)
        {
            neighbours[node] = [];
            cliquesOf[node] = [];
        }
        foreach (var (first, second) in edges)
        {
            neighbours[first].Add(second);
            neighbours[second].Add(first);
        }
        cliques = new int[count][];
        degrees = new int[count];
        outside = new int[count];
        lastSeenBy = [.. Enumerable.Repeat(Gone, count)];
        lastCountedBy = [.. lastSeenBy];
        byDegree = new Stack<int>?[count];
        hubDegree = 10 * (int)Math.Sqrt(count);
        for (var node = count - 1; node >= 0; node--)
            Enqueue(node, neighbours[node].Count);
    }

    /// <summary>Eliminates the next node, and gives those that it is joined to by then: its column of the Cholesky factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Node, int[] Joined) Next()
    {
        var pivot = Dequeue();
        found.Clear();
        Collect(CollectionsMarshal.AsSpan(neighbours[pivot]), pivot);
        foreach (var clique in cliquesOf[pivot])
        {
            Collect(cliques[clique], pivot);
            cliques[clique] = [];
        }
        var joined = cliques[pivot] = [.. found];
        foreach (var node in joined)
        {
            if (!IsHub(node))
                CountInside(node, pivot);
        }
        foreach (var node in joined)
        {
            if (!IsHub(node))
                Enqueue(node, joined.Length - 1 + DegreeOutside(node, pivot));
            cliquesOf[node].Add(pivot);
        }
        return (pivot, joined);
    }

    // Keeping up the degree of a star's centre would take time as the square of its size. It keeps its first, and so goes late.
    private bool IsHub(int node) => neighbours[node].Count > hubDegree;

    private void Enqueue(int node, int degree)
    {
        degree = degrees[node] = Math.Min(degree, degrees.Length - 1);
        (byDegree[degree] ??= new()).Push(node);
        least = Math.Min(least, degree);
    }

    // A node is left in the stacks of the degrees that it once had, and is passed over there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Dequeue()
    {
        for (; ; least++)
        {
            while (byDegree[least] is { } stack && stack.TryPop(out var node))
            {
                if (degrees[node] != least)
                    continue;
                degrees[node] = Gone;
                return node;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(ReadOnlySpan<int> nodes, int pivot)
    {
        foreach (var node in nodes)
        {
            if (degrees[node] == Gone || lastSeenBy[node] == pivot)
                continue;
            lastSeenBy[node] = pivot;
            found.Add(node);
        }
    }

    // Leaves, for each older clique, how many of its nodes are outside the pivot's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountInside(int node, int pivot)
    {
        foreach (var clique in cliquesOf[node])
        {
            outside[clique] = (lastCountedBy[clique] == pivot ? outside[clique] : cliques[clique].Length) - 1;
            lastCountedBy[clique] = pivot;
        }
    }

    // Forgets the edges and cliques that the pivot's clique now covers, and adds up the rest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DegreeOutside(int node, int pivot)
    {
        var edges = 0;
        foreach (var neighbour in CollectionsMarshal.AsSpan(neighbours[node]))
        {
            if (degrees[neighbour] != Gone && lastSeenBy[neighbour] != pivot)
                neighbours[node][edges++] = neighbour;
        }
        CollectionsMarshal.SetCount(neighbours[node], edges);
        var degree = edges;
        var kept = 0;
        foreach (var clique in CollectionsMarshal.AsSpan(cliquesOf[node]))
        {
            if (outside[clique] <= 0)
            {
                cliques[clique] = [];
                continue;
            }
            degree += outside[clique];
            cliquesOf[node][kept++] = clique;
        }
        CollectionsMarshal.SetCount(cliquesOf[node], kept);
        return degree;
    }
}
