using System.Net;

namespace RatingModels.Reports;

/// <summary>Results as one page of HTML, which works offline and prints well.</summary>
public static class HtmlReport
{
    /// <summary>The report of a whole study.</summary>
    public static string Of(StudyResult result) =>
        $"<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>{WebUtility.HtmlEncode(result.Study.Title)}</title>\n"
        + string.Concat(result.Warnings.Select(HtmlTable.Render))
        + string.Concat(StudyEvidence.Of(result).Sections.SelectMany(section => section.Tables).Select(HtmlTable.Render));
}
