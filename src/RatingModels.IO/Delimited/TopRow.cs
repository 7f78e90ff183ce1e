using System.Text;
using CsvHelper;

namespace RatingModels.IO;

/// <summary>One of a file's first rows, from which its layout is told.</summary>
internal sealed class TopRow
{
    private TopRow(CsvReader csv, long line, int offset)
    {
        Fields = new string[csv.FieldCount];
        Line = line;
        Offset = offset;
        StartsQuoted = csv.RawRecord.StartsWith((byte)'"');
        Text = Encoding.UTF8.GetString(csv.RawRecord);
        for (var field = 0; field < Fields.Length; field++)
        {
            Fields[field] = FieldText.Decode(csv.GetSpan(field));
            var kind = NumberText.Read(csv.GetSpan(field)).Kind;
            Filled += Fields[field].Length > 0 ? 1 : 0;
            Words += kind == ValueKind.Text ? 1 : 0;
            HasNumbers |= kind >= ValueKind.Unmarked;
            Extent = Fields[field].Length > 0 ? field + 1 : Extent;
        }
    }

    public string[] Fields { get; }

    /// <summary>The row as it is written.</summary>
    public string Text { get; }

    public long Line { get; }

    /// <summary>Where the row starts, in bytes.</summary>
    public int Offset { get; }

    public bool StartsQuoted { get; }

    /// <summary>The first line of <c>""</c> alone before the next row that is not blank. In one column it is a row.</summary>
    public TopRow? BlankValueBelow { get; private set; }

    /// <summary>How many fields are not blank.</summary>
    public int Filled { get; }

    /// <summary>How many fields are neither numbers nor missing.</summary>
    public int Words { get; }

    /// <summary>Whether it starts as an export's details do: "Run by:".</summary>
    public bool IsCaptioned => Fields[0].EndsWith(':');

    public bool HasNumbers { get; }

    /// <summary>How many fields there are before the blanks at the end.</summary>
    public int Extent { get; }

    public string FirstWord => Array.Find(Fields, one => one.Length > 0)!.Split(' ')[0];

    /// <summary>Whether a space follows a comma, as in a sentence.</summary>
    public bool IsProse => Text.Contains(", ", StringComparison.Ordinal);

    /// <summary>Whether it has the header's names in the header's order.</summary>
    public bool Repeats(TopRow header) => Extent == header.Extent && Keys().SequenceEqual(header.Keys());

    /// <summary>Whether it is a header too, with half of this one's names or more, in any order.</summary>
    public bool Resembles(TopRow header) => SharedNames(header) is > 1 and var shared && 2 * shared >= header.Filled
        && (shared == Filled || Words == Filled);

    public int SharedNames(TopRow other) => Keys().Intersect(other.Keys()).Count(key => key.Length > 0);

    /// <summary>Whether it starts with the title's word, and has as many words and figures.</summary>
    public bool IsLike(TopRow title) => Filled == title.Filled && Words == title.Words && FirstWord == title.FirstWord;

    /// <summary>The first rows that are not blank, from <paramref name="offset"/>, which is on <paramref name="line"/>.</summary>
    public static List<TopRow> Read(ReadOnlyMemory<byte> head, int offset, long line, char delimiter, int most)
    {
        using var csv = CsvReader.Create(head[offset..], BlockParser.Dialect(delimiter, countLines: true));
        var rows = new List<TopRow>();
        while (rows.Count < most && csv.Read())
        {
            var row = new TopRow(csv, line + csv.LineNumber - 1, offset + (int)csv.ByteOffset);
            if (row.Filled > 0)
                rows.Add(row);
            else if (rows.Count > 0 && row.Fields.Length == 1 && row.Text.Contains('"', StringComparison.Ordinal))
                rows[^1].BlankValueBelow ??= row;
        }

        return rows;
    }

    private IEnumerable<string> Keys() => Fields.Take(Extent).Select(Names.Key);
}
