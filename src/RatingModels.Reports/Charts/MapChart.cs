using ScottPlot;

namespace RatingModels.Reports;

/// <summary>A map on which each place colours the ground that is nearest to it.</summary>
/// <param name="Title">The heading above it.</param>
/// <param name="Places">Each place's point, no two the same, and its class.</param>
/// <param name="Classes">The names of the classes, from the lowest and palest.</param>
internal sealed record MapChart(string Title, IReadOnlyList<(PlanePoint Point, int Class)> Places, IReadOnlyList<string> Classes)
    : Chart(Title)
{
    private const int MostInKey = 12, Corners = 12;
    private static readonly string[] Ramp = ["#f7e8b0", "#f0b95a", Palette.Contrast, "#a3402a", "#4d1a2e"];

    public override IEnumerable<(string Name, string Colour)> Key => Classes.Index()
        .Where(each => Classes.Count <= MostInKey || each.Index == 0 || each.Index == Classes.Count - 1)
        .Select(each => (each.Item, Shade(each.Index).ToHex()));

    public override void Draw(Drawing drawing)
    {
        var points = Places.Select(place => place.Point).ToList();
        var sides = Triangulation.Sides(points);
        var neighbours = sides.Concat(sides.Select(side => (First: side.Second, Second: side.First)))
            .ToLookup(side => side.First, side => points[side.Second]);

        // A place reaches about as far as most are from their neighbours, so that the sea stays empty.
        var lengths = sides.Select(side => Math.Sqrt(points[side.First].SquaredDistance(points[side.Second]))).Order().ToList();
        var reach = lengths.Count == 0 ? 1 : lengths[3 * lengths.Count / 4];
        foreach (var (index, place) in Places.Index())
        {
            var outline = neighbours[index].Aggregate(Round(place.Point, reach), (rest, other) => Nearer(rest, place.Point, other));
            var patch = drawing.Plot.Add.Polygon([.. outline.Select(corner => new Coordinates(corner.X, corner.Y))]);
            patch.FillColor = Shade(place.Class);
            patch.LineWidth = 0;
        }
        drawing.Frame(
            points.Min(point => point.X) - reach, points.Max(point => point.X) + reach,
            points.Min(point => point.Y) - reach, points.Max(point => point.Y) + (1.5 * reach));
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

    private Color Shade(int level)
    {
        var position = (Ramp.Length - 1.0) * level / Math.Max(1, Classes.Count - 1);
        var below = Math.Min((int)position, Ramp.Length - 2);
        return Drawing.Colour(Ramp[below]).MixedWith(Drawing.Colour(Ramp[below + 1]), position - below);
    }
}
