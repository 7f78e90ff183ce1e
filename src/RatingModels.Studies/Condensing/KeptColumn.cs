namespace RatingModels.Studies;

/// <summary>A column of a condensed table as it grows: each distinct value once, and a code for each row.</summary>
internal sealed class KeptColumn(string name)
{
    private readonly Dictionary<string, int> codeOf = [];
    private readonly Dictionary<double, int> codeOfNumber = [];
    private readonly List<string> labels = [];
    private readonly List<double> numbers = [];
    private readonly List<int> codes = [];
    private Column source = Column.OfText(name, []);
    private Codes? sourceCodes;
    private int?[] known = [];
    private bool isNumeric = true;

    /// <summary>Turns to the column in the next part.</summary>
    public void Follow(Column column)
    {
        source = column;
        sourceCodes = (column as CodedColumn)?.Codes;
        known = new int?[sourceCodes?.Range ?? 0];
        isNumeric &= column.IsNumeric;
    }

    /// <summary>The code of a row's value in that part.</summary>
    public int Code(int row)
    {
        if (sourceCodes is not null)
            return known[sourceCodes[row]] ??= CodeOfText(row);
        var number = source.NumberIfSure(row);
        if (source is not NumberColumn || double.IsNaN(number))
            return CodeOfText(row);
        return codeOfNumber.TryGetValue(number, out var code) ? code : codeOfNumber[number] = CodeOfText(row);
    }

    /// <summary>Gives a row that is kept, or the next one, the value of a row of the part.</summary>
    public void Set(int kept, int row)
    {
        if (kept == codes.Count)
            codes.Add(Code(row));
        else
            codes[kept] = Code(row);
    }

    public Column ToColumn(int[] order) =>
        new CodedColumn(name, Codes.Of(Array.ConvertAll(order, kept => codes[kept]), labels.Count), [.. labels], [.. numbers], isNumeric)
        {
            Ambiguity = source.Ambiguity,
        };

    private int CodeOfText(int row)
    {
        var text = source.Text(row);
        if (!codeOf.TryAdd(text, labels.Count))
            return codeOf[text];
        labels.Add(text);
        numbers.Add(source.NumberIfSure(row));
        return labels.Count - 1;
    }
}
