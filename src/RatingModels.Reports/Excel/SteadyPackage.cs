using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>Saves a workbook without the times and random names that would make each run's file differ.</summary>
internal static class SteadyPackage
{
    private const string Properties = "docProps/core.xml";
    private static readonly DateTimeOffset EarliestZipTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(XLWorkbook book, Stream stream)
    {
        using var saved = new MemoryStream();
        book.SaveAs(saved, validate: false, evaluateFormulae: true);

        // A zip written straight to a stream that cannot seek would have other bytes.
        using var steady = new MemoryStream();
        using (var source = new ZipArchive(saved))
        using (var target = new ZipArchive(steady, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in source.Entries.OrderBy(NameOf, StringComparer.Ordinal))
            {
                var entry = target.CreateEntry(NameOf(part));
                entry.LastWriteTime = EarliestZipTime;
                using var from = part.Open();
                using var to = entry.Open();
                if (entry.FullName is Properties or "_rels/.rels" or "[Content_Types].xml")
                    to.Write(Encoding.UTF8.GetBytes(Steady(XElement.Load(from)).ToString(System.Xml.Linq.SaveOptions.DisableFormatting)));
                else
                    from.CopyTo(to);
            }
        }

        steady.WriteTo(stream);
    }

    private static string NameOf(ZipArchiveEntry part) => IsProperties(part.FullName) ? Properties : part.FullName;

    private static bool IsProperties(string name) => name.EndsWith(".psmdcp", StringComparison.Ordinal);

    private static XElement Steady(XElement root)
    {
        foreach (var (index, element) in root.Elements().ToList().Index())
        {
            switch (element.Name.LocalName)
            {
                case "created" or "modified":
                    element.Remove();
                    break;
                case "Relationship":
                    element.SetAttributeValue("Id", Invariant($"rId{index + 1}"));
                    if (IsProperties(element.Attribute("Target")!.Value))
                        element.SetAttributeValue("Target", "/" + Properties);
                    break;
                case "Default" when element.Attribute("Extension")!.Value == "psmdcp":
                    element.Remove();
                    root.Add(new XElement(
                        root.Name.Namespace + "Override", new XAttribute("PartName", "/" + Properties), element.Attribute("ContentType")));
                    break;
            }
        }

        return root;
    }
}
