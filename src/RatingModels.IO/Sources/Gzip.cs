using System.Buffers.Binary;
using System.IO.Compression;

namespace RatingModels.IO;

/// <summary>Unpacks a gzip file, whole and checked, before a row of it is read.</summary>
internal static class Gzip
{
    // The checksum and length of an empty member, and the byte before them.
    private const int MostOwnZeros = 9;

    private static ReadOnlySpan<byte> EndMark => "\0the archive ends here\0"u8;

    public static Source Unpack(Source source, ReadOptions options) => Spool.Of(source.Name, output =>
    {
        using var packed = Spool.Of(source.Name, copy =>
        {
            using var original = source.Open();
            original.CopyTo(copy);
        }).Open();
        var length = packed.Length;
        if (!IsWhole(length) && !EndsBeforePadding(source, length, (uint)output.Length).Exists(IsWhole))
            throw Formats.Damaged(source, "archive", "its end is missing, or it fails its checksum");

        // GZipStream ends in silence where a file is cut short, but it reaches a further member only if all before are whole.
        bool IsWhole(long end)
        {
            // An earlier try may have written its mark over the last bytes.
            using (var original = source.Open())
            {
                packed.Position = original.Position = Math.Max(0, end - MostOwnZeros);
                var last = new byte[end - packed.Position];
                packed.Write(last, 0, source.Fill(original, last));
            }

            packed.SetLength(end);
            using (var member = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
                member.Write(EndMark);
            return Inflates(source, packed, output, options) && RemovesMark(output);
        }
    });

    private static bool Inflates(Source source, Stream packed, Stream output, ReadOptions options)
    {
        packed.Position = output.Position = 0;
        output.SetLength(0);
        using var input = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        var buffer = new byte[1 << 16];
        var size = packed.Length;
        try
        {
            while (input.Read(buffer) is > 0 and var read)
            {
                options.Workers.Cancellation.ThrowIfCancellationRequested();
                Archive.CheckExpansion(source, size, output.Position + read);
                output.Write(buffer, 0, read);
            }

            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static bool RemovesMark(Stream output)
    {
        var end = new byte[EndMark.Length];
        var length = output.Position = Math.Max(0, output.Length - end.Length);
        output.ReadAtLeast(end, end.Length, throwOnEndOfStream: false);
        if (!EndMark.SequenceEqual(end))
            return false;
        output.SetLength(length);
        return true;
    }

    // Tapes and transfers pad a file with zeros, but its own last bytes may be zeros too. The likeliest end states the length unpacked.
    private static List<long> EndsBeforePadding(Source source, long length, uint unpacked)
    {
        using var stream = source.Open();
        var buffer = new byte[1 << 16];
        var filled = length;
        for (var last = -1; last < 0 && filled > 0; filled += last + 1)
        {
            var count = (int)Math.Min(buffer.Length, filled);
            stream.Position = filled -= count;
            last = buffer.AsSpan(0, source.Fill(stream, buffer.AsSpan(0, count))).LastIndexOfAnyExcept((byte)0);
        }

        var ends = Enumerable.Range(0, MostOwnZeros + 1).Select(zeros => filled + zeros).Where(end => end >= 4 && end < length);
        return [.. ends.OrderBy(end => StatedLength(end) != unpacked)];

        uint StatedLength(long end)
        {
            stream.Position = end - 4;
            source.Fill(stream, buffer.AsSpan(0, 4));
            return BinaryPrimitives.ReadUInt32LittleEndian(buffer);
        }
    }
}
