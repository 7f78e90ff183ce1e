using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace RatingModels.Reports;

/// <summary>One chart on its way to SVG: the house style, the axes, and text that stays text.</summary>
internal sealed partial class Drawing
{
    private const int LongestLabel = 28;
    private const float TextSize = 11.5f, LetterWidth = 6.6f;

    // Bars of exposure keep to this share of the height, at the foot, and the figures to the rest.
    private const double BarShare = 0.3;
    private static readonly Lock OneAtATime = new();
    private readonly Dictionary<string, string> standIns = [];
    private readonly int width;
    private int height = 270;

    private Drawing(Plot plot, int width)
    {
        Plot = plot;
        this.width = width;
    }

    public Plot Plot { get; }

    /// <summary>The chart as an SVG element, with the same bytes every time.</summary>
    public static string ToSvg(Chart chart)
    {
        // ScottPlot shares its fonts between plots.
        lock (OneAtATime)
        {
            var font = ChartFont.Registered;
            using var plot = new Plot();
            var drawing = new Drawing(plot, chart.IsWide ? 960 : 468);
            chart.Draw(drawing);
            plot.Font.Set(font.Family);
            drawing.Style();
            return drawing.Tidy(plot.GetSvgXml(drawing.width, drawing.height), chart.Title);
        }
    }

    public static Color Colour(string hex) => Color.FromHex(hex);

    /// <summary>Whether these labels fit side by side under a chart of half the page's width.</summary>
    public static bool FitsHalf(IReadOnlyList<string> labels) => labels.Count * (Widest(labels) + 4) <= 400;

    /// <summary>Names the places 0, 1, 2... along the bottom, aslant if they would otherwise meet.</summary>
    public void NameLevels(IReadOnlyList<string> levels, string? title = null)
    {
        var axis = Plot.Axes.Bottom;
        var widest = Widest(levels);
        if (title is not null)
            axis.Label.Text = Label(title);
        axis.SetTicks([.. Enumerable.Range(0, levels.Count).Select(place => (double)place)], [.. levels.Select(Label)]);
        Plot.Axes.SetLimitsX(-0.6, levels.Count - 0.4);
        var room = (width - 100f) / levels.Count;
        if (levels.Zip(levels.Skip(1)).All(pair => (Widest([pair.First]) + Widest([pair.Second])) / 2 <= room))
            return;
        var drop = (int)(0.72 * widest) + (title is null ? 0 : 18);
        axis.TickLabelStyle.Rotation = -45;
        axis.TickLabelStyle.Alignment = Alignment.MiddleRight;
        axis.MinimumSize = drop + 22;
        var overhang = levels.Select((level, place) => 0.72f * Widest([level]) - (place + 0.5f) * (width - 200) / levels.Count).Max();
        Plot.Axes.Left.MinimumSize = Math.Max(Plot.Axes.Left.MinimumSize, overhang);
        height += drop;
    }

    /// <summary>Names the places 0, 1, 2... up the side, with a line of text for each.</summary>
    public void NameRows(string title, IReadOnlyList<string> levels)
    {
        var axis = Plot.Axes.Left;
        axis.SetTicks([.. Enumerable.Range(0, levels.Count).Select(place => (double)place)], [.. levels.Select(Label)]);
        axis.Label.Text = Label(title);
        axis.MinimumSize = 40 + Widest(levels);
        Plot.Axes.SetLimitsY(-0.6, levels.Count - 0.4);
        Plot.HideGrid();
        height = Math.Max(height, 50 + (15 * levels.Count));
    }

    /// <summary>Bars at the foot of the chart, on the right-hand scale.</summary>
    public void Exposure(string title, IReadOnlyList<(double Place, double Width, double Size)> bars)
    {
        var colour = Colour(Palette.Bars);
        var drawn =
            bars.Select(bar => new Bar { Position = bar.Place, Value = bar.Size, Size = bar.Width, FillColor = colour, LineWidth = 0 });
        Plot.Add.Bars(drawn.ToList()).Axes.YAxis = Plot.Axes.Right;
        var tallest = bars.Max(bar => bar.Size) is > 0 and var size ? size : 1;
        Scale(Plot.Axes.Right, title, 0, 1.2 * tallest / BarShare, lastTick: 1.2 * tallest);
    }

    /// <summary>The left-hand scale, which leaves room below it for <see cref="Exposure"/>.</summary>
    public void ScaleAboveExposure(string title, double from, double to, bool inPercent = false)
    {
        Scale(Plot.Axes.Left, title, from, to, inPercent: inPercent);
        Plot.Axes.Left.Min = from - (to - from) * BarShare / (1 - BarShare);
    }

    /// <summary>The bottom scale, where places are common logarithms.</summary>
    public void ScaleInPowersOfTen(double from, double to)
    {
        var ticks = new NumericManual();
        for (var power = (int)Math.Ceiling(from); power <= to; power += 1 + (int)((to - from) / 7))
            ticks.AddMajor(power, CellFormat.Fixed(Math.Max(0, -power)).Show(Math.Pow(10, power)));
        Plot.Axes.Bottom.TickGenerator = ticks;
        Plot.Axes.SetLimitsX(from, to);
    }

    /// <summary>Gives an axis its title, its range and round ticks up to <paramref name="lastTick"/>.</summary>
    public void Scale(IAxis axis, string title, double from, double to, double? lastTick = null, bool inPercent = false)
    {
        var end = lastTick ?? to;
        var wanted = lastTick is null ? 6 : 3;
        var decade = Math.Pow(10, Math.Floor(Math.Log10((end - from) / wanted)));
        var step = decade * ((int[])[1, 2, 5, 10]).First(digit => digit * decade * wanted >= end - from);
        var decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9) - (inPercent ? 2 : 0));
        var format = inPercent ? CellFormat.Percent(decimals) : CellFormat.Fixed(decimals);
        var ticks = new NumericManual();
        var places = Enumerable.Range(0, wanted + 1).Select(count => (Math.Ceiling(from / step) + count) * step)
            .Where(place => place <= end + 1e-9 * step).ToList();
        places.ForEach(place => ticks.AddMajor(place, format.Show(place)));
        if (axis == Plot.Axes.Left)
            axis.MinimumSize = 40 + Widest(places.Select(format.Show));
        axis.TickGenerator = ticks;
        axis.Min = from;
        axis.Max = to;
        axis.Label.Text = Label(title);
    }

    /// <summary>Shows a region with no axes, at one scale across and up.</summary>
    public void Frame(double left, double right, double bottom, double top)
    {
        height = (int)(width * Math.Clamp((top - bottom) / (right - left), 0.3, 1.2));
        var scale = Math.Max((right - left) / width, (top - bottom) / height);
        Plot.Layout.Frameless();
        Plot.HideGrid();
        Plot.Axes.SetLimitsX((left + right - (scale * width)) / 2, (left + right + (scale * width)) / 2);
        Plot.Axes.SetLimitsY((bottom + top - (scale * height)) / 2, (bottom + top + (scale * height)) / 2);
    }

    /// <summary>The range of some values with a margin, which is never empty.</summary>
    public static (double From, double To) Range(IEnumerable<double> values, double margin = 0.08)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var (lowest, highest) = (finite.Min(), finite.Max());
        var span = highest - lowest > 1e-6 * Math.Abs(highest) ? highest - lowest : highest == 0 ? 1 : Math.Abs(highest);
        return (lowest - margin * span, highest + margin * span);
    }

    /// <summary>A level line behind what is drawn after it. It is solid, since Skia writes no dashes to SVG.</summary>
    public void Rule(double height) => Plot.Add.HorizontalLine(height, 1, Colour(Palette.Rule));

    // Skia drops the letters that its font lacks, so such a label is drawn as a stand-in of its width and put back for the browser.
    private string Label(string text)
    {
        var label = Shorten(text);
        if (ChartFont.Registered.CanDraw(label) && !label.Contains('¤'))
            return label;
        var standIn = Invariant($"¤{standIns.Count}").PadRight(PlainText.Width(label), '¤');
        standIns.Add(standIn, label);
        return standIn;
    }

    // Long names often differ only at their ends.
    private static string Shorten(string text) => new StringInfo(PlainText.Harmless(text)) is var letters
        && letters.LengthInTextElements > LongestLabel
        ? $"{letters.SubstringByTextElements(0, LongestLabel - 10)}…{letters.SubstringByTextElements(letters.LengthInTextElements - 9)}"
        : letters.String;

    private static float Widest(IEnumerable<string> labels) =>
        LetterWidth * labels.Select(label => PlainText.Width(Shorten(label))).DefaultIfEmpty().Max();

    private void Style()
    {
        Plot.Axes.Color(Colour(Palette.Ink));
        Plot.Grid.MajorLineColor = Colour(Palette.Grid);
        Plot.Grid.XAxisStyle.IsVisible = false;
        foreach (var axis in Plot.Axes.GetAxes())
        {
            axis.Label.FontSize = TextSize;
            axis.Label.Bold = false;
            axis.TickLabelStyle.FontSize = TextSize;
            axis.FrameLineStyle.Width = axis == Plot.Axes.Bottom ? 1 : 0;
            axis.FrameLineStyle.Color = Colour(Palette.Rule);
            axis.MajorTickStyle.Color = Colors.Transparent;
            axis.MinorTickStyle.Length = 0;
        }
    }

    // Skia numbers its clips by a counter that runs for the life of the process, and places each letter for its own font alone.
    private string Tidy(string svg, string title)
    {
        var body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
        var clips = new Numbering<string>();
        var mark = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ClipName().Replace(body, ""))))[..8];
        body = ClipName().Replace(body, clip => Invariant($"c{mark}-{clips.Of(clip.Value)}"));
        body = Text().Replace(body, text =>
        {
            var words = WebUtility.HtmlDecode(text.Groups["words"].Value).Trim();
            return $"<text{FontFamily().Replace(text.Groups["style"].Value, "")} x=\"{text.Groups["x"]}\" y=\"{text.Groups["y"]}\">"
                + $"{HtmlTable.Escape(standIns.GetValueOrDefault(words, words))}</text>";
        });
        return Invariant($"<svg viewBox=\"0 0 {width} {height}\" width=\"{width}\" role=\"img\" aria-label=\"{HtmlTable.Escape(title)}\" ")
            + $"font-family=\"'Rating Sans',Arial,sans-serif\">{body.Replace("\t", "", StringComparison.Ordinal)}";
    }

    [GeneratedRegex("""(?<=<clipPath id="|<g clip-path="url\(#)cl_\w+""")]
    private static partial Regex ClipName();

    [GeneratedRegex("""<text(?<style>[^>]*?) x="(?<x>[^,"]*)[^"]*" y="(?<y>[^,"]*)[^"]*">(?<words>[^<]*)</text>""")]
    private static partial Regex Text();

    [GeneratedRegex(""" font-family="[^"]*["]""")]
    private static partial Regex FontFamily();
}
