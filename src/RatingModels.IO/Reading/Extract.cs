namespace RatingModels.IO;

/// <summary>Reads portfolio extracts as people save them.</summary>
public static class Extract
{
    /// <summary>
    /// Reads delimited text, an Excel sheet or a Parquet file into a table, plain or from a gzip or zip archive;
    /// <c>-</c> is standard input, and a folder of part files is one table.
    /// Its format, encoding, delimiter, header, decimal mark and the type of each column are
    /// detected from the whole file; what it leaves open is refused, with the option that settles it.
    /// </summary>
    /// <exception cref="RefusalException">The file is missing, empty or not a table, or a row does not match the header.</exception>
    public static Dataset Read(string path, ReadOptions? options = null) => Open(path, options ?? new()).ReadAll();

    internal static TableReader Open(string path, ReadOptions options)
    {
        var rows = Rows(path, options);
        var source = PartListing.OfLonePart(path) is { } warning ? new LonePart(rows, warning) : rows;
        return new(source, options);
    }

    private static IRowSource Rows(string path, ReadOptions options)
    {
        var file = path != "-" && Directory.Exists(path) ? null : Source.OfFile(path);
        options.Workers.Report($"Opening {Path.GetFileName(file?.Name ?? Path.TrimEndingDirectorySeparator(path))}");
        return file is null ? new PartFolder(path, options) : Formats.Open(file, options);
    }
}
