using System.Formats.Tar;

namespace RatingModels.IO;

/// <summary>Takes the data file out of a tar archive.</summary>
internal static class Tar
{
    private const int Block = 512, MagicOffset = 257;

    /// <summary>Whether the bytes are the header of POSIX's or GNU's tar.</summary>
    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.Length > MagicOffset && (head[MagicOffset..].StartsWith("ustar\000"u8) || head[MagicOffset..].StartsWith("ustar  \0"u8));

    public static Archive.Member Unpack(Source source, ReadOptions options) => Formats.Decode(source, "archive", () =>
    {
        using var stream = source.Open();
        using var reader = new TarReader(stream);
        var files = new List<TarEntry>();
        while (reader.GetNextEntry() is { } entry)
        {
            options.Workers.Cancellation.ThrowIfCancellationRequested();
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile)
                files.Add(entry);
        }

        // A whole archive ends with a block of zeros after its last file.
        if (files is [.., var last] && last.DataOffset + last.Length + Block > stream.Length)
            throw Formats.Damaged(source, "archive", "its end is missing");
        var paths = files.ConvertAll(file => file.Name.StartsWith("./", StringComparison.Ordinal) ? file.Name[2..] : file.Name);
        var (at, inner) = Archive.Choose(source, paths, options);
        return new Archive.Member(Spool.Of($"{source.Name}/{paths[at]}", output => files[at].DataStream?.CopyTo(output)), inner);
    });
}
