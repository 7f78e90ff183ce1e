using System.Globalization;

namespace RatingModels.Workbench;

/// <summary>
/// The outlines of a chart's marks, in a square of 1,000 that is stretched to fit. Marks of one kind share a path, so that a redrawn
/// chart is a few attributes to send. A value that is not defined is left out.
/// </summary>
internal static class Paths
{
    public const string Square = "0 0 1000 1000";

    public static string Percent(double share) => Invariant($"{100 * share:0.##}%");

    public static string Place(Extent extent) => $"left: {Percent(extent.From)}; width: {Percent(extent.Width)}";

    /// <summary>A number of an axis or an edge, with all its digits.</summary>
    public static string Number(double number) =>
        number.ToString(Math.Abs(number) < 10_000 ? "0.##########" : "#,0.##########", CultureInfo.InvariantCulture);

    /// <summary>Round dots, which are lines of no length, as a circle would be stretched.</summary>
    public static string Dots(this ValueAxis axis, IEnumerable<(double Across, double Value)> dots) =>
        string.Concat(dots.Where(dot => axis.Holds(dot.Value)).Select(dot => $"M{At(dot.Across, axis.Depth(dot.Value))}h.01"));

    /// <summary>A short stroke at the border for each value that is beyond it.</summary>
    public static string Beyond(this ValueAxis axis, IEnumerable<(double Across, double Value)> dots) => string.Concat(
        dots.Where(dot => !double.IsNaN(dot.Value) && !axis.Holds(dot.Value))
            .Select(dot => $"M{At(dot.Across, axis.Depth(dot.Value))}v{(axis.Depth(dot.Value) == 0 ? "18" : "-18")}"));

    /// <summary>A level line over each stretch. Those that meet are joined if it is asked, and points of no width always are.</summary>
    public static string Steps(this ValueAxis axis, IEnumerable<(Extent Extent, double Value)> steps, bool joined)
    {
        var known = steps.Where(step => !double.IsNaN(step.Value)).OrderBy(step => step.Extent.From).ToList();
        bool Follows(int at) => at > 0 && (known[at].Extent.Width == 0 || (joined && known[at].Extent.From == known[at - 1].Extent.To));
        return string.Concat(known.Select((step, at) =>
            Invariant($"{(Follows(at) ? 'L' : 'M')}{At(step.Extent.From, axis.Depth(step.Value))}H{1000 * step.Extent.To:0.#}")));
    }

    public static string Line(this ValueAxis axis, IEnumerable<(double Across, double Value)> points) =>
        axis.Steps(points.Select(point => (new Extent(point.Across, point.Across), point.Value)), joined: true);

    public static string Boxes(this ValueAxis axis, IEnumerable<(Extent Extent, double Lower, double Upper)> boxes) => string.Concat(
        boxes.Where(box => !double.IsNaN(box.Lower + box.Upper))
            .Select(box => Box(box.Extent, axis.Depth(box.Upper), axis.Depth(box.Lower))));

    public static string Ribbon(this ValueAxis axis, IEnumerable<(double Across, double Lower, double Upper)> points)
    {
        var known = points.Where(point => !double.IsNaN(point.Lower + point.Upper)).ToList();
        return Polygon(known.Select(point => (point.Across, axis.Depth(point.Upper)))
            .Concat(known.Select(point => (point.Across, axis.Depth(point.Lower))).Reverse()));
    }

    /// <summary>Bars whose areas are the exposures. The tallest takes a share of the chart's height.</summary>
    public static string Bars(IEnumerable<(Extent Extent, double Exposure)> bars, double share)
    {
        var densities =
            bars.Where(bar => bar.Extent.Width > 0).Select(bar => (bar.Extent, Density: bar.Exposure / bar.Extent.Width)).ToList();
        var tallest = densities.Select(bar => bar.Density).DefaultIfEmpty(1).Max();
        return string.Concat(densities.Select(bar => Box(Inset(bar.Extent), 1 - (share * bar.Density / tallest), 1)));
    }

    /// <summary>A stretch of one or more slots with room at each side. A single slot is neither very wide nor too narrow to see.</summary>
    public static Extent Inset(Extent extent, double? slot = null)
    {
        var width = slot ?? extent.Width;
        var room = (width - Math.Clamp(0.84 * width, 0.0016, 0.11)) / 2;
        return new(extent.From + room, extent.To - room);
    }

    public static string Polygon(IEnumerable<(double Across, double Depth)> corners) =>
        string.Join('L', corners.Select(corner => At(corner.Across, corner.Depth))) is { Length: > 0 } outline ? $"M{outline}Z" : "";

    private static string Box(Extent extent, double top, double bottom) =>
        Polygon([(extent.From, top), (extent.To, top), (extent.To, bottom), (extent.From, bottom)]);

    private static string At(double across, double depth) => Invariant($"{1000 * across:0.#} {1000 * depth:0.#}");
}
