namespace RatingModels.IO;

/// <summary>Opens a rate manual from delimited text or a workbook.</summary>
internal static class ManualFile
{
    /// <summary>
    /// Whether a file is for this reader. Models and points are JSON, and their reader says what is wrong with a missing file.
    /// </summary>
    public static bool IsOne(string path)
    {
        if (!File.Exists(path) || Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase))
            return false;
        using var text = new StreamReader(Source.OfFile(path).Open());
        var start = new char[256];
        return start.AsSpan(0, text.ReadBlock(start)).TrimStart() is not ([] or ['{' or '[', ..] or ['/', '/' or '*', ..]);
    }

    public static RateManual Load(string path)
    {
        var data = Extract.Read(path, new() { KeepTotals = true });
        return RateManual.Of(LongTable.Read(ManualBlock.Of(data)), data.Warnings);
    }
}
