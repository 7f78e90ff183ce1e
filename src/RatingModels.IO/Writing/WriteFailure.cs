namespace RatingModels.IO;

/// <summary>Says why a file could not be written, and what to do about it.</summary>
internal static class WriteFailure
{
    public static bool Is(Exception? failure) => failure is IOException or UnauthorizedAccessException;

    public static bool IsDiskFull(Exception failure) =>
        HasCode(failure, linux: [28, 122], mac: [28, 69], windows: [39, 112, 1295]);

    public static bool IsInUse(Exception failure) => HasCode(failure, linux: [11, 16, 26], mac: [35, 16, 26], windows: [32, 33, 1224]);

    /// <summary>The refusal for a failure at <paramref name="path"/>.</summary>
    /// <param name="path">The file or folder, as the user named it.</param>
    /// <param name="problem">What could not be done: "the file cannot be written".</param>
    /// <param name="failure">What the system said.</param>
    public static RefusalException Refusal(string path, string problem, Exception failure)
    {
        var (reason, remedy) = Explain(path, failure);
        return new RefusalException($"{path}: {problem} ({reason}). {remedy}", failure) { File = path };
    }

    private static (string Reason, string Remedy) Explain(string path, Exception failure) => failure switch
    {
        _ when IsDiskFull(failure) => ("the disk is full, or your quota is used up", "Free some space, or write to another disk."),
        _ when IsInUse(failure) => ("it is open in another program, such as Excel", "Close it there, and try again."),
        _ when HasCode(failure, linux: [30], mac: [30], windows: [19]) => ("the disk is read-only", "Choose a folder on another disk."),
        _ when FileAbove(path) is { } file => ($"{file} is a file, not a folder", "Move that file, or choose another folder."),

        // Windows also denies access to a file that is to be replaced while it is open.
        UnauthorizedAccessException when OperatingSystem.IsWindows() && File.Exists(path) =>
            ("it is open in another program, or read-only", "Close it, or get permission to change it."),
        UnauthorizedAccessException =>
            ("the folder is read-only, or you lack permission", "Get permission to write there, or choose another folder."),
        PathTooLongException => ("the name is too long", "Choose a shorter name or folder."),
        DirectoryNotFoundException or FileNotFoundException =>
            ("the folder is missing, and cannot be made", "Check its name, and that its drive is connected."),
        _ => (failure.Message.TrimEnd('.'), "Check the name and the disk, or choose another place."),
    };

    // An IOException holds errno on Unix, and on Windows the system's code under the prefix 0x8007.
    private static bool HasCode(Exception failure, int[] linux, int[] mac, int[] windows) => failure is IOException
        && (failure.HResult >>> 16 == 0x8007
            ? windows.Contains(failure.HResult & 0xFFFF)
            : (OperatingSystem.IsLinux() ? linux : mac).Contains(failure.HResult));

    private static string? FileAbove(string path) =>
        Path.GetDirectoryName(path) is not { Length: > 0 } parent ? null : File.Exists(parent) ? parent : FileAbove(parent);
}
