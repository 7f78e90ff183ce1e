namespace RatingModels.IO;

/// <summary>Writes a file whole or not at all, so that a failure never leaves half a tariff or spoils the one before.</summary>
internal static class WholeFile
{
    /// <summary>Makes the folder if need be, lets <paramref name="write"/> fill a file beside the target, and renames it.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new RefusalException("The name of the file to write is blank. Give it a name.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new RefusalException($"{path}: this is a folder. Name a file to write.") { File = path };

        var target = new FileInfo(path);
        string? draft = null;
        try
        {
            // A rename would put a file in the place of a device such as /dev/null.
            if (target.DirectoryName is "/dev" or "/dev/fd")
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            // A link stays a link: the file that it points to is the one replaced.
            var destination = (target.LinkTarget is null ? target : target.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(destination)!).FullName;
            draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
                write(stream);
            File.Move(draft, destination, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var reason = draft is null ? failure.Message : failure.Message.Replace(draft, path, StringComparison.Ordinal);
            const string Remedy = "Close it if it is open in another program, or choose another place.";
            throw new RefusalException($"{path}: the file cannot be written ({reason.TrimEnd('.')}). {Remedy}", failure) { File = path };
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
