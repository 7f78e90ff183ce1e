using System.Text;

namespace RatingModels;

/// <summary>Matches, suggests and spells the names that users type.</summary>
internal static class Names
{
    /// <summary>Whether two names are the same but for case and spacing.</summary>
    public static bool Match(string first, string second) => Key(first) == Key(second);

    /// <summary>The form in which names are compared.</summary>
    public static string Key(string name) =>
        string.Join(' ', Accents.Compose(Spaced(name)).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    /// <summary>The candidate that takes the fewest edits to reach; null if there is none.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates) =>
        candidates.Where(candidate => candidate.Length > 0).MinBy(candidate => Distance(Key(name), Key(candidate)));

    /// <summary>A sentence that offers the nearest candidate.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $"The nearest is '{nearest}'." : "";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? Invariant($" and {all.Count - most:N0} more") : "");
    }

    /// <summary>An enumeration's member as users type it: <c>MinChiSquare</c> is <c>min-chi-square</c>.</summary>
    public static string Spell(Enum value)
    {
        var text = new StringBuilder();
        foreach (var letter in value.ToString())
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return text.ToString();
    }

    /// <summary>The member that <see cref="Spell"/> spells so; anything else is refused as an unknown <paramref name="what"/>.</summary>
    public static T Parse<T>(string text, string what)
        where T : struct, Enum => Choose(text, what, Enum.GetValues<T>(), value => Spell(value));

    /// <summary>The choice of that name; anything else is refused with the nearest and the list.</summary>
    public static T Choose<T>(string text, string what, IReadOnlyList<T> choices, Func<T, string> nameOf)
    {
        foreach (var choice in choices.Where(choice => Match(nameOf(choice), text)))
            return choice;
        var names = choices.Select(nameOf).ToList();
        throw new RefusalException($"There is no {what} '{text}'. {Suggest(text, names)} Choose from: {List(names, 12)}.") { Value = text };
    }

    // An underscore between words stands for a space. One at an end marks a name as another.
    private static string Spaced(string name) => name is ['_', ..] or [.., '_'] ? name : name.Replace('_', ' ');

    // Edit distance in which swapping two neighbours is one edit.
    private static int Distance(string from, string to)
    {
        const int Longest = 200;
        (from, to) = (from[..Math.Min(from.Length, Longest)], to[..Math.Min(to.Length, Longest)]);
        int[] earlier = new int[to.Length + 1], previous = [.. Enumerable.Range(0, to.Length + 1)], current = new int[to.Length + 1];
        for (var i = 1; i <= from.Length; i++)
        {
            current[0] = i;
            for (var j = 1; j <= to.Length; j++)
            {
                current[j] = Math.Min(Math.Min(previous[j], current[j - 1]) + 1, previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    current[j] = Math.Min(current[j], earlier[j - 2] + 1);
            }

            (earlier, previous, current) = (previous, current, earlier);
        }

        return previous[to.Length];
    }
}
