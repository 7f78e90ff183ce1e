using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;

namespace RatingModels.IO;

/// <summary>Tells the rows that are not data, each by itself, so that it does not matter where the text was cut.</summary>
internal sealed class AsideFinder
{
    private readonly Source text;
    private readonly TextLayout layout;

    // For each first byte, a bit for each length that a heading or a title with that byte may have.
    private readonly ulong[] lengths = new ulong[256];
    private readonly byte[][] titleWords;

    public AsideFinder(Source text, TextLayout layout)
    {
        this.text = text;
        this.layout = layout;
        foreach (var name in layout.MayRepeatHeader ? layout.Names : [])
        {
            if (name.Length > 0)
                NoteHeading(name);
        }

        titleWords = new byte[layout.Titles.Count][];
        for (var at = 0; at < titleWords.Length; at++)
        {
            titleWords[at] = Encoding.UTF8.GetBytes(layout.Titles[at].FirstWord);
            lengths[titleWords[at][0]] = ulong.MaxValue;
        }

        NoteHeading("sep=");
        NoteHeading("sep=;");

        // A byte-order mark, and a border.
        lengths[0xEF] = lengths['+'] = ulong.MaxValue;
    }

    /// <summary>Whether a row of the right width needs a closer look, given its first field that is not blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Suspects(ReadOnlySpan<byte> first) => ((lengths[first[0]] >> first.Length) & 1) != 0
        || (first[^1] <= '.' && first[0] <= '9' && first is [(byte)'-', ..] or [.., > (byte)'9', _] or [.., (byte)')', _]);

    /// <summary>What the row is; null if it is data.</summary>
    public Aside? Find(CsvReader csv, long line, bool fits)
    {
        if (fits && !MayBeAside(csv))
            return null;
        var row = TopRow.Read(csv.RawRecord.ToArray().AsMemory(csv.RawRecord.StartsWith("\uFEFF"u8) ? 3 : 0), 0, line, layout.Delimiter, 1)
            .FirstOrDefault();
        if (row is null)
            return fits ? null : new(AsideKind.Fault, line) { Refusal = WrongWidth(csv, line) };
        if (ClientText.IsAny(row.Text))
            return new(AsideKind.Client, line) { StatedRows = ClientText.RowCount(row.Text) };
        if (layout.MayRepeatHeader && row.Repeats(layout.Header))
            return new(AsideKind.Header, line);
        if (layout.MayRepeatHeader && row.Resembles(layout.Header))
        {
            return new(AsideKind.Fault, line)
            {
                Refusal = text.Refusal(line, $"the row '{Shorten(row.Text)}' is a second header, as where files were joined, but its "
                    + Invariant(
                        $"columns are not those of line {layout.HeaderLine} in the same order. Export each part with the same columns.")),
            };
        }

        var isLikeTitle = (row.Filled == 1 && row.FirstWord.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            || layout.Titles.Exists(title => row.IsLike(title) || (!fits && row.Filled == title.Filled));
        if (!fits)
            return new(isLikeTitle ? AsideKind.Title : AsideKind.Fault, line) { Refusal = WrongWidth(csv, line) };
        return !isLikeTitle ? null : new(AsideKind.Title, line)
        {
            Refusal = text.Refusal(line, $"the row '{Shorten(row.Text)}' is like the title at the top, but no header follows it. "
                + "Remove it; or, if it is data, remove the title."),
        };
    }

    private static string Shorten(string row) => (row.Length > 60 ? row[..60] + "…" : row).ReplaceLineEndings(" ");

    private void NoteHeading(string name)
    {
        var length = 1UL << Encoding.UTF8.GetByteCount(name);
        lengths[Encoding.UTF8.GetBytes(name.ToUpperInvariant())[0]] |= length;
        lengths[Encoding.UTF8.GetBytes(name.ToLowerInvariant())[0]] |= length;
    }

    // A label may start as a heading does on every row. A figure in a column headed by a word shows that the row is data.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayBeAside(CsvReader csv)
    {
        foreach (var word in titleWords)
        {
            if (csv.RawRecord.TrimStart("\uFEFF\" \t,;|"u8).StartsWith(word))
                return true;
        }

        foreach (var field in layout.FigureFields)
        {
            if (field < csv.FieldCount && csv.GetSpan(field) is [.., >= (byte)'0' and <= (byte)'9'] and [<= (byte)'9', ..])
                return false;
        }

        return true;
    }

    private RefusalException WrongWidth(CsvReader csv, long line)
    {
        var count = csv.FieldCount;
        var width = layout.Names.Length;
        var remedy = count < width ? "Complete the row or remove it" : "Put quotes round any value that holds the delimiter";
        if (count == width + 1 && RowNames.IsRowNumber(FieldText.Decode(csv.GetSpan(0))))
            remedy += $"; if the first field is only the row's number, {RowNames.Remedy}";
        var row = Shorten(Encoding.UTF8.GetString(csv.RawRecord));
        if (layout.IsCopy)
        {
            return text.Refusal(line,
                Invariant($"the row '{row.Replace('\t', ' ')}' does not fit the columns of line {layout.HeaderLine}. ")
                + "Put each row on one line, with every value under its heading; or export the table as CSV.");
        }

        return text.Refusal(line, Invariant(
            $"the row '{row}' has {count} field{(count == 1 ? "" : "s")}, but the header on line ")
            + Invariant($"{layout.HeaderLine} has {width}. {remedy}; if the fields are split wrongly, give {Setting.Delimiter}."));
    }
}
