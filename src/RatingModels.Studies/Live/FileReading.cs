namespace RatingModels.Studies;

/// <summary>What a file, or a folder of parts, held when it was read, and whether it still does.</summary>
internal sealed class FileReading<T>
{
    private readonly string path;
    private readonly Warning? lonePart;
    private readonly bool wasSteady;
    private Stamp? stamp;

    public FileReading(string path, Func<T> read)
    {
        this.path = path;
        stamp = Stamp.Of(path);
        Content = read();
        File = InputFile.Of(path);
        lonePart = PartListing.OfLonePart(path);
        wasSteady = stamp is not null && stamp.Parts.Equals(Stamp.Of(path)?.Parts);
    }

    public T Content { get; }

    public InputFile File { get; }

    /// <summary>
    /// Goes by sizes and times where they leave no doubt, and otherwise by the hash, so saving a file unchanged is no change.
    /// </summary>
    public bool IsCurrent()
    {
        // The reader warns of a file's neighbours too.
        if (!wasSteady || Stamp.Of(path) is not { } now || PartListing.OfLonePart(path) != lonePart)
            return false;
        var isCurrent = (stamp!.IsSettled && stamp == now) || IfReadable(() => InputFile.Of(path)) == File;
        if (isCurrent)
            stamp = now;
        return isCurrent;
    }

    // It is for the reader to say why a file cannot be read.
    private static TSeen? IfReadable<TSeen>(Func<TSeen> look)
    {
        try
        {
            return look();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or RefusalException)
        {
            return default;
        }
    }

    // Some file systems keep time in steps of two seconds, so a file written just now may change again and keep its time.
    private sealed record Stamp(ValueList<(string Part, string Target, long Bytes, DateTime Written)> Parts, bool IsSettled)
    {
        public static Stamp? Of(string path) => IfReadable(() =>
        {
            var settled = DateTime.UtcNow.AddSeconds(-2);
            var paths = Directory.Exists(path) ? PartListing.Of(path).ConvertAll(part => part.Path) : [path];
            var files = paths.Select(part => new FileInfo(part))
                .Select(file => file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).ToList();
            return new Stamp(
                new(paths.Zip(files, (part, file) => (part, file.FullName, file.Length, file.LastWriteTimeUtc))),
                files.TrueForAll(file => file.LastWriteTimeUtc < settled));
        });
    }
}
