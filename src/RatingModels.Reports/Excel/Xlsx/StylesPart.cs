namespace RatingModels.Reports;

/// <summary>Writes the looks of a workbook's cells as its style sheet.</summary>
internal sealed class StylesPart
{
    // Lower numbers are Excel's own formats, and it keeps the first two fills for itself.
    private const int FirstOwnFormat = 164;
    private readonly Numbering<string> formats = new(), fonts = new(), borders = new();
    private readonly Numbering<string> fills = new(Fill(null), """<fill><patternFill patternType="gray125"/></fill>""");

    /// <summary>The part for these looks, the first of which is the plain one.</summary>
    public static string Of(IReadOnlyList<CellLook> looks) => new StylesPart().Write(looks);

    private static string List(string tag, IReadOnlyList<string> items) =>
        items.Count == 0 ? "" : Invariant($"""<{tag} count="{items.Count}">{string.Concat(items)}</{tag}>""");

    private static string Font(CellLook look) => $"<font>{(look.IsBold ? "<b/>" : "")}{(look.IsUnderlined ? "<u/>" : "")}"
        + Invariant($"""<sz val="{look.Size}"/><color rgb="FF{look.Colour}"/><name val="Calibri"/><family val="2"/></font>""");

    private static string Fill(string? colour) => colour is null
        ? """<fill><patternFill patternType="none"/></fill>"""
        : $"""<fill><patternFill patternType="solid"><fgColor rgb="FF{colour}"/></patternFill></fill>""";

    private static string Border(CellLook look)
    {
        string Edge(string side) => look.Line is not null && (look.IsInput || side == "bottom")
            ? $"""<{side} style="thin"><color rgb="FF{look.Line}"/></{side}>"""
            : $"<{side}/>";
        return $"<border>{Edge("left")}{Edge("right")}{Edge("top")}{Edge("bottom")}<diagonal/></border>";
    }

    private static string Alignment(CellLook look)
    {
        var side = look.Side switch
        {
            CellSide.Left => " horizontal=\"left\" indent=\"1\"",
            CellSide.Right => " horizontal=\"right\"",
            _ => "",
        };
        return $"<alignment{side}{(look.IsAtTop ? " vertical=\"top\"" : "")}{(look.Wraps ? " wrapText=\"1\"" : "")}/>";
    }

    private string Write(IReadOnlyList<CellLook> looks)
    {
        var styles = looks.Select(Style).ToList();
        var codes = formats.Items.Select((code, index) =>
            Invariant($"""<numFmt numFmtId="{FirstOwnFormat + index}" formatCode="{XlsxText.Escape(code)}"/>"""));
        return $"""<styleSheet xmlns="{XlsxText.Namespace}">"""
            + List("numFmts", [.. codes]) + List("fonts", fonts.Items) + List("fills", fills.Items) + List("borders", borders.Items)
            + List("cellStyleXfs", ["""<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>"""]) + List("cellXfs", styles)
            + List("cellStyles", ["""<cellStyle name="Normal" xfId="0" builtinId="0"/>"""]) + "</styleSheet>";
    }

    private string Style(CellLook look)
    {
        var format = look.Format == NumberFormats.General ? 0 : FirstOwnFormat + formats.Of(look.Format);
        return Invariant($"<xf numFmtId=\"{format}\" fontId=\"{fonts.Of(Font(look))}\" fillId=\"{fills.Of(Fill(look.Fill))}\" ")
            + Invariant($"borderId=\"{borders.Of(Border(look))}\" xfId=\"0\"{(look.IsMarkedText ? " quotePrefix=\"1\"" : "")} ")
            + """applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1" applyProtection="1">"""
            + $"""{Alignment(look)}<protection locked="{(look.IsInput ? "0" : "1")}"/></xf>""";
    }
}
