using System.Text.Json;

namespace RatingModels.IO;

/// <summary>
/// A value in a saved file. It knows its place, such as <c>sections[0].conversion.step</c>, and names it if it is not as expected.
/// </summary>
internal sealed class SavedValue(JsonElement element, string place, Func<string, string, RefusalException> refuse)
{
    /// <summary>The value as it stands, for a reader that expects no shape of it.</summary>
    public JsonElement Element => element;

    public SavedValue this[string key] => Optional(key) ?? throw Damaged($"lacks \"{key}\".");

    public SavedValue? Optional(string key) => As(JsonValueKind.Object, "an object").TryGetProperty(key, out var value)
        ? new(value, place.Length == 0 ? key : $"{place}.{key}", refuse)
        : null;

    /// <summary>Refuses any other key, since ignoring one could change a price in silence.</summary>
    public SavedValue Only(params IReadOnlyList<string> keys) =>
        As(JsonValueKind.Object, "an object").EnumerateObject().Select(property => property.Name).Except(keys)
            .FirstOrDefault() is { } unknown
            ? throw Damaged($"has the unknown key \"{unknown}\". {Names.Suggest(unknown, keys)}")
            : this;

    /// <summary>The values of these keys, which are all that the object may have.</summary>
    public SavedValue[] Exactly(IReadOnlyList<string> keys)
    {
        Only(keys);
        return [.. keys.Select(key => this[key])];
    }

    /// <summary>The items of a list that is not empty.</summary>
    public SavedValue[] Items() => As(JsonValueKind.Array, "a list").GetArrayLength() > 0
        ? [.. element.EnumerateArray().Select((item, index) => new SavedValue(item, Invariant($"{place}[{index}]"), refuse))]
        : throw Damaged("is empty.");

    /// <summary>The items of a list that must have just so many.</summary>
    public SavedValue[] Items(int count) => Items() is var items && items.Length == count
        ? items
        : throw Damaged(Invariant($"has {items.Length} items, and should have {count}."));

    /// <summary>The text of each item of a list, no two of which may be the same.</summary>
    public string[] Distinct(Func<SavedValue, string>? textOf = null)
    {
        var texts = Items().Select(textOf ?? (item => item.Text())).ToArray();
        return texts.CountBy(text => text).FirstOrDefault(count => count.Value > 1).Key is { } twice
            ? throw Damaged($"has '{twice}' twice.")
            : texts;
    }

    /// <summary>The text as <paramref name="parse"/> reads it.</summary>
    public T Parsed<T>(Func<string, T> parse)
    {
        var text = Text();
        return Checked(() => parse(text));
    }

    /// <summary>Something made from this value, whose refusal then names the file and the place.</summary>
    public T Checked<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (RefusalException refusal)
        {
            throw Damaged($"cannot be used. {refusal.Headline}");
        }
    }

    public string Text()
    {
        try
        {
            return As(JsonValueKind.String, "text in quotes").GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Unexpected("valid text");
        }
    }

    public double Number() => Number(_ => true, "a number");

    public double Number(Func<double, bool> isValid, string expected) =>
        As(JsonValueKind.Number, expected).TryGetDouble(out var number) && double.IsFinite(number) && isValid(number)
            ? number
            : throw Unexpected(expected);

    public int Whole(int least, int most) =>
        (int)Number(number => double.IsInteger(number) && number >= least && number <= most,
            Invariant($"a whole number from {least} to {most}"));

    /// <summary>The refusal of this value. <paramref name="problem"/> follows its place: "is empty."</summary>
    public RefusalException Damaged(string problem) => refuse(place, problem);

    private JsonElement As(JsonValueKind kind, string expected) => element.ValueKind == kind ? element : throw Unexpected(expected);

    private RefusalException Unexpected(string expected)
    {
        var text = element.GetRawText().ReplaceLineEndings(" ");
        return Damaged($"is {(text.Length > 40 ? text[..40] + "…" : text)}, and should be {expected}.");
    }
}
