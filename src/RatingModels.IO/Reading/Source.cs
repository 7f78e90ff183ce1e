namespace RatingModels.IO;

/// <summary>Bytes that can be read from the start as often as need be, and the name that messages give them.</summary>
internal sealed class Source(string name, Func<Stream> open)
{
    public string Name => name;

    /// <summary>A file, which may be open in Excel, or <c>-</c> for standard input. A pipe is spooled.</summary>
    public static Source OfFile(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new RefusalException("The name of the file to read is blank. Give the path of an extract.");
        if (path == "-")
            return StandardInput.Kept.Value;
        var file = new Source(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
        if (Directory.Exists(path))
            throw file.Refusal("this is a folder. Name a file in it.");
        if (!File.Exists(path))
            throw file.Refusal("there is no such file. Check its name and folder.");
        using var stream = file.Open();
        return stream.CanSeek ? file : Spool.Of(path, stream.CopyTo);
    }

    /// <summary>The length of a file, through any link; 0 if there is no such file.</summary>
    public static long BytesOf(string path) =>
        File.Exists(path) && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true } file
            ? file.Length
            : 0;

    /// <summary>The same, or the length of all the parts in a folder.</summary>
    public static long BytesUnder(string path) =>
        Directory.Exists(path) ? PartListing.Of(path).Sum(part => BytesOf(part.Path)) : BytesOf(path);

    public Stream Open()
    {
        try
        {
            return open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(failure);
        }
    }

    /// <summary>Reads from an opened stream until the buffer is full or the stream ends, and returns the bytes read.</summary>
    public int Fill(Stream stream, Span<byte> buffer)
    {
        try
        {
            return stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (IOException failure)
        {
            throw Unreadable(failure);
        }
        catch (System.Text.DecoderFallbackException)
        {
            throw Undecodable();
        }
    }

    public RefusalException Undecodable() =>
        Refusal($"the text is cut short or is not in the encoding given or marked. Export it again, or correct {Setting.Encoding}.");

    /// <summary>The first bytes, up to <paramref name="length"/> of them.</summary>
    public ReadOnlyMemory<byte> Head(int length)
    {
        using var stream = Open();
        var head = GC.AllocateUninitializedArray<byte>(length);
        return head.AsMemory(0, Fill(stream, head));
    }

    public RefusalException Refusal(string problem) => new($"{name}: {problem}") { File = name };

    public RefusalException Refusal(long line, string problem) =>
        new(Invariant($"{name}, line {line}: {problem}")) { File = name, Line = line };

    private RefusalException Unreadable(Exception failure) =>
        Refusal($"the file cannot be read ({failure.Message.TrimEnd('.')}). Check that you may open it and that no program has locked it.");

    private static class StandardInput
    {
        public static readonly Lazy<Source> Kept = new(() =>
        {
            if (!Console.IsInputRedirected)
                throw new RefusalException("'-' stands for standard input, but nothing is piped in. Pipe an extract in, or name a file.");
            using var input = Console.OpenStandardInput();
            return Spool.Of("standard input", input.CopyTo);
        });
    }
}
