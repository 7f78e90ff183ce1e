using System.Globalization;

namespace RatingModels;

/// <summary>
/// Finds the known level for a value in new data: the one with the same text, or else the only one that is the same number
/// (5 and 5.0). It looks at nothing but the value's own text, so the rows beside it cannot change the answer.
/// </summary>
internal sealed class LevelMatcher
{
    public const int Unseen = -1;

    private readonly Dictionary<string, int> byText = [];
    private readonly Dictionary<decimal, int> byNumber = [];

    /// <summary>Takes each known label with the level that it stands for.</summary>
    public LevelMatcher(IEnumerable<(int Level, string Label)> known)
    {
        foreach (var (level, label) in known)
        {
            // Extracts are read with their accents composed, which a saved file's may not be.
            byText.TryAdd(Accents.Compose(label), level);
            byText[label] = level;
            if (AsNumber(label) is { } number)
                byNumber[number] = byNumber.GetValueOrDefault(number, level) == level ? level : Unseen;
        }
    }

    public int Find(string label) => byText.TryGetValue(label, out var level) ? level
        : AsNumber(label) is { } number ? byNumber.GetValueOrDefault(number, Unseen)
        : Unseen;

    // 01234 is a code, and 1.000 may be one or a thousand, so both match by their text alone.
    private static decimal? AsNumber(string label)
    {
        var text = label.Replace(',', '.');
        var isOpen = text.AsSpan().TrimStart("+-") is ['0', >= '0' and <= '9', ..] or [not '0', .., '.', _, _, _];
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return !isOpen && text.Length <= 28 && decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
