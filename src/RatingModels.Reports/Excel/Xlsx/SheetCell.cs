namespace RatingModels.Reports;

/// <summary>A cell of a <see cref="Worksheet"/>: text, a number, a formula or nothing.</summary>
internal sealed class SheetCell
{
    private const int LongestText = 32_767;

    public string? Text { get; private set; }

    public double? Number { get; set; }

    /// <summary>A formula without its equals sign, which takes the place of any text or number.</summary>
    public string? Formula { get; set; }

    public required CellLook Look { get; set; }

    /// <summary>Puts text in the cell letter for letter, whatever it looks like.</summary>
    public SheetCell SetText(string text)
    {
        if (text.Length >= LongestText)
            throw new RefusalException($"The text that starts '{text[..40]}' is too long for a workbook's cell. Shorten it.");
        Text = text;
        return this;
    }

    /// <summary>Puts text in the cell that is only to be read, such as a formula of many levels, and cuts what will not fit.</summary>
    public SheetCell SetProse(string text)
    {
        const string Cut = "… (cut to fit the cell)";
        return SetText(text.Length < LongestText ? text : text[..(LongestText - 1 - Cut.Length)] + Cut);
    }

    public void Restyle(Func<CellLook, CellLook> change) => Look = change(Look);
}

internal enum CellSide
{
    Either,
    Left,
    Right,
}

/// <summary>A cell's style. A colour is six hexadecimal digits.</summary>
internal sealed record CellLook
{
    public static CellLook Plain { get; } = new();

    /// <summary>Excel's code for how a number is shown.</summary>
    public string Format { get; init; } = NumberFormats.General;

    /// <summary>What stands on the left is indented, to keep it off the number before it.</summary>
    public CellSide Side { get; init; }

    public bool IsAtTop { get; init; }

    public bool Wraps { get; init; }

    public bool IsBold { get; init; }

    public bool IsUnderlined { get; init; }

    public int Size { get; init; } = 11;

    public string Colour { get; init; } = "000000";

    public string? Fill { get; init; }

    /// <summary>The colour of a line below the cell, or around it if it is an input.</summary>
    public string? Line { get; init; }

    /// <summary>Whether it may be changed on a protected sheet.</summary>
    public bool IsInput { get; init; }

    /// <summary>Whether it has Excel's hidden mark of text, without which an edit would drop a leading apostrophe.</summary>
    public bool IsMarkedText { get; init; }
}
