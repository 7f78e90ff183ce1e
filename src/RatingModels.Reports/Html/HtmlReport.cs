using System.Text;

namespace RatingModels.Reports;

/// <summary>Results as one page of HTML, which works offline, prints well and has the same bytes for the same inputs.</summary>
public static class HtmlReport
{
    /// <summary>
    /// The report of a study, a fit, a comparison of methods, a points tariff or an analysis of surplus, with its charts.
    /// Any other result gives a page of its tables.
    /// </summary>
    public static string Of(Result result) => Pages.Of(result).ToHtml();

    /// <summary>Writes that report to a file, whole or not at all.</summary>
    /// <exception cref="RefusalException">The file cannot be written.</exception>
    public static void Save(Result result, string path)
    {
        var bytes = Encoding.UTF8.GetBytes(Of(result));
        WholeFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>That report's charts alone, as a fragment of HTML for a notebook.</summary>
    public static string Charts(Result result) => string.Concat(
        from section in Pages.Of(result).Sections
        from exhibit in section.Exhibits
        where exhibit.Charts.Count > 0
        let heading = exhibit.Subject is null ? section.Title : $"{section.Title}: {exhibit.Subject}"
        select $"<h4>{HtmlTable.Escape(heading)}</h4>\n{string.Concat(exhibit.Charts.Select(Markup.Of))}");
}
