namespace RatingModels.Reports;

/// <summary>The ground that is nearest to each of some points, and how far from its point any of it may be.</summary>
internal sealed record PlaceOutlines(IReadOnlyList<List<PlanePoint>> Outlines, double Reach)
{
    private const int Corners = 12;

    public static PlaceOutlines Of(List<PlanePoint> points)
    {
        var sides = Triangulation.Sides(points);
        var neighbours = sides.Concat(sides.Select(side => (First: side.Second, Second: side.First)))
            .ToLookup(side => side.First, side => points[side.Second]);

        // A place reaches about as far as most are from their neighbours, so that the sea stays empty.
        var lengths = sides.Select(side => Math.Sqrt(points[side.First].SquaredDistance(points[side.Second]))).Order().ToList();
        var reach = lengths.Count == 0 ? 1 : lengths[3 * lengths.Count / 4];
        List<PlanePoint> Outline(PlanePoint point, int index) =>
            neighbours[index].Aggregate(Round(point, reach), (rest, other) => Nearer(rest, point, other));
        return new([.. points.Select(Outline)], reach);
    }

    private static List<PlanePoint> Round(PlanePoint centre, double radius) =>
    [
        .. Enumerable.Range(0, Corners).Select(corner => double.SinCosPi(2.0 * corner / Corners))
            .Select(angle => new PlanePoint(centre.X + (radius * angle.CosPi), centre.Y + (radius * angle.SinPi))),
    ];

    // The part of a convex outline that is nearer to one point than to another.
    private static List<PlanePoint> Nearer(List<PlanePoint> outline, PlanePoint own, PlanePoint other)
    {
        var kept = new List<PlanePoint>();
        foreach (var (start, end) in outline.Zip(outline.Skip(1).Concat(outline.Take(1))))
        {
            var before = start.SquaredDistance(other) - start.SquaredDistance(own);
            var after = end.SquaredDistance(other) - end.SquaredDistance(own);
            if (before >= 0)
                kept.Add(start);
            if ((before >= 0) == (after >= 0))
                continue;
            var share = before / (before - after);
            kept.Add(new(double.Lerp(start.X, end.X, share), double.Lerp(start.Y, end.Y, share)));
        }
        return kept;
    }
}
