namespace RatingModels.IO;

/// <summary>Tells by their names which files of a folder are the parts of its table.</summary>
internal static class PartListing
{
    private const string Remedy = "Move it out of the folder, or name the one file or folder to read.";

    // Digits are padded so that part 2 goes before part 10.
    private const int NumberWidth = 20;

    /// <summary>The parts, in an order that depends on their names alone.</summary>
    public static List<Part> Of(string folder)
    {
        var parts = new List<Part>();
        try
        {
            Add(parts, folder, "", []);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Refusal(folder, $"the folder cannot be read ({failure.Message.TrimEnd('.')}). Check that you may open all of it.");
        }

        if (parts.Count == 0)
            throw Refusal(folder, "this is a folder with no data files in it. Name a file, or a folder of part files.");
        RequireAlike(parts, part =>
            string.Join('/', part.Keys.Select(key => Names.Key(key.Key))), "is not under the same key=value folders as");
        RequireAlike(parts, part => Ending(part.Name), "is not the same kind of file as");
        var model = parts.Find(part => Part.IsWritersName(part.Name));
        if (model is not null && parts.Find(part => !Part.IsWritersName(part.Name) && !IsSibling(part, model)) is { } stray)
            throw Refusal(stray.Path, $"this is not named as the parts are, such as {model.Name}. {Remedy}");
        return parts;
    }

    /// <summary>The warning for a file or folder that is named alone, though it seems to be only some of a table.</summary>
    public static Warning? OfLonePart(string path)
    {
        try
        {
            return path != "-" && WholeOf(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))) is { } whole
                ? new("one-part", $"{path}: this seems to be one part of a table, and the other parts are not read. "
                    + $"To read them all, name the folder '{Path.GetFileName(whole)}' that holds them.")
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // One may be allowed to read a file but not to list its neighbours.
            return null;
        }
    }

    public static RefusalException Refusal(string path, string problem) => new($"{path}: {problem}") { File = path };

    private static string? WholeOf(string path)
    {
        var isFolder = Directory.Exists(path);
        var folder = isFolder ? new DirectoryInfo(path) : new FileInfo(path).Directory!;
        var hasOthers = !isFolder && Part.IsWritersName(path)
            && folder.EnumerateFiles().Any(other => other.Name != Path.GetFileName(path) && Part.IsWritersName(other.Name));
        while (Part.KeyOf(folder.Name) is var (key, _) && folder.Parent is { } parent)
        {
            hasOthers |= parent.EnumerateDirectories().Count(other => Part.KeyOf(other.Name)?.Key == key) > 1;
            folder = parent;
        }

        return hasOthers ? folder.FullName : null;
    }

    private static void Add(List<Part> parts, string folder, string prefix, (string Key, string Value)[] keys)
    {
        var entries = new DirectoryInfo(folder).EnumerateFileSystemInfos()
            .OrderBy(entry => Padded(entry.Name), StringComparer.Ordinal).ThenBy(entry => entry.Name, StringComparer.Ordinal);
        foreach (var entry in entries)
        {
            var path = Path.Combine(folder, entry.Name);
            if (entry is not DirectoryInfo inner)
            {
                if (!IsPassedOver(entry.Name))
                    parts.Add(new(prefix + entry.Name, path, keys));
            }
            else if (entry.Name[0] != '.' && Part.KeyOf(entry.Name) is { } key)
            {
                if (Array.Exists(keys, outer => Names.Match(outer.Key, key.Key)))
                    throw Refusal(path, $"the key '{key.Key}' stands twice in this path. {Remedy}");
                Add(parts, path, $"{prefix}{entry.Name}/", [.. keys, key]);
            }
            else if (Objection(inner) is { } objection)
            {
                throw Refusal(path, objection);
            }
        }
    }

    private static string? Objection(DirectoryInfo folder) => folder.Name switch
    {
        "_delta_log" or ".hoodie" => "this is the log of a Delta or Hudi table, whose files also hold rows that were deleted or replaced. "
            + "Export the table as plain Parquet, and read that.",
        _ when IsPassedOver(folder.Name) && folder.Name != "_temporary" => null,
        _ when !folder.EnumerateFiles("*", SearchOption.AllDirectories).Any() => null,
        "_temporary" => "the job that writes this table has not finished, so parts may be missing. Wait for it, or run it again.",
        _ => $"this folder is not named key=value, so it is no part of the table. {Remedy}",
    };

    private static bool IsPassedOver(string name) => name is ['.' or '_', ..] or ['~', '$', ..] or "Thumbs.db" or "desktop.ini"
        || name.EndsWith(".crc", StringComparison.Ordinal) || name.EndsWith("_$folder$", StringComparison.Ordinal);

    // The odd one out is the one that differs from most.
    private static void RequireAlike(List<Part> parts, Func<Part, string> trait, string problem)
    {
        var kinds = parts.GroupBy(trait).OrderByDescending(kind => kind.Count())
            .ThenByDescending(kind => Part.IsWritersName(kind.First().Name)).Select(kind => kind.First());
        if (kinds.ToList() is [var usual, var odd, ..])
            throw Refusal(odd.Path, $"this {problem} {usual.Name}. {Remedy}");
    }

    // DuckDB goes on to data_1000, which alone would be taken for a year, and appends under random names.
    private static bool IsSibling(Part part, Part model) => Path.GetFileName(model.Name).StartsWith("data_", StringComparison.Ordinal)
        && Path.GetFileName(part.Name).Split('.')[0] is var stem
        && (Guid.TryParse(stem, out _) || (stem.Split('_') is ["data", var number] && number.All(char.IsAsciiDigit)));

    private static string Ending(string name) =>
        Path.GetExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name).ToUpperInvariant();

    private static string Padded(string name)
    {
        var padded = new System.Text.StringBuilder();
        for (var at = 0; at < name.Length;)
        {
            var digits = name.Skip(at).TakeWhile(char.IsAsciiDigit).Count();
            if (digits > 0)
                padded.Append('0', Math.Max(0, NumberWidth - digits));
            padded.Append(name, at, Math.Max(digits, 1));
            at += Math.Max(digits, 1);
        }

        return padded.ToString();
    }
}
