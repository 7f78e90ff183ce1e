using System.Net;
using System.Text;

namespace RatingModels;

/// <summary>Writes tables and warnings as HTML that needs no style sheet. Users' text stays text.</summary>
internal static class HtmlTable
{
    public static string Render(ResultTable table)
    {
        var html = new StringBuilder("<table class=\"rating-table\">\n");
        html.Append("<caption style=\"text-align:left;font-weight:bold\">").Append(Escape(table.Title)).Append("</caption>\n");
        if (!table.IsSummary)
        {
            var headings = table.Columns.Select(column => Cell("th", " scope=\"col\"", column, column.Header));
            html.Append("<thead><tr>").AppendJoin("", headings).Append("</tr></thead>\n");
        }

        html.Append("<tbody>\n");
        foreach (var row in table.Rows)
            html.Append("<tr>").AppendJoin("", table.Columns.Zip(row, (column, cell) => Cell("td", "", column, cell.Show(column))))
                .Append("</tr>\n");
        html.Append("</tbody>\n</table>\n");
        return html.AppendJoin("", table.Notes.Select(note => $"<p class=\"rating-note\">{Escape(note)}</p>\n")).ToString();
    }

    public static string Render(Warning warning) =>
        $"<p class=\"rating-warning\"><strong>Warning:</strong> {Escape(warning.Message)}</p>\n";

    private static string Cell(string tag, string attributes, ResultColumn column, string text) =>
        $"<{tag}{attributes} style=\"text-align:{(column.Format.Style == CellStyle.Text ? "left" : "right")}\">{Escape(text)}</{tag}>";

    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Harmless(text));
}
