using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace RatingModels.IO;

/// <summary>
/// Finds the formulas of an .xlsx sheet that have no result. A program that writes a workbook but cannot calculate leaves the
/// result out, or writes 0 and asks for the whole to be calculated on opening (ECMA-376, <c>calcPr/@fullCalcOnLoad</c>).
/// </summary>
internal static class UncalculatedCells
{
    /// <summary>Their rows and columns, from 0.</summary>
    public static HashSet<(int Row, int Column)> Find(Source source, string sheet)
    {
        if (!source.Head(2).Span.SequenceEqual("PK"u8))
            return [];
        using var zip = new ZipArchive(source.Open());
        var book = Elements(zip, "xl/workbook.xml");
        var link = book.Find(element => element.Name.LocalName == "sheet" && Attribute(element, "name") == sheet);
        var target = Elements(zip, "xl/_rels/workbook.xml.rels")
            .Find(element => Attribute(element, "Id") is { } id && id == Attribute(link, "id"));
        if (Attribute(target, "Target") is not { } path || Entry(zip, path.StartsWith('/') ? path[1..] : "xl/" + path) is not { } entry)
            return [];
        var awaitsCalculation = book.Exists(element => Attribute(element, "fullCalcOnLoad") is "1" or "true");
        return MayHaveAny(entry, awaitsCalculation) ? Scan(entry, awaitsCalculation) : [];
    }

    // Spares most sheets the parsing: they have no formula, or a result after each.
    private static bool MayHaveAny(ZipArchiveEntry sheet, bool awaitsCalculation)
    {
        const int Overlap = 16;
        using var stream = sheet.Open();
        var buffer = new byte[1 << 16];
        while (stream.ReadAtLeast(buffer.AsSpan(Overlap), buffer.Length - Overlap, throwOnEndOfStream: false) is > 0 and var read)
        {
            var text = buffer.AsSpan(0, Overlap + read);
            for (var rest = text; rest.IndexOf("/f>"u8) is >= 0 and var at && at + 8 <= rest.Length; rest = rest[(at + 3)..])
            {
                if (awaitsCalculation || rest[(at + 3)..] is not [(byte)'<', (byte)'v', (byte)'>', not (byte)'<', ..])
                    return true;
            }

            if (text.IndexOf(":f>"u8) >= 0)
                return true;
            text[^Overlap..].CopyTo(buffer);
        }

        return false;
    }

    private static HashSet<(int Row, int Column)> Scan(ZipArchiveEntry sheet, bool awaitsCalculation)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        var found = new HashSet<(int, int)>();
        var (row, column) = (-1, -1);
        var (isText, isFormula) = (false, false);
        while (xml.Read() && (xml.NodeType != XmlNodeType.EndElement || xml.LocalName != "sheetData"))
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    row = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) - 1 : row + 1;
                    column = -1;
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                    isText = xml.GetAttribute("t") == "str";
                    isFormula = false;
                    break;
                case "f":
                    isFormula = true;
                    found.Add((row, column));
                    break;
                case "v" or "is" when isFormula:
                    if (xml.LocalName == "is" || IsResult(xml.ReadString()))
                        found.Remove((row, column));
                    break;
            }
        }

        return found;

        bool IsResult(string value) => awaitsCalculation ? value is not ("" or "0" or "0.0") : isText || value.Length > 0;
    }

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetter).Aggregate(0, (column, letter) => (26 * column) + (letter & 31)) - 1;

    private static ZipArchiveEntry? Entry(ZipArchive zip, string path) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private static List<XElement> Elements(ZipArchive zip, string path)
    {
        if (Entry(zip, path) is not { } entry)
            return [];
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        return [.. XDocument.Load(xml).Descendants()];
    }

    private static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;
}
