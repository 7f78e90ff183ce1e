using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;

namespace RatingModels;

internal readonly record struct PlanePoint(double X, double Y)
{
    public double SquaredDistance(PlanePoint other) => ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y));
}

/// <summary>The Delaunay triangulation. No other file names NetTopologySuite, so it loads only when places are triangulated.</summary>
internal static class Triangulation
{
    /// <summary>The sides among distinct points, in order, each with its earlier end first. Points on a line make a chain.</summary>
    public static List<(int First, int Second)> Sides(IReadOnlyList<PlanePoint> points) => points.Count < 2 ? [] :
        [.. (Chain(points) ?? Triangulate(points)).Select(side => (Math.Min(side.First, side.Second), Math.Max(side.First, side.Second)))
            .Order()];

    // Null unless the points are on a line but for rounding, which would otherwise make slivers that join distant ones.
    private static IEnumerable<(int First, int Second)>? Chain(IReadOnlyList<PlanePoint> points)
    {
        var start = points.MaxBy(points[0].SquaredDistance);
        var end = points.MaxBy(start.SquaredDistance);
        double Aside(PlanePoint point) => ((point.X - start.X) * (end.Y - start.Y)) - ((point.Y - start.Y) * (end.X - start.X));
        if (points.Any(point => Math.Abs(Aside(point)) > 1e-6 * start.SquaredDistance(end)))
            return null;
        var order = Enumerable.Range(0, points.Count).OrderBy(index => start.SquaredDistance(points[index])).ToList();
        return order.Zip(order.Skip(1));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<(int First, int Second)> Triangulate(IReadOnlyList<PlanePoint> points)
    {
        var position = points.Positions();
        var builder = new DelaunayTriangulationBuilder();
        builder.SetSites([.. points.Select(point => new Coordinate(point.X, point.Y))]);
        var sides = new List<(int, int)>();
        foreach (var side in builder.GetSubdivision().GetPrimaryEdges(includeFrame: false))
            sides.Add((position[new(side.Orig.X, side.Orig.Y)], position[new(side.Dest.X, side.Dest.Y)]));
        return sides;
    }
}
