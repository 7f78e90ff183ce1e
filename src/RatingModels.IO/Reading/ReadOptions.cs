namespace RatingModels.IO;

/// <summary>How to read an extract. Whatever is left unset is detected from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// The columns to read, whatever their case; all of them by default. Reading fewer saves time and memory.
    /// A name that the file lacks is refused when it is used.
    /// </summary>
    public IReadOnlyCollection<string>? Columns { get; init => field = value is null ? null : new ValueList<string>(value); }

    /// <summary>The character between fields.</summary>
    public char? Delimiter
    {
        get;
        init => field = value is null or '\t' or (>= ' ' and <= '~' and not '"')
            ? value
            : throw new RefusalException($"'{value}' cannot be a delimiter. Give a comma, a semicolon, a tab or another ASCII character.");
    }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ','
            ? value
            : throw new RefusalException($"'{value}' cannot be a decimal mark. Give '.' or ','.");
    }

    /// <summary>The name or code page of the text's encoding, such as <c>utf-8</c>, <c>windows-1250</c> or <c>850</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The sheet of a workbook, or the file in a zip archive. It is needed where more than one holds data.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// The zone, such as <c>Europe/Paris</c>, in which to read instants: Parquet's, and dates in text that end in Z or an offset.
    /// By default they stay as they are, with a warning if any is in UTC and not midnight.
    /// </summary>
    public string? TimeZone
    {
        get;
        init
        {
            if (value is not null)
                _ = TimeZones.Find(value);
            field = value;
        }
    }

    /// <summary>Whether a header with no rows is an empty table, as a claims file may be. By default it is refused.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Whether every row is data. By default, rows that are totals of other rows are left out with a warning.</summary>
    public bool KeepTotals { get; init; }

    /// <summary>The threads that read, and what stops them.</summary>
    public Workers Workers { get; init; } = Workers.Default;

    /// <summary>A delimiter or decimal mark, typed as itself or by name.</summary>
    internal static char ParseCharacter(string text) => text.ToLowerInvariant() switch
    {
        "tab" or @"\t" => '\t',
        "comma" => ',',
        "semicolon" => ';',
        "point" or "dot" => '.',
        "space" => ' ',
        [_] => text[0],
        _ => throw new RefusalException($"'{text}' is not one character. Give one in quotes, or tab, comma, semicolon, space or point."),
    };
}
