using static RatingModels.HtmlTable;

namespace RatingModels.Reports;

/// <summary>Writes the parts of a page.</summary>
internal static class Markup
{
    private const int LongTable = 30, ConversionBlocks = 6;

    public static string Of(ReportSection section, string body)
    {
        var heading = $"<h2>{Escape(section.Title)}</h2>\n";
        var gist = section.Gist is null ? "" : $"<span>{Escape(section.Gist)}</span>";
        return Wrap($"section id=\"{section.Name}\"",
            section.IsDetail ? [Wrap("details class=\"chapter\"", [$"<summary>{heading}{gist}</summary>\n", body])] : [heading, body]);
    }

    public static string Of(Exhibit exhibit)
    {
        var isBackground = exhibit.Tables.ToLookup(table => exhibit.Background.Contains(table.Name));
        return (exhibit.Subject is null ? "" : $"<h3>{Escape(exhibit.Subject)}</h3>\n")
            + string.Concat(exhibit.Remarks.Select(remark => $"<p class=\"remark\">{Escape(remark)}</p>\n"))
            + Wrap("div class=\"charts\"", exhibit.Charts.Select(Of))
            + Wrap("div class=\"tables\"", isBackground[false].Select(Of))
            + Wrap("details", isBackground[true].Select(Of), $"<summary>{Escape(exhibit.BackgroundTitle)}</summary>\n");
    }

    /// <summary>A chart with its heading, key and note, which needs no style sheet.</summary>
    public static string Of(Chart chart) =>
        $"<figure{(chart.IsWide ? " class=\"wide\"" : "")}>\n<figcaption><b>{Escape(chart.Title)}</b>"
        + string.Concat(chart.Key.Select(key => $" <span><span style=\"color:{key.Colour}\">&#8226;</span> {Escape(key.Name)}</span>"))
        + $"</figcaption>\n{Drawing.ToSvg(chart)}"
        + (chart.Note is null ? "" : $"<p class=\"rating-note\">{Escape(chart.Note)}</p>\n")
        + "</figure>\n";

    /// <summary>The parts within a tag, or nothing if there are none.</summary>
    public static string Wrap(string tag, IEnumerable<string> parts, string heading = "") =>
        string.Concat(parts) is { Length: > 0 } inner ? $"<{tag}>\n{heading}{inner}</{tag.Split(' ')[0]}>\n" : "";

    private static string Of(ResultTable table)
    {
        if (table.Rows.Count == 0)
            return "";
        var isConversion = table.Name.StartsWith("conversion", StringComparison.Ordinal) && table.Columns.Count == 2;
        var isGrouped = table.Columns is [{ Header: "Term" or "Factor" }, { Header: "Level" or "Value" }, ..];
        var isTotalled = table.Name is "build-up" or "anova" or "experience" or "loss-ratios";
        var shown = table.IsSummary ? table
            : isConversion ? table.Folded(Math.Min(ConversionBlocks, (table.Rows.Count + 9) / 10))
            : (isGrouped ? table.Grouped() : table).Keep(column => table.Rows.Any(row => row[column] is not { Text: null, Number: null }));
        string?[] kinds =
        [
            "table", isConversion ? "folded" : null, isGrouped ? "grouped" : null, shown.Rows.Count > LongTable ? "long" : null,
            shown.Columns.Count > 9 ? "dense" : null, isTotalled ? "totalled" : null,
        ];
        return Wrap($"div class=\"{string.Join(' ', kinds.OfType<string>())}\"", [Render(shown)]);
    }
}
