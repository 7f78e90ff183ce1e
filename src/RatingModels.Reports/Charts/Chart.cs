namespace RatingModels.Reports;

/// <summary>What a chart shows. Nothing is drawn, and ScottPlot is not loaded, until a page asks for it.</summary>
/// <param name="Title">The heading above it.</param>
internal abstract record Chart(string Title)
{
    /// <summary>A sentence under it that says how to read it.</summary>
    public string? Note { get; init; }

    /// <summary>Whether it needs the width of the page, rather than half.</summary>
    public virtual bool IsWide => false;

    /// <summary>What each colour stands for.</summary>
    public virtual IEnumerable<(string Name, string Colour)> Key => [];

    public abstract void Draw(Drawing drawing);
}

/// <summary>The charts' colours, which differ in lightness too, for grey printers and colour-blind readers.</summary>
internal static class Palette
{
    public const string Ink = "#3c4654", Grid = "#e9edf1", Rule = "#8793a1", Bars = "#d5dee8";
    public const string Main = "#17497a", Light = "#7fa6cb", Contrast = "#d9791e";

    public static IReadOnlyList<string> Lines { get; } = [Main, Contrast, "#3a9d8f", "#9a5ba6", "#7a7a7a"];
}
