using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>
/// Names the formats that are not read, and says how each is exported. A signature that could also begin a heading counts only
/// with something that no heading has.
/// </summary>
internal static partial class ForeignFormats
{
    /// <summary>How many of a file's first bytes are looked at.</summary>
    public const int HeadLength = 1024;

    private const string Sas = "proc export data=mydata outfile=\"data.csv\" dbms=csv; run;";
    private const string Spss = "In SPSS, export it as CSV: SAVE TRANSLATE /OUTFILE='data.csv' /TYPE=CSV /FIELDNAMES /CELLS=LABELS.";
    private const string Stata = "a Stata data file. In Stata, export it as CSV: export delimited using \"data.csv\"";
    private const string FromRds = "write.csv(readRDS(\"data.rds\"), \"data.csv\", row.names = FALSE)";
    private const string FromRData = "write.csv(get(load(\"data.RData\")[1]), \"data.csv\", row.names = FALSE)";
    private const string Rds = "an R data file. In R, export it as CSV: " + FromRds;
    private const string RData = "an R workspace. In R, export its table as CSV: " + FromRData;
    private const string Resave = "Open it in Excel, and save it as .xlsx or CSV.";
    private const string Unpack = "Unpack it, and read the CSV file or workbook inside.";
    private const string Document = "Copy its table into a spreadsheet, and save that as .xlsx or CSV.";
    private const string Word = "a Word document. " + Document, Slides = "a PowerPoint presentation. " + Document;

    /// <summary>A workbook that needs a password.</summary>
    public const string Locked = "an encrypted workbook. Open it in Excel, and save a copy without the password or protection, or as CSV.";

    /// <summary>What a file that starts so is, and the remedy; null if it is none of these formats.</summary>
    public static string? Describe(ReadOnlySpan<byte> head, string name) =>
        Statistical(head) ?? Stored(head) ?? Packed(head, name) ?? Written(head);

    /// <summary>The same for a format that is a zip archive.</summary>
    public static string? Describe(ZipArchive zip) =>
        zip.GetEntry("META-INF/manifest.xml") is not null ? "an OpenDocument file. In LibreOffice, save it as .xlsx or CSV."
        : zip.GetEntry("Index/Document.iwa") is not null ? "an Apple Numbers or Pages file. In Numbers, choose File > Export To > CSV."
        : zip.GetEntry("word/document.xml") is not null ? Word
        : zip.GetEntry("ppt/presentation.xml") is not null ? Slides
        : null;

    /// <summary>
    /// The same for an Office file of the old kind, by the names of its streams, once it has failed to open as a workbook.
    /// </summary>
    public static string? DescribeCompound(Source source)
    {
        using var stream = source.Open();
        var bytes = source.Head((int)Math.Min(stream.Length, 1 << 26));
        return Has("EncryptedPackage") ? Locked
            : Has("__properties_version1.0") ? "an Outlook message. Save the workbook or CSV file that is attached, and read that."
            : Has("WordDocument") ? Word
            : Has("PowerPoint Document") ? Slides
            : null;

        bool Has(string name) => bytes.Span.IndexOf(Encoding.Unicode.GetBytes(name + "\0")) >= 0;
    }

    private static string? Statistical(ReadOnlySpan<byte> head) => head switch
    {
        _ when At(head, 12, [0xc2, 0xea, 0x81, 0x60, 0xb3, 0x14, 0x11, 0xcf]) => "a SAS data set. In SAS, export it as CSV: " + Sas,
        _ when head.StartsWith("HEADER RECORD*******LIB"u8) =>
            "a SAS transport file. In R, export it as CSV: write.csv(haven::read_xpt(\"data.xpt\"), \"data.csv\", row.names = FALSE)",
        _ when head.StartsWith("**COMPRESSED** **COMPRESSED**"u8) =>
            "a SAS transport file. In SAS, restore it with proc cimport, and export it as CSV: " + Sas,
        _ when head.StartsWith("<stata_dta><header>"u8) => Stata,

        // Before Stata 13: the release, the byte order and the file type.
        [>= 102 and <= 115, 1 or 2, 1, 0, ..] => Stata,
        _ when (head.StartsWith("$FL2"u8) || head.StartsWith("$FL3"u8)) && head.Length > 68
            && head[64..68] is [2 or 3, 0, 0, 0] or [0, 0, 0, 2 or 3] => "an SPSS data file. " + Spss,
        _ when At(head, 40, "ASCII SPSS PORT FILE"u8) => "an SPSS portable file. " + Spss,
        _ when IsSerialized(head) => Rds,
        [(byte)'R', (byte)'D', _, (byte)'2' or (byte)'3', 10, .. var rest] when IsSerialized(rest) => RData,
        _ => null,
    };

    // R writes its form, the format's version, its own version and the oldest R that can read the file (2.3.0 or 3.5.0).
    private static bool IsSerialized(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'X', 10, 0, 0, 0, 2 or 3, ..] or [(byte)'B', 10, 2 or 3, 0, 0, 0, ..] => true,
        [(byte)'A', 10, (byte)'2', 10, ..] => At(head, 10, "\n131840\n"u8),
        [(byte)'A', 10, (byte)'3', 10, ..] => At(head, 10, "\n197888\n"u8),
        _ => false,
    };

    private static string? Stored(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.StartsWith("ARROW1\0\0"u8) || head.StartsWith("FEA1\0\0\0\0"u8) => Pandas("a Feather (Arrow) file", "feather"),
        [0xff, 0xff, 0xff, 0xff, _, _, _, 0, ..] =>
            "an Arrow stream. In R, export it as CSV: arrow::write_csv_arrow(arrow::read_ipc_stream(\"data.arrows\"), \"data.csv\")",
        _ when head.StartsWith("ORC"u8) && head[..Math.Min(head.Length, 32)].ContainsAnyInRange((byte)1, (byte)8) =>
            Pandas("an ORC file", "orc"),
        [0x80, 4 or 5, 0x95, ..] => Pandas("a Python pickle", "pickle"),
        _ when head.StartsWith("Obj\u0001"u8) =>
            "an Avro file. In DuckDB, export it as CSV: COPY (FROM read_avro('data.avro')) TO 'data.csv'",
        _ when head.StartsWith("SQLite format 3\0"u8) =>
            "an SQLite database. Export a table as CSV: sqlite3 -header -csv data.db \"SELECT * FROM policies\" > data.csv",
        _ when At(head, 8, "DUCK"u8) && At(head, 14, new byte[14]) =>
            "a DuckDB database. In DuckDB, export a table as CSV: COPY policies TO 'data.csv'",
        _ when head.StartsWith("\0\u0001\0\0Standard "u8) =>
            "an Access database. In Access, export a table as CSV: External Data > Export > Text File, with the field names.",
        [3 or 4 or 0x30 or 0x31 or 0x32 or 0x83 or 0x8b or 0xf5, _, >= 1 and <= 12, >= 1 and <= 31, _, _, _, _, _, _, _, _, 0, 0, ..]
            when head.Length > 43 && head[42] == 0 && char.IsAsciiLetterUpper((char)head[43]) => "a dBase or FoxPro table. " + Resave,
        [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, ..] => Pandas("an HDF5 file", "hdf"),
        _ when head.StartsWith("%PDF-"u8) && head[5..] is [_, (byte)'.', ..] =>
            "a PDF document. Ask for the data behind it, as CSV or a workbook.",
        _ => null,
    };

    private static string? Packed(ReadOnlySpan<byte> head, string name) => head switch
    {
        [(byte)'7', (byte)'z', 0xbc, 0xaf, 0x27, 0x1c, ..] => "a 7z archive. " + Unpack,
        _ when head.StartsWith("Rar!\u001a\u0007"u8) => "a RAR archive. " + Unpack,
        [0x04, 0x22, 0x4d, 0x18, ..] => "compressed with LZ4. " + Unpack,
        [0x1f, 0x9d, ..] => "packed by the Unix program compress. " + Unpack,
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Compressed("zstd", name),
        [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => Compressed("xz", name),
        _ when head.StartsWith("BZh"u8) && At(head, 4, "1AY&SY"u8) => Compressed("bzip2", name),
        _ => null,
    };

    // R saves with these too. They cannot be looked into, so the name must tell.
    private static string Compressed(string program, string name) => Path.GetExtension(name).ToUpperInvariant() switch
    {
        ".RDS" => Rds,
        ".RDA" or ".RDATA" => RData,
        _ => $"compressed with {program}. Unpack it ({program} -d), and read the file inside. "
            + $"If it is an R data file, export it from R as CSV: {FromRds}",
    };

    private static string? Written(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith("version https://git-lfs."u8))
            return "a Git LFS pointer, not the data. Fetch the file itself: git lfs pull";
        var text = (head switch
        {
            [0xff, 0xfe, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        }).GetString(head).AsSpan().TrimStart("\uFEFF \t\r\n");
        return text switch
        {
            ['<', ..] when WebPage().IsMatch(text) => "a web page (HTML), whatever its name. " + Resave,
            ['<', ..] when Xml().IsMatch(text) => "an XML file, whatever its name. " + Resave,
            ['{' or '[', ..] when Json().IsMatch(text) =>
                "a JSON file. If it holds records, export them as CSV, in DuckDB: COPY (FROM read_json('data.json')) TO 'data.csv'",
            _ when text.StartsWith("MIME-Version:", StringComparison.OrdinalIgnoreCase)
                && text.Contains("multipart/related", StringComparison.OrdinalIgnoreCase) =>
                "a web archive (MHTML), whatever its name. " + Resave,
            _ => null,
        };
    }

    private static string Pandas(string kind, string reader) =>
        $"{kind}. In Python, export it as CSV: pandas.read_{reader}(\"data.{reader}\").to_csv(\"data.csv\", index=False)";

    private static bool At(ReadOnlySpan<byte> head, int offset, ReadOnlySpan<byte> signature) =>
        head.Length > offset && head[offset..].StartsWith(signature);

    // Headings may stand in angle brackets, as in <DATE>,<TABLE>, but then no second tag follows the first at once.
    [GeneratedRegex(@"\A(<!--[^>]*>\s*)*<(!doctype\s+html|(html|head|body|meta|style|table|div)(\s[^<>]*)?>[ ]*(\r?\n\s*)?<|html\s+xmlns)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WebPage();

    [GeneratedRegex(@"\A<(\?xml\s|\?mso-application\s|[\w:]+\s+xmlns[:=])")]
    private static partial Regex Xml();

    [GeneratedRegex("""\A(\[\s*)?\{\s*"[^"]*"\s*:""")]
    private static partial Regex Json();
}
