using System.IO.Compression;

namespace RatingModels.IO;

/// <summary>Unpacks gzip and zip files, whole and checked, before a row of them is read.</summary>
internal static class Archive
{
    private const long FreeBytes = 100_000_000;
    private const int MostExpansion = 200;

    private static readonly uint[] CrcTable = MakeCrcTable();

    private static ReadOnlySpan<byte> EndMark => "\0the archive ends here\0"u8;

    public static Source Gunzip(Source source, ReadOptions options)
    {
        // GZipStream ends in silence where a file is cut short, but it reaches a further member only if all before are whole.
        using var packed = Spool.Of(source.Name, copy =>
        {
            using var original = source.Open();
            original.CopyTo(copy);
            using var member = new GZipStream(copy, CompressionLevel.Fastest, leaveOpen: true);
            member.Write(EndMark);
        }).Open();
        return Spool.Of(source.Name, output =>
        {
            using var input = new GZipStream(packed, CompressionMode.Decompress);
            foreach (var part in Parts(source, input, packed.Length, options))
                output.Write(part.Array!, 0, part.Count);
            var end = new byte[EndMark.Length];
            var length = output.Position = Math.Max(0, output.Length - end.Length);
            output.ReadAtLeast(end, end.Length, throwOnEndOfStream: false);
            if (!EndMark.SequenceEqual(end))
                throw Formats.Damaged(source, "archive", "its end is missing");
            output.SetLength(length);
        });
    }

    /// <summary>The archive's data file; null if the archive is itself a workbook.</summary>
    public static Source? Unzip(Source source, ReadOptions options) => Formats.Decode(source, "archive or workbook", () =>
    {
        using var packed = source.Open();
        using var zip = new ZipArchive(packed);
        if (zip.GetEntry("META-INF/manifest.xml") is not null)
            throw source.Refusal("this is an OpenDocument file. Save it as .xlsx or .csv.");
        if (zip.GetEntry("[Content_Types].xml") is null)
        {
            var member = Choose(source, zip, options.Sheet);
            CheckExpansion(source, packed.Length, member.Length);
            return Spool.Of($"{source.Name}/{member.FullName}", output => Unpack(member, output));
        }

        CheckExpansion(source, packed.Length, zip.Entries.Sum(entry => entry.Length));
        foreach (var entry in zip.Entries)
            Unpack(entry, Stream.Null);
        return null;

        // ZipArchive does not compare the checksum itself.
        void Unpack(ZipArchiveEntry entry, Stream output)
        {
            using var input = entry.Open();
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

    private static ZipArchiveEntry Choose(Source source, ZipArchive zip, string? name)
    {
        var files = zip.Entries.Where(entry => entry.Name is [not '.', ..]).ToList();
        var data = files.FindAll(entry => !IsNote(entry.Name));
        var named = files.FindAll(entry => name is not null && (Names.Match(entry.FullName, name) || Names.Match(entry.Name, name)));
        if (named is [var chosen])
            return chosen;

        // The name may instead be that of a sheet in the only file.
        if (data is [var only] && (name is null || Path.GetExtension(only.Name).StartsWith(".xls", StringComparison.OrdinalIgnoreCase)))
            return only;
        throw source.Refusal(files.Count == 0 ? "the archive is empty. Pack it again, with its data."
            : $"the archive holds {Names.List(files.ConvertAll(entry => entry.FullName), 20)}. Name one of them with --sheet.");
    }

    private static bool IsNote(string name) =>
        Path.GetFileNameWithoutExtension(name).ToUpperInvariant() is "README" or "LICENSE" or "LICENCE"
        || Path.GetExtension(name).ToUpperInvariant() is ".MD" or ".PDF" or ".DOCX";

    private static IEnumerable<ArraySegment<byte>> Parts(Source source, Stream input, long packed, ReadOptions options)
    {
        var (buffer, total) = (new byte[1 << 16], 0L);
        while (Formats.Decode(source, "archive", () => input.Read(buffer)) is > 0 and var read)
        {
            options.Workers.Cancellation.ThrowIfCancellationRequested();
            CheckExpansion(source, packed, total += read);
            yield return new(buffer, 0, read);
        }
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
            crc = CrcTable[(byte)(crc ^ next)] ^ (crc >> 8);
        return crc;
    }

    private static uint[] MakeCrcTable() =>
    [
        .. Enumerable.Range(0, 256).Select(value =>
            Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
    ];
}
