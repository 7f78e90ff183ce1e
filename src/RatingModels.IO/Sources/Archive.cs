using System.Buffers.Binary;
using System.IO.Compression;

namespace RatingModels.IO;

/// <summary>Unpacks zip files, whole and checked, before a row of them is read, and holds the rules for every archive.</summary>
internal static class Archive
{
    private const long FreeBytes = 100_000_000;
    private const int MostExpansion = 200;

    private static readonly uint[] CrcTable = MakeCrcTable();

    /// <summary>The archive's data file; null if the archive is itself a workbook.</summary>
    public static Member? Unzip(Source source, ReadOptions options) => Formats.Decode(source, "archive or workbook", () =>
    {
        using var packed = source.Open();
        using var zip = new ZipArchive(packed);
        if (ForeignFormats.Describe(zip) is { } kind)
            throw source.Refusal($"this is {kind}");
        if (zip.GetEntry("[Content_Types].xml") is null)
        {
            var (at, inner) = Choose(source, [.. zip.Entries.Select(entry => entry.FullName)], options);
            var member = zip.Entries[at];
            if (member.IsEncrypted)
                throw source.Refusal("this archive is locked by a password. Unpack it, and read the file inside.");
            CheckExpansion(source, packed.Length, member.Length);
            return new Member(Spool.Of($"{source.Name}/{member.FullName}", output => Unpack(member, output)), inner);
        }

        CheckExpansion(source, packed.Length, zip.Entries.Sum(entry => entry.Length));
        foreach (var entry in zip.Entries)
            Unpack(entry, Stream.Null);
        return null;

        // ZipArchive does not compare the checksum itself.
        void Unpack(ZipArchiveEntry entry, Stream output)
        {
            using var input = Open(source, entry);
            var crc = uint.MaxValue;
            foreach (var part in Parts(source, input, packed.Length, options))
            {
                crc = Crc(crc, part);
                output.Write(part.Array!, 0, part.Count);
            }

            if (~crc != entry.Crc32)
                throw Formats.Damaged(source, "archive", $"'{entry.FullName}' fails its checksum");
        }
    });

    public static void CheckExpansion(Source source, long packed, long unpacked)
    {
        if (unpacked > Math.Max(FreeBytes, MostExpansion * packed))
        {
            throw source.Refusal(Invariant($"this expands to over {FreeBytes / 1_000_000} MB and over {MostExpansion} times its size, ")
                + "which is the limit. If you trust it, unpack it or save it as CSV, and read that.");
        }
    }

    /// <summary>Which of an archive's paths is the data, and the options with which to read it.</summary>
    public static (int At, ReadOptions Options) Choose(Source source, List<string> paths, ReadOptions options)
    {
        var name = options.Sheet;
        var files = paths.FindAll(path => FileName(path) is [not '.', ..]);
        var data = files.FindAll(path => !IsNote(FileName(path)));
        var named = files.FindAll(path => name is not null && (Names.Match(path, name) || Names.Match(FileName(path), name)));
        if (named is [var chosen])
            return (paths.IndexOf(chosen), options with { Sheet = null });

        // The name may instead be that of a sheet in the only file.
        if (data is [var only] && (name is null || Path.GetExtension(only).StartsWith(".xls", StringComparison.OrdinalIgnoreCase)))
            return (paths.IndexOf(only), options);
        throw source.Refusal(files.Count == 0 ? "the archive is empty. Pack it again, with its data."
            : $"the archive holds {Names.List(files, 20)}. Name one of them with {Setting.Sheet}. "
                + "If they are parts of one table, unpack them and name their folder.");
    }

    private static string FileName(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    private static Stream Open(Source source, ZipArchiveEntry entry)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException failure)
        {
            throw source.Refusal($"'{entry.FullName}' cannot be unpacked here ({failure.Message.TrimEnd('.')}). "
                + "Unpack it with the program that packed it, and read the file inside.");
        }
    }

    private static bool IsNote(string name) =>
        Path.GetFileNameWithoutExtension(name).ToUpperInvariant() is "README" or "LICENSE" or "LICENCE"
        || Path.GetExtension(name).ToUpperInvariant() is ".MD" or ".PDF" or ".DOCX";

    private static IEnumerable<ArraySegment<byte>> Parts(Source source, Stream input, long packed, ReadOptions options)
    {
        var buffer = new byte[1 << 16];
        var total = 0L;
        while (Formats.Decode(source, "archive", () => input.Read(buffer)) is > 0 and var read)
        {
            options.Workers.Cancellation.ThrowIfCancellationRequested();
            CheckExpansion(source, packed, total += read);
            yield return new(buffer, 0, read);
        }
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        // Four bytes at a step, each looked up as if the zeros that stand for the later ones followed it.
        var table = CrcTable;
        for (; bytes.Length >= 4; bytes = bytes[4..])
        {
            crc ^= BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            crc = table[768 + (byte)crc] ^ table[512 + (byte)(crc >> 8)] ^ table[256 + (byte)(crc >> 16)] ^ table[crc >> 24];
        }

        foreach (var next in bytes)
            crc = table[(byte)(crc ^ next)] ^ (crc >> 8);
        return crc;
    }

    private static uint[] MakeCrcTable() =>
    [
        .. Enumerable.Range(0, 1024).Select(value =>
            Enumerable.Range(0, 8 * (1 + (value / 256))).Aggregate((uint)value % 256, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
    ];

    /// <summary>A file out of an archive, and the options that are left for it.</summary>
    public sealed record Member(Source Source, ReadOptions Options);
}
