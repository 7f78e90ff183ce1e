using Microsoft.Win32.SafeHandles;

namespace RatingModels.IO;

/// <summary>Keeps bytes that can be had only once, or only slowly, in a temporary file that no crash can leave behind.</summary>
internal static class Spool
{
    /// <summary>The source of whatever <paramref name="write"/> writes. Its space is freed when it is no longer used.</summary>
    public static Source Of(string name, Action<Stream> write)
    {
        try
        {
            var path = Path.GetTempFileName();
            var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
            using var stream = new View(handle);
            write(stream);
            return new Source(name, () => new View(handle));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"{name}: a temporary copy cannot be made ({failure.Message.TrimEnd('.')}). "
                + "Free some space, or set TMPDIR (TMP on Windows) to a folder that has it.")
            { File = name };
        }
    }

    // Each reader has a position of its own in the one open file.
    private sealed class View(SafeFileHandle handle) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => true;

        public override long Length => RandomAccess.GetLength(handle);

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            var read = RandomAccess.Read(handle, buffer, Position);
            Position += read;
            return read;
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            RandomAccess.Write(handle, buffer.AsSpan(offset, count), Position);
            Position += count;
        }

        public override long Seek(long offset, SeekOrigin origin) =>
            Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

        public override void SetLength(long value) => RandomAccess.SetLength(handle, value);

        public override void Flush()
        {
        }
    }
}
