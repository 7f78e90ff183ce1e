using Microsoft.AspNetCore.Http;

namespace RatingModels.Workbench;

/// <summary>The scripts, styles and fonts that travel inside the assemblies. Nothing else is served.</summary>
internal static class EmbeddedFiles
{
    private static readonly Dictionary<string, string> Types = new() { [".js"] = "text/javascript", [".css"] = "text/css" };

    /// <summary>The names of our own style sheets.</summary>
    public static IEnumerable<string> Styles => Named(".css").OrderBy(name => name != "workbench.css");

    /// <summary>The names of our own scripts, which are modules.</summary>
    public static IEnumerable<string> Scripts => Named(".js").Where(name => name != "blazor.web.js");

    public static IResult Serve(string name) =>
        name is "OpenSans-Regular.ttf" or "OpenSans-Semibold.ttf" ? Results.Bytes(Reports.Assets.Bytes(name), "font/ttf")
        : typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name) is { } stream
            ? Results.Stream(stream, Types[Path.GetExtension(name)])
            : Results.NotFound();

    private static IEnumerable<string> Named(string extension) => typeof(EmbeddedFiles).Assembly.GetManifestResourceNames()
        .Where(name => Path.GetExtension(name) == extension).Order(StringComparer.Ordinal);
}
