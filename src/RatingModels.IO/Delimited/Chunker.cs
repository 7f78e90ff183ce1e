using System.Runtime.CompilerServices;

namespace RatingModels.IO;

/// <summary>Whole records of a file, the line on which they start, and how many lines end among them.</summary>
internal readonly record struct Chunk(ReadOnlyMemory<byte> Text, long FirstLine, int LineEnds);

/// <summary>Cuts text into chunks of whole records, which can then be parsed side by side. The cuts depend on the text alone.</summary>
internal sealed class Chunker(Source text, TextLayout layout, int size) : IDisposable
{
    /// <summary>The longest record, in bytes. A longer one is nearly always a quote left open.</summary>
    public const int LongestRecord = 16 << 20;

    private const string MendQuote = "Close the quote or remove it.";
    private readonly Stream stream = text.Open();
    private byte[] rest = [];
    private long line = layout.DataLine;
    private bool started, ended;

    /// <summary>LF, CR LF and CR each end a line.</summary>
    public static int CountLineEnds(ReadOnlySpan<byte> text) =>
        text.Count((byte)'\n') + (text.Contains((byte)'\r') ? text.Count((byte)'\r') - text.Count("\r\n"u8) : 0);

    /// <summary>The next chunk, held in the caller's buffer, which grows as need be; null at the end.</summary>
    public Chunk? Next(ref byte[] buffer)
    {
        if (ended)
            return null;
        if (!started)
            text.Fill(stream, new byte[layout.DataOffset]);

        // Until this chunk is known to be sound, nothing follows it.
        started = ended = true;
        for (var length = rest.Length + size; ; length *= 2)
        {
            if (buffer.Length < length)
                buffer = GC.AllocateUninitializedArray<byte>(length + (length / 16));
            rest.CopyTo(buffer, 0);
            var filled = rest.Length + text.Fill(stream, buffer.AsSpan(rest.Length..length));
            var isLast = filled < length;
            var end = EndOfRecords(buffer.AsSpan(0, filled), isLast);
            rest = buffer[end..filled];
            if (end > 0 || isLast)
            {
                var chunk = new Chunk(buffer.AsMemory(0, end), line, CountLineEnds(buffer.AsSpan(0, end)));
                (line, ended) = (line + chunk.LineEnds, isLast);
                return chunk;
            }

            if (filled > LongestRecord)
                throw text.Refusal(line,
                    Invariant($"the row runs on for over {LongestRecord >> 20} MB, as if a quote were open. {MendQuote}"));
        }
    }

    public void Dispose() => stream.Dispose();

    // Follows the quotes as the parser will: one opens only at the start of a field, and a doubled one does not close.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EndOfRecords(ReadOnlySpan<byte> bytes, bool isLast)
    {
        // A final CR may have its LF still to come.
        if (!isLast)
            bytes = bytes[..((bytes[^1] == '\r' ? bytes[..^1] : bytes).LastIndexOfAny((byte)'\n', (byte)'\r') + 1)];
        var (end, delimiter) = (0, (byte)layout.Delimiter);
        var first = bytes.IndexOf((byte)'"');
        if (first >= 0)
        {
            end = bytes[..first].LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            var atFieldStart = true;
            for (var at = end; at < bytes.Length; at++)
            {
                var value = bytes[at];
                if (value == '"' && atFieldStart)
                {
                    at = ClosingQuote(bytes, at, isLast);
                    if (at < 0)
                        return end;
                }

                if (value is (byte)'\n' or (byte)'\r')
                    end = at + 1;
                atFieldStart = value == delimiter || end == at + 1 || (atFieldStart && value is (byte)' ' or (byte)'\t');
            }
        }

        return bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ClosingQuote(ReadOnlySpan<byte> bytes, int opening, bool isLast)
    {
        var spansLines = false;
        for (var at = opening + 1; at < bytes.Length; at++)
        {
            spansLines |= bytes[at] is (byte)'\n' or (byte)'\r';
            if (bytes[at] != '"')
                continue;
            if (at + 1 < bytes.Length && bytes[at + 1] == '"')
                at++;
            else
                return !spansLines || EndsField(bytes[(at + 1)..]) ? at : throw Unclosed(bytes[..opening]);
        }

        return isLast ? throw Unclosed(bytes[..opening]) : -1;
    }

    // If it does not, the quote that seemed to close was opening a field of a later row.
    private bool EndsField(ReadOnlySpan<byte> after) =>
        after.IsEmpty || after[0] == layout.Delimiter
            || after.TrimStart((byte)' ') is not [var next, ..] || next == layout.Delimiter || next is 10 or 13;

    private RefusalException Unclosed(ReadOnlySpan<byte> before) =>
        text.Refusal(line + CountLineEnds(before), $"a quote (\") opens here and is not closed, so it swallows later rows. {MendQuote}");
}
