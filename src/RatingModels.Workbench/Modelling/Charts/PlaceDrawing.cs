namespace RatingModels.Workbench;

/// <summary>The places of a map with their outlines, in a box whose longer side is 1,000.</summary>
internal sealed record PlaceDrawing(PlaceFigure Figure, IReadOnlyList<string> Outlines, string Box)
{
    public static PlaceDrawing Of(PlaceFigure figure)
    {
        var outlines = PlaceOutlines.Of([.. figure.Places.Select(place => place.Point)]).Outlines;
        var corners = outlines.SelectMany(outline => outline).ToList();
        var west = corners.Min(corner => corner.X);
        var north = corners.Max(corner => corner.Y);
        var width = corners.Max(corner => corner.X) - west;
        var height = north - corners.Min(corner => corner.Y);
        var side = Math.Max(width, height);
        return new(
            figure,
            [.. outlines.Select(outline => Paths.Polygon(outline.Select(corner => ((corner.X - west) / side, (north - corner.Y) / side))))],
            Invariant($"0 0 {1000 * width / side:F0} {1000 * height / side:F0}"));
    }
}
