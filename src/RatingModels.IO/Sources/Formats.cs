namespace RatingModels.IO;

/// <summary>Tells a file's format from its first bytes. Each has its own class, so a package loads only when it is needed.</summary>
internal static class Formats
{
    private const int MostWrappings = 2;

    public static IRowSource Open(Source source, ReadOptions options, int wrappings = 0) => source.Head(8).Span switch
    {
        [0x1f, 0x8b, ..] or [0x50, 0x4b, 3, 4, ..] or [0x50, 0x4b, 5, 6, ..] when wrappings > MostWrappings =>
            throw source.Refusal("there are archives within archives. Unpack the data file."),
        [0x1f, 0x8b, ..] => Open(Archive.Gunzip(source, options), options, wrappings + 1),
        [0x50, 0x4b, 3, 4, ..] or [0x50, 0x4b, 5, 6, ..] =>
            Archive.Unzip(source, options) is { } member ? Open(member, options, wrappings + 1) : ExcelSheet.Open(source, options),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ExcelSheet.Open(source, options),
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 9 or 0x15 or 0x26, ..] => ParquetTable.Open(source, options),
        _ => new DelimitedFile(source, options),
    };

    /// <summary>Runs another's decoder, which may throw anything at a damaged file, and refuses the file if it does.</summary>
    public static T Decode<T>(Source source, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (RefusalException or OperationCanceledException))
        {
            throw Damaged(source, format, failure.Message.TrimEnd('.'));
        }
    }

    public static RefusalException Damaged(Source source, string format, string sign) =>
        source.Refusal($"this {format} is damaged, cut short or locked by a password ({sign}). Copy or save it again.");
}
