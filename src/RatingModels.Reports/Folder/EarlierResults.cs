namespace RatingModels.Reports;

/// <summary>The files that the last run wrote in a folder, which are the only ones that the next may replace or remove.</summary>
internal static class EarlierResults
{
    /// <summary>The names of those that are as that run left them. Refuses if any other file has one of the new names.</summary>
    public static List<string> Replaceable(string folder, IEnumerable<string> newNames)
    {
        var earlier = Manifest.Outputs(folder);
        var unchanged = earlier.Keys.Where(name => IsUnchanged(Path.Combine(folder, name), earlier[name])).ToList();
        if (Path.Exists(Path.Combine(folder, Manifest.Name)) && !IsLink(Path.Combine(folder, Manifest.Name)))
            unchanged.Insert(0, Manifest.Name);
        foreach (var name in newNames.Append(Manifest.Name))
        {
            var path = Path.Combine(folder, name);

            // On a disk that ignores case, the file of a scenario High is in the place of that of high.
            bool IsInItsPlace(string other) => other == name
                || (other.Equals(name, StringComparison.OrdinalIgnoreCase) && RealPath.AreSame(Path.Combine(folder, other), path));
            if (!Path.Exists(path) || unchanged.Exists(IsInItsPlace))
                continue;
            var why = IsLink(path) ? "it is a link"
                : earlier.Keys.Any(IsInItsPlace) ? "it has been changed since the last run"
                : "no earlier run wrote it";
            throw new RefusalException($"{path} is in the way, and {why}. Move or delete it, or choose another folder.") { File = path };
        }

        return unchanged;
    }

    public static bool IsUnchanged(string path, string hash)
    {
        try
        {
            return File.Exists(path) && !IsLink(path) && InputFile.Of(path).Sha256 == hash;
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            throw WriteFailure.Refusal(path, "the file cannot be replaced", failure);
        }
    }

    private static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;
}
