namespace RatingModels.IO;

/// <summary>Finds the file that a path stands for, through links and whatever its case.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The full path, free of links, of the file that .NET opens under this name. The file need not exist.</summary>
    public static string Of(string path) => Follow(Path.GetFullPath(path));

    /// <summary>Whether a full path is that of a device or a pipe, such as /dev/null, which is written to and never replaced.</summary>
    public static bool IsDevice(string path) =>
        Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts" || path.StartsWith("/proc/", StringComparison.Ordinal);

    /// <summary>Whether writing to one path could replace the file at the other.</summary>
    public static bool AreSame(string first, string second) =>
        Meanings(first).Any(one => !IsDevice(one) && Meanings(second).Any(other => AreOneFile(one, other)));

    /// <summary>Refuses an output that is one of the inputs, among which <c>-</c> is standard input.</summary>
    public static void RequireNotInput(string output, params IEnumerable<string> inputs)
    {
        RequireOutside(output, inputs);

        // What is not there, as the name of a table in a database, cannot be replaced.
        bool IsReplaced(string input) => File.Exists(input) && AreSame(input, output);
        if (inputs.FirstOrDefault(input => IsReplaced(input == "-" ? "/dev/stdin" : input)) is not { } same)
            return;
        var named = same == output || same == "-" ? "" : $" {same}";
        throw new RefusalException($"{output}: writing this would replace the input{named}. Choose another name or folder.")
        {
            File = output,
        };
    }

    /// <summary>Refuses an output within an input that is a folder of parts, where it would replace a part or be taken for one.</summary>
    public static void RequireOutside(string output, IEnumerable<string> inputs)
    {
        // A part may itself be a link to a file elsewhere.
        bool Holds(string folder) => Meanings(output).Any(path => IsWithin(path, folder))
            || (File.Exists(output) && PartListing.Of(folder).Exists(part => AreSame(part.Path, output)));
        if (inputs.Where(Directory.Exists).FirstOrDefault(Holds) is { } input)
        {
            throw new RefusalException($"{output}: this is within the input {input}, whose files are read as one table. Write elsewhere.")
            {
                File = output,
            };
        }
    }

    /// <summary>A full path in the case in which its folders list it.</summary>
    internal static string AsListed(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path.ToUpperInvariant();
        var folder = AsListed(parent);
        var name = Path.GetFileName(path);
        var listed = Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 })
            .Select(Path.GetFileName).Where(entry => name.Equals(entry, StringComparison.OrdinalIgnoreCase)).ToList();
        return Path.Combine(folder, listed.Count == 0 || listed.Contains(name) ? name : listed[0]!);
    }

    private static bool IsWithin(string path, string folder) =>
        AreSame(path, folder) || (Path.GetDirectoryName(path) is { } parent && IsWithin(parent, folder));

    // .NET takes link/.. as the link's own folder, and a shell as the parent of its target. The user may have meant either.
    private static string[] Meanings(string path) => string.IsNullOrWhiteSpace(path) ? []
        : OperatingSystem.IsWindows() || !path.Contains("..", StringComparison.Ordinal) ? [Of(path)]
        : [Of(path), Follow(Path.Combine(Environment.CurrentDirectory, path))];

    // It is the disk that ignores case, not the system. Until one of the files exists there is no telling, so it is taken to.
    private static bool AreOneFile(string first, string second) =>
        first == second || (first.Equals(second, StringComparison.OrdinalIgnoreCase) && (Path.Exists(first), Path.Exists(second)) switch
        {
            (true, true) => AsListed(first) == AsListed(second),
            (false, false) => true,
            _ => false,
        });

    private static string Follow(string path)
    {
        var links = 0;
        return Walk("", path);

        string Walk(string reached, string rest)
        {
            var root = Path.GetPathRoot(rest) ?? "";
            reached = root.Length > 0 ? root : reached;
            foreach (var part in rest[root.Length..].Split(['/', Path.DirectorySeparatorChar]).Where(part => part is not ("" or ".")))
            {
                var next = part == ".." ? Path.GetDirectoryName(reached) ?? reached : Path.Combine(reached, part);
                var target = Path.Exists(next) ? new FileInfo(next).LinkTarget : null;
                if (target is not null && ++links > MostLinks)
                    throw new RefusalException($"{path}: its links go round in a circle. Mend them, or write elsewhere.") { File = path };
                reached = target is null ? next : Walk(reached, target);
            }

            return reached;
        }
    }
}
