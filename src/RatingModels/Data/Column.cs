namespace RatingModels;

/// <summary>A named column of a <see cref="Dataset"/>. Its values can be read as text and, where they are numbers, as numbers.</summary>
public abstract class Column
{
    private protected Column(string name) => Name = name;

    /// <summary>The column's heading.</summary>
    public string Name { get; }

    /// <summary>The number of rows.</summary>
    public abstract int Length { get; }

    /// <summary>
    /// Whether this is a column of numbers, which a formula takes as a straight line; any other is a factor.
    /// A column of numbers may still hold blanks, and stray text that is refused by line when it is used.
    /// </summary>
    public abstract bool IsNumeric { get; }

    /// <summary>Why the numbers cannot be read at all, such as a decimal mark that the file leaves open.</summary>
    internal RefusalException? Ambiguity { get; init; }

    /// <summary>A column of numbers, in which NaN is a blank.</summary>
    public static Column OfNumbers(string name, IEnumerable<double> values) => new NumberColumn(name, [.. values]);

    /// <summary>A column of labels, in which null or the empty string is a blank.</summary>
    public static Column OfText(string name, IEnumerable<string?> values)
    {
        var codeOf = new Dictionary<string, int>();
        var codes = values.Select(value => codeOf.TryAdd(value ?? "", codeOf.Count) ? codeOf.Count - 1 : codeOf[value ?? ""]).ToArray();
        string[] labels = [.. codeOf.Keys];
        var numbers = Array.ConvertAll(labels, label => Numeral.Read(label) ?? double.NaN);
        return new CodedColumn(name, Codes.Of(codes, labels.Length), labels, numbers, isNumeric: false);
    }

    /// <summary>A row's value as it was written; empty for a blank.</summary>
    public abstract string Text(int row);

    /// <summary>A row's value as a number; NaN where it is blank or not a number.</summary>
    public abstract double Number(int row);

    /// <summary>The same, or NaN if the column's numbers cannot be read at all.</summary>
    internal double NumberIfSure(int row) => Ambiguity is null ? Number(row) : double.NaN;

    /// <summary>Every row's <see cref="Number"/>. The array may be the column's own, so it is never written to.</summary>
    internal abstract double[] Numbers();

    /// <summary>The column as a factor, whose levels keep their text.</summary>
    internal abstract Factor ToFactor(string name);

    /// <summary>The column on the given rows, under the given name.</summary>
    internal abstract Column Select(int[] rows, string name);
}
