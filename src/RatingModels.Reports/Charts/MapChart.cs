using ScottPlot;

namespace RatingModels.Reports;

/// <summary>A map on which each place colours the ground that is nearest to it.</summary>
/// <param name="Title">The heading above it.</param>
/// <param name="Places">Each place's point, no two the same, and its class.</param>
/// <param name="Classes">The names of the classes, from the lowest and palest.</param>
internal sealed record MapChart(string Title, IReadOnlyList<(PlanePoint Point, int Class)> Places, IReadOnlyList<string> Classes)
    : Chart(Title)
{
    private const int MostInKey = 12;
    private static readonly string[] Ramp = ["#f7e8b0", "#f0b95a", Palette.Contrast, "#a3402a", "#4d1a2e"];

    public override IEnumerable<(string Name, string Colour)> Key => Classes.Index()
        .Where(each => Classes.Count <= MostInKey || each.Index == 0 || each.Index == Classes.Count - 1)
        .Select(each => (each.Item, Shade(each.Index).ToHex()));

    public override void Draw(Drawing drawing)
    {
        var points = Places.Select(place => place.Point).ToList();
        var (outlines, reach) = PlaceOutlines.Of(points);
        foreach (var (place, outline) in Places.Zip(outlines))
        {
            var patch = drawing.Plot.Add.Polygon([.. outline.Select(corner => new Coordinates(corner.X, corner.Y))]);
            patch.FillColor = Shade(place.Class);
            patch.LineWidth = 0;
        }
        drawing.Frame(
            points.Min(point => point.X) - reach, points.Max(point => point.X) + reach,
            points.Min(point => point.Y) - reach, points.Max(point => point.Y) + (1.5 * reach));
    }

    private Color Shade(int level)
    {
        var position = (Ramp.Length - 1.0) * level / Math.Max(1, Classes.Count - 1);
        var below = Math.Min((int)position, Ramp.Length - 2);
        return Drawing.Colour(Ramp[below]).MixedWith(Drawing.Colour(Ramp[below + 1]), position - below);
    }
}
