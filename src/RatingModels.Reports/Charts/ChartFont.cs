using ScottPlot;
using SkiaSharp;

namespace RatingModels.Reports;

/// <summary>Gives ScottPlot the bundled font. Without one, on a machine with no fonts of its own, all text would vanish.</summary>
internal sealed class ChartFont : IFontResolver
{
    private readonly SKTypeface typeface = SKTypeface.FromData(SKData.CreateCopy(Assets.Bytes("OpenSans-Regular.ttf")));

    private ChartFont() => Fonts.FontResolvers.Insert(0, this);

    public static ChartFont Registered { get; } = new();

    public string Family { get; } = "RatingModels Sans";

    public bool CanDraw(string text)
    {
        using var font = new SKFont(typeface);
        return font.ContainsGlyphs(text);
    }

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        fontName == Family ? typeface : null;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == Family ? typeface : null;
}
