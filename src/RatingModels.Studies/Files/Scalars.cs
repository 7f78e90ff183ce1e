using System.Globalization;

namespace RatingModels.Studies;

/// <summary>The shapes of a study file's single values.</summary>
internal static class Scalars
{
    /// <summary>A level, which may be blank.</summary>
    public static Shape<string> Label { get; } = new(
        node => (node as TextNode ?? throw node.Expected("text")).Text, Schema.Type("string", "number", "boolean"));

    public static Shape<string> Text { get; } =
        Label.Select(text => text.Length > 0 ? text : throw new RefusalException("this is blank. Fill it in."));

    public static Shape<string> ColumnName { get; } = Naming(Text, column => [column]);

    public static Shape<string> FilePath { get; } = Text.Select((name, place) => place.Document.Find(name));

    public static Shape<double> Number { get; } = Parsed("a plain number, such as 50000 or 1.5", Numeral.Read, Schema.Type("number"));

    // Moving the point in the text keeps 7% and 0.07 the same number, which dividing by 100 does not.
    public static Shape<double> Rate { get; } = Parsed(
        "a rate, such as 0.07 or 7%",
        text => Numeral.Read(text.EndsWith('%') ? text[..^1].TrimEnd() + "e-2" : text),
        _ => new() { ["type"] = new System.Text.Json.Nodes.JsonArray("number", "string"), ["pattern"] = @"^[-+]?[0-9.]+ *%?$" });

    public static Shape<int> Whole { get; } = Parsed<int>(
        "a whole number",
        text => int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null,
        Schema.Type("integer"));

    public static Shape<bool> Flag { get; } = Parsed<bool>(
        "true or false",
        text => text.ToUpperInvariant() switch { "TRUE" or "YES" => true, "FALSE" or "NO" => false, _ => null },
        Schema.Type("boolean"));

    public static Shape<DateOnly> Date { get; } = Parsed<DateOnly>(
        "a date as year-month-day, such as 2025-07-01",
        text => DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null,
        _ => new() { ["type"] = "string", ["format"] = "date" });

    public static Shape<IReadOnlyDictionary<string, string>> ValuesByColumn { get; } = Label.Map(ColumnName);

    /// <summary>Columns, or terms of a formula.</summary>
    public static Shape<IReadOnlyList<string>> Terms { get; } = Rejoined(Naming(Text, ColumnsOfTerm).List());

    public static Shape<IReadOnlyDictionary<TKey, T>> Map<TKey, T>(this Shape<T> values, Shape<TKey> keys)
        where TKey : notnull => values.By(keys).Select<IReadOnlyDictionary<TKey, T>>(pairs => new ValueMap<TKey, T>(pairs));

    /// <summary>Figures for some levels: as <c>{FACTOR: {LEVEL: FIGURE}}</c>, or as the command spells them.</summary>
    public static Shape<IReadOnlyList<T>> ByLevel<TValue, T>(
        Shape<TValue> figure, Func<string, T> parse, Func<string, string, TValue, T> make) => Text.Select(parse).List().Or(
        node => node is MapNode,
        figure.By(Label).By(ColumnName).Select<IReadOnlyList<T>>(factors =>
            [.. factors.SelectMany(factor => factor.Value.Select(level => make(factor.Key, level.Key, level.Value)))]));

    public static Shape<T> Choice<T>(string what, IReadOnlyList<T> choices, Func<T, string> nameOf) =>
        new(node => Names.Choose(Text.Read(node), what, choices, nameOf), Schema.Choice(choices.Select(nameOf)));

    public static Shape<T> Choice<T>(string what, params T[] only)
        where T : struct, Enum => Choice(what, only.Length > 0 ? only : Enum.GetValues<T>(), choice => Names.Spell(choice));

    /// <summary>Notes the columns that a value names, so that a later refusal about one can point back to its line.</summary>
    public static Shape<T> Naming<T>(Shape<T> shape, Func<T, IEnumerable<string>> columns) => shape.Select((value, place) =>
    {
        place.Document.Mention(columns(value), place);
        return value;
    });

    private static Shape<T> Parsed<T>(string wanted, Func<string, T?> parse, Describe describe)
        where T : struct => new(node => (node is TextNode text ? parse(text.Text) : null) ?? throw node.Expected(wanted), describe);

    // A column's name need not be a valid term, and only the data can tell which this is.
    private static IEnumerable<string> ColumnsOfTerm(string text)
    {
        try
        {
            return [text, .. Formula.ParseTerms(text).SelectMany(term => term.Variables).Select(variable => variable.Column)];
        }
        catch (RefusalException)
        {
            return [text];
        }
    }

    // YAML cuts [area, band(age, 25, 35)] at every comma, so the pieces of a term are put together again.
    private static Shape<IReadOnlyList<string>> Rejoined(Shape<IReadOnlyList<string>> terms) => new(
        node =>
        {
            var items = new List<Node>();
            foreach (var item in node is ListNode list ? list.Items : [node])
            {
                if (items is [.., TextNode open] && TermList.IsOpen(open.Text) && item is TextNode piece)
                    items[^1] = open with { Text = $"{open.Text}, {piece.Text}" };
                else
                    items.Add(item);
            }

            return items.Count > 0
                ? terms.Read(new ListNode(node.Place, items))
                : throw new RefusalException("the list is empty. Name a column.");
        },
        terms.Describe);
}
