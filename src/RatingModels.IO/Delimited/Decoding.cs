using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace RatingModels.IO;

/// <summary>Finds the encoding of a text file, so that all that follows sees valid UTF-8.</summary>
internal static class Decoding
{
    private const int Utf8Page = 65001, Utf16Page = 1200, Utf16BigPage = 1201, Utf32Page = 12000, Utf32BigPage = 12001;

    /// <summary>The text as UTF-8: by its byte-order mark, else the named encoding, else UTF-8 if it is valid, else Windows-1252.</summary>
    public static (Source Text, string Encoding) ToUtf8(Source source, ReadOptions options, List<Warning> warnings)
    {
        var head = source.Head(4096).Span;
        var named = options.Encoding is { } name ? Find(name).CodePage : (int?)null;
        var page = Marked(head) ?? named ?? Unmarked(head);
        if (page is not (Utf16Page or Utf16BigPage or Utf32Page or Utf32BigPage) && BinaryKind(head) is { } kind)
            throw source.Refusal($"this is {kind}, not delimited text. Save the table as CSV.");
        if (page is null or Utf8Page)
        {
            var (firstInvalidLine, hasUtf8Accents, hasForeignWords) = Scan(source, options.Workers.Cancellation);
            if (firstInvalidLine is not { } line)
                return (source, "utf-8");
            if (page is not null || hasUtf8Accents)
                throw source.Refusal(line,
                    $"this line is not UTF-8, as the rest seems to be. Use one encoding, or give {Setting.Encoding}.");
            if (hasForeignWords)
                warnings.Add(
                    new("encoding", $"{source.Name} was read as Windows-1252. If its labels look garbled, give {Setting.Encoding}."));
        }

        var encoding = Find(Invariant($"{page ?? 1252}"));
        return (new Source(source.Name, () => Encoding.CreateTranscodingStream(source.Open(), encoding, Encoding.UTF8)), encoding.WebName);
    }

    private static Encoding Find(string name)
    {
        var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        var key = name.Trim().ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
            "utf16" or "utf-16-le" => "utf-16",
            "utf-16-be" => "utf-16be",
            "latin-1" => "latin1",
            "ansi" => "1252",
            ['c', 'p', .. var number] => number,
            var other => other,
        };
        try
        {
            var pages = CodePagesEncodingProvider.Instance;
            return int.TryParse(key, CultureInfo.InvariantCulture, out var page)
                ? pages.GetEncoding(page, encoder, decoder) ?? Encoding.GetEncoding(page, encoder, decoder)
                : pages.GetEncoding(key, encoder, decoder) ?? Encoding.GetEncoding(key, encoder, decoder);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new RefusalException(
                $"There is no encoding '{name}'. Give {Setting.Encoding} a name such as utf-8, utf-16 or windows-1250.")
            {
                Value = name,
            };
        }
    }

    private static int? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Utf8Page,
        [0xFF, 0xFE, 0, 0, ..] => Utf32Page,
        [0, 0, 0xFE, 0xFF, ..] => Utf32BigPage,
        [0xFF, 0xFE, ..] => Utf16Page,
        [0xFE, 0xFF, ..] => Utf16BigPage,
        _ => null,
    };

    // In UTF-16 the digits and delimiters leave every other byte zero.
    private static int? Unmarked(ReadOnlySpan<byte> head)
    {
        var (little, big) = (0, 0);
        for (var at = 0; at + 1 < head.Length; at += 2)
        {
            little += head[at] is >= 9 and < 127 && head[at + 1] == 0 ? 1 : 0;
            big += head[at + 1] is >= 9 and < 127 && head[at] == 0 ? 1 : 0;
        }

        return 5 * Math.Max(little, big) <= head.Length ? null : little >= big ? Utf16Page : Utf16BigPage;
    }

    private static string? BinaryKind(ReadOnlySpan<byte> head)
    {
        var controls = 0;
        foreach (var value in head)
            controls += value is (> 0 and < 9) or (> 13 and < 26) ? 1 : 0;
        return head switch
        {
            [0x50, 0x4B, 3, 4, ..] => "an Excel workbook or a zip archive",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Excel workbook",
            [0x1F, 0x8B, ..] => "a gzip archive",
            [0x50, 0x41, 0x52, 0x31, 0x15, ..] => "a Parquet file",
            _ => head.StartsWith("%PDF-"u8) || head.StartsWith("\0\0"u8)
                || (controls > 1 && 50 * controls > head.Length) ? "a binary file" : null,
        };
    }

    // The whole file decides, since its first accent may be on the last line.
    private static (long? FirstInvalidLine, bool HasUtf8Accents, bool HasForeignWords) Scan(Source source, CancellationToken cancellation)
    {
        using var stream = source.Open();
        var buffer = new byte[1 << 16];
        var line = 1L;
        var kept = 0;
        var firstInvalidLine = (long?)null;
        var hasUtf8Accents = false;
        var hasForeignWords = false;
        while (kept + source.Fill(stream, buffer.AsSpan(kept)) is > 0 and var length)
        {
            cancellation.ThrowIfCancellationRequested();
            var text = buffer.AsSpan(0, length);

            // Stop short of the last character, which may be cut, and never between CR and LF.
            if (length == buffer.Length && text.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is > 1 and var last)
                text = text[..(text[last - 1] == '\r' ? last - 1 : last)];
            if (!Utf8.IsValid(text))
            {
                Utf8.ToUtf16(text, new char[text.Length], out var valid, out _, replaceInvalidSequences: false);
                firstInvalidLine ??= line + Chunker.CountLineEnds(text[..valid]);
                hasForeignWords |= HasForeignWord(text);
            }

            hasUtf8Accents = hasUtf8Accents || HasUtf8Accent(text);
            line += Chunker.CountLineEnds(text);
            kept = length - text.Length;
            buffer.AsSpan(text.Length, kept).CopyTo(buffer);
        }

        return (firstInvalidLine, hasUtf8Accents, hasForeignWords);
    }

    // Read as Windows-1252 these would be Ã© and its like, which no language writes.
    private static bool HasUtf8Accent(ReadOnlySpan<byte> text)
    {
        for (; text.IndexOf((byte)0xC3) is >= 0 and var at; text = text[(at + 1)..])
        {
            if (text[at..] is [_, >= 0x80 and <= 0xBF, ..])
                return true;
        }

        return false;
    }

    // Western words seldom have three accents in a row; Cyrillic, Greek and Asian ones look as if they did.
    private static bool HasForeignWord(ReadOnlySpan<byte> text)
    {
        for (; text.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var at; text = text[(at + 1)..])
        {
            if (text[at..] is [_, >= 0x80, >= 0x80, ..])
                return true;
        }

        return false;
    }
}
