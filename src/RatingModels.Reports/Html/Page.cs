using static RatingModels.HtmlTable;

namespace RatingModels.Reports;

/// <summary>A report: its result and warnings first, then the evidence, and a calculator for each tariff.</summary>
internal sealed record Page(string Title, IReadOnlyList<Warning> Warnings, IReadOnlyList<ReportSection> Sections)
{
    // Opens the section that a link leads to, and everything for printing in a browser whose style sheets cannot.
    private const string Unfold = """
        for (const link of document.querySelectorAll('nav a'))
          link.addEventListener('click', () => document.querySelector(link.hash + ' > .chapter')?.setAttribute('open', ''));
        let folded = [];
        addEventListener('beforeprint', () => {
          folded = [...document.querySelectorAll('details:not([open])')];
          for (const part of folded) part.open = true;
        });
        addEventListener('afterprint', () => { for (const part of folded) part.open = false; });
        """;

    /// <summary>The result in a sentence or two.</summary>
    public string? Lead { get; init; }

    /// <summary>The result in a few large figures.</summary>
    public IReadOnlyList<(string Label, string Value)> Figures { get; init; } = [];

    public PointsTariff? Tariff { get; init; }

    public RateManual? Manual { get; init; }

    public string ToHtml()
    {
        static (ReportSection Section, string Body) Chapter(ReportSection section) =>
            (section, string.Concat(section.Exhibits.Select(Markup.Of)));
        var chapters = Sections.OrderBy(section => section.IsDetail).Select(Chapter).ToList();
        Tariff[] tariffs = [.. new Tariff?[] { Manual, Tariff }.OfType<Tariff>()];
        if (tariffs.Length > 0)
            chapters.Add((new("calculator", "Quote calculator", []), Calculator.Of(tariffs)));
        var contents = chapters.Count < 3 ? []
            : chapters.Select(chapter => $"<li><a href=\"#{chapter.Section.Name}\">{Escape(chapter.Section.Title)}</a></li>\n");
        var sections = string.Concat(chapters.Select(chapter => Markup.Of(chapter.Section, chapter.Body)));
        var warnings = Warnings.Select(warning => $"<li>{Escape(warning.Message)}</li>\n");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'unsafe-inline' data:">
            <link rel="icon" href="data:,">
            <title>{Escape(Title)}</title>
            <style>
            {Font("Regular", 400)}
            {Font("Semibold", 600)}
            {Assets.Text("report.css")}</style>
            </head>
            <body>
            <header>
            <h1>{Escape(Title)}</h1>
            {(Lead is null ? "" : $"<p class=\"lead\">{Escape(Lead)}</p>")}
            {Markup.Wrap("dl", Figures.Select(figure => $"<div><dt>{Escape(figure.Label)}</dt><dd>{Escape(figure.Value)}</dd></div>\n"))}
            {Markup.Wrap("aside", [Markup.Wrap("ul", warnings)], "<h2>Read before relying on these figures</h2>\n")}
            {string.Concat(tariffs.Select(TariffAtAGlance.Of))}
            {Markup.Wrap("nav", [Markup.Wrap("ol", contents)])}
            </header>
            {sections}
            <footer>Made by RatingModels {typeof(Page).Assembly.GetName().Version!.ToString(3)}.</footer>
            {(Sections.Any(section => section.IsDetail) ? $"<script>{Unfold}</script>" : "")}
            </body>
            </html>

            """;
    }

    private static string Font(string name, int weight) => Invariant($"@font-face {{ font-family: 'Rating Sans'; font-weight: {weight}; ")
        + $"src: url(data:font/ttf;base64,{Convert.ToBase64String(Assets.Bytes($"OpenSans-{name}.ttf"))}); }}";
}
