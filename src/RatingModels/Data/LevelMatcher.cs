using System.Globalization;

namespace RatingModels;

/// <summary>
/// The one rule by which a value in new data finds its level: the level with the same text, or else the only one with the same
/// <see cref="Key"/>. It looks at nothing but the value's own text, so the rows beside it cannot change the answer.
/// </summary>
internal sealed class LevelMatcher
{
    public const int Unseen = -1;

    private static readonly string[][] Truths = [["TRUE", "T", "1"], ["FALSE", "F", "0"]];

    private readonly Dictionary<string, int> byText = [];
    private readonly Dictionary<string, int> byKey = [];

    /// <param name="known">Each known label, with the level that it stands for.</param>
    /// <param name="groups">Those of the labels that name a group, and so say nothing of what the column holds.</param>
    public LevelMatcher(IEnumerable<(int Level, string Label)> known, IEnumerable<string>? groups = null)
    {
        foreach (var (level, label) in known)
        {
            // Extracts are read with their accents composed, which a saved file's may not be.
            byText.TryAdd(Accents.Compose(label), level);
            byText[label] = level;
            var key = Key(label);
            byKey[key] = byKey.GetValueOrDefault(key, level) == level ? level : Unseen;
        }

        AddTruths(byText.Keys.Except(groups ?? []));

        // The level 1.000 may be 1.
        foreach (var number in byKey.Keys.Select(AsNumber).OfType<decimal>().ToList())
            byKey.TryAdd(Spell(number), Unseen);
        if (byText.TryGetValue(Factor.Missing, out var missing))
        {
            byKey.TryAdd("", missing);

            // A typed file's NaN is read as a blank, and a text file's as a label.
            byKey.TryAdd("NAN", Unseen);
        }
    }

    public IReadOnlyDictionary<string, int> ByText => byText;

    /// <summary>The level of each key. One that is listed as <see cref="Unseen"/> is unclear.</summary>
    public IReadOnlyDictionary<string, int> ByKey => byKey;

    public bool HasNumbers => byKey.Keys.Any(key => AsNumber(key) is not null);

    /// <summary>A value without its case and spacing; for a number that can be read in one way only, its shortest spelling.</summary>
    public static string Key(string value)
    {
        // Some engines make a capital I of the Turkish dotless one, so every route must.
        var key = Names.Key(Trim(value)).Replace('ı', 'I');
        return !IsDoubtful(key) && AsNumber(key) is { } number ? Spell(number) : key;
    }

    public int Find(string value) => byText.TryGetValue(value, out var level) || byText.TryGetValue(Trim(value), out level)
        ? level
        : byKey.GetValueOrDefault(Key(value), Unseen);

    /// <summary>
    /// Whether a value that finds no level may be a known one all the same, as 3.000 may be 3. To price it as a new level would be
    /// a guess.
    /// </summary>
    public bool IsUnclear(string value) => Find(value) == Unseen && Key(value) is var key
        && (byKey.ContainsKey(key) || (AsNumber(key) is { } number && byKey.ContainsKey(Spell(number))));

    // Engines and files spell a boolean in three ways. Among other labels F may be a sex and 1 a count, so they stay apart.
    private void AddTruths(IEnumerable<string> values)
    {
        var isBoolean = byKey.ContainsKey("TRUE") || byKey.ContainsKey("FALSE")
            || values.All(value => value == Factor.Missing || Blanks.IsBlank(value) || Truths.Any(truth => truth.Contains(Key(value))));
        foreach (var spellings in Truths)
        {
            var levels = spellings.Where(byKey.ContainsKey).Select(spelling => byKey[spelling]).Distinct().ToList();
            if (levels.Count == 0)
                continue;
            foreach (var spelling in isBoolean ? spellings : spellings[..1])
                byKey.TryAdd(spelling, isBoolean && levels is [var only] ? only : Unseen);
        }
    }

    // The reader takes these marks, too, off the ends of a field.
    private static string Trim(string value) => Accents.Compose(value.Trim().Trim('\0', '\u001a', '\u200b', '\ufeff').Trim());

    // 1.000 may be one or a thousand, and a longer number would be rounded.
    private static bool IsDoubtful(string key) =>
        key.Length > 28 || key.AsSpan().TrimStart("+-") is [not '0', .., '.' or ',', _, _, _] and { Length: <= 7 };

    // 01234 is a code. So may 1E3 be, and an exponent needs its sign.
    private static decimal? AsNumber(string key)
    {
        if (key.AsSpan().TrimStart("+-") is ['0', >= '0' and <= '9', ..])
            return null;
        var style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (key is [.., 'E', '+' or '-', '0' or '1', _])
            style |= NumberStyles.AllowExponent;
        return decimal.TryParse(key.Replace(',', '.'), style, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private static string Spell(decimal number) => number.ToString("0.############################", CultureInfo.InvariantCulture);
}
