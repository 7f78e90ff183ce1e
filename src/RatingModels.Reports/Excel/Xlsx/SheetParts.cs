using System.Globalization;
using static RatingModels.Reports.XlsxText;

namespace RatingModels.Reports;

/// <summary>Writes a workbook's sheets, and gathers the texts and looks that they share. The standard fixes the elements' order.</summary>
internal sealed class SheetParts(Spreadsheet book)
{
    // A stored width includes the cell's padding.
    private const double Padding = 0.710625;
    private readonly FormulaValues values = new(book);

    public Numbering<string> Texts { get; } = new();

    public Numbering<CellLook> Looks { get; } = new(CellLook.Plain);

    public void Write(Worksheet sheet, TextWriter xml)
    {
        var columns = Math.Max(1, sheet.Rows.Max(row => row.Cells.Count));
        xml.Write($"""<worksheet xmlns="{Namespace}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""");
        xml.Write($"""<dimension ref="A1:{Worksheet.Address(sheet.Rows.Count, columns)}"/>""");
        xml.Write($"""<sheetViews>{View(sheet)}</sheetViews><sheetFormatPr defaultRowHeight="15"/>""");
        xml.Write(List("cols", sheet.Columns.Select(Column)));
        xml.Write("<sheetData>");
        string[] letters = [.. Enumerable.Range(1, columns).Select(Worksheet.Letters)];
        for (var row = 1; row <= sheet.Rows.Count; row++)
            WriteRow(sheet, row, letters, xml);
        xml.Write("</sheetData>");
        if (sheet.IsProtected)
            xml.Write("""<sheetProtection sheet="1" objects="1" formatColumns="0" formatRows="0"/>""");
        xml.Write(List("mergeCells", sheet.Merged.Select(range => $"""<mergeCell ref="{range}"/>""")));
        xml.Write(List("dataValidations", sheet.Rules.Select(Rule)));
        xml.Write(List("hyperlinks", sheet.Links.Select(Link)));
        xml.Write("""<pageMargins left="0.75" right="0.75" top="0.75" bottom="0.5" header="0.5" footer="0.75"/>""");
        xml.Write($"""<pageSetup paperSize="9" fitToHeight="0" orientation="{(sheet.IsLandscape ? "landscape" : "portrait")}"/>""");
        xml.Write("</worksheet>");
    }

    private static string List(string tag, IEnumerable<string> items) =>
        string.Concat(items) is { Length: > 0 } inner ? $"<{tag}>{inner}</{tag}>" : "";

    private static string View(Worksheet sheet)
    {
        var frozen = sheet.FrozenRows;
        var pane = frozen == 0 ? ""
            : Invariant($"""<pane ySplit="{frozen}" topLeftCell="A{frozen + 1}" activePane="bottomLeft" state="frozen"/>""");
        var selection = sheet.ActiveCell is not { } cell ? ""
            : $"""<selection pane="{(frozen == 0 ? "topLeft" : "bottomLeft")}" activeCell="{cell}" sqref="{cell}"/>""";
        return $"""<sheetView showGridLines="{(sheet.ShowsGrid ? "1" : "0")}" workbookViewId="0">{pane}{selection}</sheetView>""";
    }

    private static string Rule(InputRule rule)
    {
        var limits = rule.Choices is null
            ? "<formula1>-1E+15</formula1><formula2>1E+15</formula2>"
            : $"<formula1>{Escape(rule.Choices)}</formula1>";
        return $"<dataValidation type=\"{(rule.Choices is null ? "decimal" : "list")}\" allowBlank=\"1\" showErrorMessage=\"1\" "
            + $"""error="{Escape(rule.Remedy)}" sqref="{rule.Cell}">{limits}</dataValidation>""";
    }

    private static string Link(SheetLink link) =>
        $"""<hyperlink ref="{link.Cell}" location="'{Escape(link.Target.Name)}'!A1" display="{Escape(link.Target.Name)}"/>""";

    private string Column(SheetColumn column, int index) =>
        Invariant($"<col min=\"{index + 1}\" max=\"{index + 1}\" width=\"{Number(column.Width + Padding)}\" ")
        + Invariant($"""style="{Looks.Of(column.Look)}" hidden="{(column.IsHidden ? "1" : "0")}" customWidth="1"/>""");

    private void WriteRow(Worksheet sheet, int number, string[] letters, TextWriter xml)
    {
        var row = sheet.Row(number);
        var name = Number(number);
        xml.Write(row.Height is { } height ? $"""<row r="{name}" ht="{Number(height)}" customHeight="1">""" : $"""<row r="{name}">""");
        for (var column = 0; column < row.Cells.Count; column++)
        {
            if (row.Cells[column] is not { } cell)
                continue;
            var look = cell.Text is ['\'', ..] ? cell.Look with { IsMarkedText = true } : cell.Look;
            xml.Write(string.Create(
                CultureInfo.InvariantCulture, $"""<c r="{letters[column]}{name}" s="{Looks.Of(look)}"{Contents(sheet, cell)}</c>"""));
        }

        xml.Write("</row>");
    }

    // The cell's type, which ends its opening tag, and then what it holds.
    private string Contents(Worksheet sheet, SheetCell cell) => cell switch
    {
        { Formula: { } formula } => values.Of(sheet, cell) switch
        {
            string text => $""" t="str"><f>{Escape(formula)}</f><v>{Content(text)}</v>""",
            double number when double.IsFinite(number) => $"><f>{Escape(formula)}</f><v>{Number(number)}</v>",
            _ => $"><f>{Escape(formula)}</f>",
        },
        { Number: { } number } => $"><v>{Number(number)}</v>",
        { Text: { } text } => Invariant($""" t="s"><v>{Texts.Of(text)}</v>"""),
        _ => ">",
    };
}
