namespace RatingModels.IO;

/// <summary>
/// What a column says of its values such as 1.200, whose last three digits may be decimals or a group. Money has no third decimal,
/// and a program that pads 1.2 to 1.200 pads 800 too.
/// </summary>
internal sealed class ThreeDigits
{
    public static string Problem =>
        "has a mark that could be decimal or could group thousands, and the way its column is written leaves "
        + $"that in doubt. Name the decimal mark, {Setting.DecimalMark.To("\".\"")} or {Setting.DecimalMark.To("\",\"")}, "
        + "or take out the marks that group thousands.";

    /// <summary>The currencies that are divided into thousandths.</summary>
    public static readonly string[] Dinars = ["BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND"];

    // The first such value with each mark, and the first that ends in a zero.
    private readonly Sighting?[] first = new Sighting?[2], padded = new Sighting?[2];

    // The size of the largest number with no decimals; null if there is none.
    private double? largestWhole;

    /// <summary>Whether an amount has two decimals, or a dash in their place.</summary>
    public bool HasCents { get; set; }

    private bool HasWhole => largestWhole > 0;

    public void AddWhole(double number) => largestWhole = Math.Max(largestWhole ?? 0, Math.Abs(number));

    /// <summary>Whether the value shows something new, so that it is worth the search for its line.</summary>
    public bool IsNews(NumberText value) => (IsPadded(value) ? padded : first)[Place(value)] is null;

    public void Add(NumberText value, Sighting seen)
    {
        first[Place(value)] ??= seen;
        if (IsPadded(value))
            padded[Place(value)] ??= seen;
    }

    /// <summary>The decimal mark where both signs show that the other groups thousands, as in 1.200 € beside 800 €.</summary>
    public char? DecimalMark(string? currency) => !HasWhole || !IsInCents(currency) ? null
        : padded[0] is not null && first[1] is null ? ','
        : padded[1] is not null && first[0] is null ? '.'
        : null;

    /// <summary>A value that is not to be believed under a decimal mark; null if there is none.</summary>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="isShown">Whether other values of the column have that mark.</param>
    /// <param name="currency">The column's currency.</param>
    public Sighting? Doubt(char mark, bool isShown, string? currency)
    {
        var place = Place(mark);
        if (isShown)
            return HasCents && !Dinars.Contains(currency) ? padded[place] : null;
        if (IsInCents(currency))
            return first[place];
        return HasWhole ? padded[place] : currency is null ? null : first[1 - place];
    }

    /// <summary>
    /// A value with this mark in a column that is written just as it would be if the mark grouped thousands, as 1.234 beside 800 is;
    /// null if there is none. It is for a column that does not show its mark.
    /// </summary>
    public Sighting? MayBeGrouped(char mark, string? currency) =>
        largestWhole < 1000 && !Dinars.Contains(currency) ? first[Place(mark)] : null;

    private static int Place(char mark) => mark == '.' ? 0 : 1;

    private static bool IsInCents(string? currency) => currency is not null && !Dinars.Contains(currency);

    private static int Place(NumberText value) => Math.Abs(value.WithPoint) < Math.Abs(value.WithComma) ? 0 : 1;

    private static bool IsPadded(NumberText value) => (long)Math.MaxMagnitude(value.WithPoint, value.WithComma) % 10 == 0;
}
