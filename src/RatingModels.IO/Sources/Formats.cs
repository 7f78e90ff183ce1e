namespace RatingModels.IO;

/// <summary>Tells a file's format from its first bytes. Each has its own class, so a package loads only when it is needed.</summary>
internal static class Formats
{
    private const int MostWrappings = 2;

    public static IRowSource Open(Source source, ReadOptions options, int wrappings = 0)
    {
        var head = source.Head(ForeignFormats.HeadLength).Span;
        return head switch
        {
            _ when Tar.Starts(head) => Unwrap(() => Tar.Unpack(source, options)),
            [0x1f, 0x8b, ..] => Unwrap(() => new(Gzip.Unpack(source, options), options)),
            [0x50, 0x4b, 3, 4, ..] or [0x50, 0x4b, 5, 6, ..] => Unwrap(() => Archive.Unzip(source, options)),

            // Before Excel 5, and in some programs' exports still, the records of an .xls file stand alone.
            [0xd0, 0xcf, 0x11, 0xe0, ..] or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..] => ExcelSheet.Open(source, options),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 9 or 0x15 or 0x26, ..] => ParquetTable.Open(source, options),
            _ when ForeignFormats.Describe(head, source.Name) is { } kind => throw source.Refusal($"this is {kind}"),
            _ => new DelimitedFile(source, options),
        };

        IRowSource Unwrap(Func<Archive.Member?> unpack) =>
            wrappings > MostWrappings ? throw source.Refusal("there are archives within archives. Unpack the data file.")
            : unpack() is { } member ? Open(member.Source, member.Options, wrappings + 1)
            : ExcelSheet.Open(source, options);
    }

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
        source.Refusal($"this {format} is damaged or cut short ({sign}). Copy or save it again.");
}
