namespace RatingModels.IO;

/// <summary>Writes a file whole or not at all, so that a failure never leaves half a tariff or spoils the one before.</summary>
internal static class WholeFile
{
    /// <summary>
    /// Makes the folder if need be, lets <paramref name="write"/> fill a file beside the target, and renames it.
    /// A file that is replaced keeps its mode, and a link stays a link: the file that it points to is the one replaced.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new RefusalException("The name of the file to write is blank. Give it a name.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new RefusalException($"{path}: this is a folder. Name a file to write.") { File = path };

        using var tidy = new TidyStop();
        string? draft = null;
        try
        {
            var destination = RealPath.Of(path);
            if (RealPath.IsDevice(Path.GetFullPath(path)) || RealPath.IsDevice(destination))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            var folder = Directory.CreateDirectory(Path.GetDirectoryName(destination)!).FullName;
            draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = Create(draft, destination))
                write(stream);
            KeepMode(destination, draft);
            File.Move(draft, destination, overwrite: true);
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            throw WriteFailure.Refusal(path, "the file cannot be written", failure);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>Gives a draft the mode of the file that it is to replace, if there is one.</summary>
    public static void KeepMode(string replaced, string draft)
    {
        // A disk that has one mode for all its files may refuse to set even that.
        if (!OperatingSystem.IsWindows() && File.Exists(replaced) && File.GetUnixFileMode(replaced) != File.GetUnixFileMode(draft))
            File.SetUnixFileMode(draft, File.GetUnixFileMode(replaced));
    }

    // The draft is never more open than the file that it replaces, even while it is empty.
    private static FileStream Create(string draft, string replaced)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = 1 << 16,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(replaced))
            options.UnixCreateMode = File.GetUnixFileMode(replaced);
        return new FileStream(draft, options);
    }
}
