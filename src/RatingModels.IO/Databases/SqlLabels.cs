using System.Text;

namespace RatingModels.IO;

/// <summary>
/// <see cref="LevelMatcher"/>'s rule in SQL. An engine cannot work out every key as the library does, so a value that finds no level
/// takes the fallback only if it is spelt so plainly that the library would find none either.
/// </summary>
internal static class SqlLabels
{
    /// <summary>The position of a value that has no price, where NULL would let the search go on.</summary>
    public const int NoPrice = LevelMatcher.Unseen;

    private const string PlainCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ" + SqlValues.Digits + " .,'&/()+<>:#*!?@%"
        + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüý";

    // Spellings of a number that the library shortens and SQL does not.
    private static readonly string[] OddNumbers = ["%,%", "%+%", "%E-%", "%.", "%.%0", ".%", "-.%", "-0%"];

    /// <summary>The position of a column's label: NULL or <see cref="NoPrice"/> if it has none.</summary>
    public static string OfLabel(this SqlScope scope, string column, LevelMatcher matcher, int? fallback)
    {
        var letters = string.Concat(matcher.ByKey.Keys.SelectMany(key => key).Where(IsForeignLetter).Distinct().Order());
        var smallLetters = string.Concat(letters.ToLowerInvariant().Where(letter => IsForeignLetter(letter) && !letters.Contains(letter)));
        var sql = scope.Sql;
        var text = scope.Bind(sql.Plain(column));
        var key = scope.Bind(sql.WithoutTrailingZeros(scope.Bind(sql.Folded(text, smallLetters))));

        // Most labels are found by their keys. The rest are looked for first, as they are printed and then without padding.
        var exceptions = matcher.ByText.Where(label => !IsFoundByKey(label.Key, label.Value, matcher)).ToList();
        List<string> steps = exceptions.Count == 0
            ? []
            : [sql.Among(scope.Bind(sql.Text(column)), exceptions), sql.Among(text, exceptions)];
        steps.Add(sql.Among(key, Keys(sql, column, matcher)));
        if (fallback is { } level)
        {
            var plain = string.Concat((PlainCharacters + letters).Except(smallLetters)) + "-";
            steps.Add(Sql.Case([(sql.IsSurelyUnseen(key, plain, matcher), Sql.Literal(level))]));
        }

        return steps.Count == 1 ? steps[0] : $"COALESCE({string.Join(", ", steps)})";
    }

    private static bool IsForeignLetter(char letter) => !char.IsAscii(letter) && char.IsLetter(letter);

    private static bool IsFoundByKey(string label, int level, LevelMatcher matcher)
    {
        var key = LevelMatcher.Key(label);
        var mayBeShortened = key.Contains('.', StringComparison.Ordinal) && key is [.., '0' or '.'];
        return Ascii.EqualsIgnoreCase(key, label) && matcher.ByKey[key] == level && !mayBeShortened
            && !key.Contains('_', StringComparison.Ordinal);
    }

    private static Dictionary<string, int> Keys(Sql sql, string column, LevelMatcher matcher)
    {
        var keys = matcher.ByKey.ToDictionary();

        // The library keeps the underscores of a label that starts or ends with one, and SQL makes spaces of them.
        foreach (var key in matcher.ByKey.Keys.Where(key => key.Contains('_', StringComparison.Ordinal)))
            keys.TryAdd(key.Replace('_', ' '), NoPrice);
        if (sql.Dialect != SqlDialect.Standard)
            return keys;

        // An engine's UPPER may leave the letters beyond ASCII small.
        foreach (var (key, level) in matcher.ByKey)
        {
            var small = string.Concat(key.Select(letter => IsForeignLetter(letter) ? char.ToLowerInvariant(letter) : letter));
            if (LevelMatcher.Key(small) == key)
                keys.TryAdd(small, level);
        }

        // SQLite takes the name of a column that the table lacks for a label.
        keys.TryAdd(LevelMatcher.Key(column), NoPrice);
        return keys;
    }

    private static string IsSurelyUnseen(this Sql sql, string key, string plainCharacters, LevelMatcher matcher)
    {
        var isPlain = $"{sql.TrimStart(key, plainCharacters)} = '' AND {key} NOT LIKE '%  %'";
        if (!matcher.HasNumbers)
            return isPlain;
        var isNumber = $"{sql.TrimStart(key, SqlValues.Digits + "+.,E-")} = ''";
        return $"{isPlain} AND NOT ({isNumber} AND ({string.Join(" OR ", OddNumbers.Select(pattern => $"{key} LIKE '{pattern}'"))}))";
    }

    private static string Among(this Sql sql, string text, IEnumerable<KeyValuePair<string, int>> levels) =>
        sql.LookUp(text, levels.Select(level => (sql.Label(level.Key), Sql.Literal(level.Value))));
}
