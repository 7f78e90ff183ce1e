namespace RatingModels.Studies;

/// <summary>Finds the files that no longer hold what was read from them. It reads one again only if its size or time has moved.</summary>
internal sealed class DataWatch
{
    private readonly Dictionary<string, FileReading<string>> seen = [];

    /// <summary>The names of those that have changed or gone.</summary>
    public IReadOnlyList<string> Changed(IEnumerable<InputFile> files)
    {
        lock (seen)
            return [.. files.Where(file => Now(file.Location) != file).Select(file => file.Name).Distinct()];
    }

    private InputFile? Now(string path)
    {
        try
        {
            if (seen.GetValueOrDefault(path)?.IsCurrent() != true)
                seen[path] = new(path, () => path);
            return seen[path].File;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or RefusalException)
        {
            return null;
        }
    }
}
