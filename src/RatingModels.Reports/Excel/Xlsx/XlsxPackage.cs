using System.IO.Compression;
using static RatingModels.Reports.XlsxText;

namespace RatingModels.Reports;

/// <summary>
/// Saves a workbook as Office Open XML, with no time or random name that would make each run's file differ.
/// A general library takes longer to start than a small review takes to run.
/// </summary>
internal static class XlsxPackage
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Relationships = $"{Schemas}/officeDocument/2006/relationships";
    private static readonly DateTimeOffset EarliestZipTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Spreadsheet book, Stream stream)
    {
        var sheets = new SheetParts(book);
        var main = new Part("xl/workbook.xml", "sheet.main", "officeDocument", xml => xml.Write(Contents(book)));

        // The sheets come first, since the other two list what the sheets use.
        Part[] parts =
        [
            .. book.Sheets.Select((sheet, index) =>
                new Part(Invariant($"xl/worksheets/sheet{index + 1}.xml"), "worksheet", "worksheet", xml => sheets.Write(sheet, xml))),
            new("xl/sharedStrings.xml", "sharedStrings", "sharedStrings", xml => WriteTexts(sheets.Texts.Items, xml)),
            new("xl/styles.xml", "styles", "styles", xml => xml.Write(StylesPart.Of(sheets.Looks.Items))),
        ];

        // A zip written straight to a stream that cannot seek would have other bytes.
        using var steady = new MemoryStream();
        using (var zip = new ZipArchive(steady, ZipArchiveMode.Create, leaveOpen: true))
        {
            Add(zip, "[Content_Types].xml", xml => xml.Write(Types([main, .. parts])));
            Add(zip, "_rels/.rels", xml => xml.Write(Relations([main], "")));
            Add(zip, "xl/_rels/workbook.xml.rels", xml => xml.Write(Relations(parts, "xl/")));
            foreach (var part in parts.Prepend(main))
                Add(zip, part.Name, part.Write);
        }

        steady.WriteTo(stream);
    }

    private static void Add(ZipArchive zip, string name, Action<TextWriter> write)
    {
        var entry = zip.CreateEntry(name);
        entry.LastWriteTime = EarliestZipTime;
        using var xml = new StreamWriter(entry.Open(), bufferSize: 1 << 13);
        xml.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        write(xml);
    }

    private static string Types(Part[] parts) => $"""<Types xmlns="{Schemas}/package/2006/content-types">"""
        + """<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"""
        + """<Default Extension="xml" ContentType="application/xml"/>"""
        + string.Concat(parts.Select(part => $"<Override PartName=\"/{part.Name}\" "
            + $"""ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{part.Type}+xml"/>"""))
        + "</Types>";

    private static string Relations(Part[] parts, string folder) => $"""<Relationships xmlns="{Schemas}/package/2006/relationships">"""
        + string.Concat(parts.Select((part, index) =>
            Invariant($"""<Relationship Id="rId{index + 1}" Type="{Relationships}/{part.Role}" Target="{part.Name[folder.Length..]}"/>""")))
        + "</Relationships>";

    // An old calcId makes Excel work every formula out afresh.
    private static string Contents(Spreadsheet book)
    {
        static string Repeated(Worksheet sheet, int index) => sheet.RepeatedRow is not { } row ? ""
            : Invariant($"""<definedName name="_xlnm.Print_Titles" localSheetId="{index}">""")
                + Invariant($"'{Escape(sheet.Name)}'!${row}:${row}</definedName>");
        var sheets = book.Sheets.Select((sheet, index) =>
            Invariant($"""<sheet name="{Escape(sheet.Name)}" sheetId="{index + 1}" r:id="rId{index + 1}"/>"""));
        string Named(string name) => $"""<definedName name="{name}">{Escape(book.NamedCells[name])}</definedName>""";
        var names = string.Concat(book.Sheets.Select(Repeated).Concat(book.NamedCells.Keys.Order(StringComparer.Ordinal).Select(Named)));
        return $"""<workbook xmlns="{Namespace}" xmlns:r="{Relationships}"><bookViews><workbookView activeTab="0"/></bookViews>"""
            + $"<sheets>{string.Concat(sheets)}</sheets>{(names.Length == 0 ? "" : $"<definedNames>{names}</definedNames>")}"
            + """<calcPr calcId="125725"/></workbook>""";
    }

    private static void WriteTexts(IReadOnlyList<string> texts, TextWriter xml)
    {
        xml.Write($"""<sst xmlns="{Namespace}">""");
        foreach (var text in texts)
            xml.Write($"""<si><t xml:space="preserve">{Content(text)}</t></si>""");
        xml.Write("</sst>");
    }

    /// <summary>A file of the package, with the last words of its content type and of its relationship.</summary>
    private sealed record Part(string Name, string Type, string Role, Action<TextWriter> Write);
}
