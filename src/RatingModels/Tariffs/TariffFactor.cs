namespace RatingModels;

/// <summary>
/// A question that a tariff asks of a risk, and the answers that it can price. A number is first held between <see cref="Lowest"/> and
/// <see cref="Highest"/>, and replaced by its band's label if there are <see cref="Edges"/>. The answer is then looked up in
/// <see cref="Groups"/>, then in <see cref="Levels"/>, and failing both takes <see cref="DefaultLevel"/>.
/// </summary>
public sealed class TariffFactor
{
    internal TariffFactor(string name, IReadOnlyList<string> levels)
    {
        Name = name;
        Levels = levels;
    }

    /// <summary>The rating factor's name, which is that of the column that holds a risk's answer.</summary>
    public string Name { get; }

    /// <summary>Its levels, in order.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>The number that any smaller one counts as, if there is one.</summary>
    public double? Lowest { get; internal init; }

    /// <summary>The number that any larger one counts as, if there is one.</summary>
    public double? Highest { get; internal init; }

    /// <summary>
    /// The rising numbers that each open a band, or none. Edges of 21 and 26 make <c>&lt;21</c>, <c>21 to &lt;26</c> and <c>&gt;=26</c>.
    /// A band that had no business is not among the levels. A blank has a price if <c>(missing)</c> is among them, or in a group.
    /// A manual's bands keep the labels that they were given, and one that holds its upper end is followed by the next double as an edge.
    /// </summary>
    public IReadOnlyList<double> Edges { get; internal init; } = [];

    /// <summary>The level of each value, or band, that is priced as one of a group.</summary>
    public IReadOnlyDictionary<string, string> Groups { get; internal init; } = ValueMap<string, string>.Empty;

    /// <summary>The level of any value that is not listed; without one, such a value is refused.</summary>
    public string? DefaultLevel { get; internal init; }

    /// <summary>Whether a risk may answer with any number, as well as with a level's label.</summary>
    public bool TakesNumbers => Edges.Count > 0 || Lowest is not null || Highest is not null;

    /// <summary>The bands of the edges, with their labels; null without edges.</summary>
    internal Bands? Bands { get => Edges.Count == 0 ? null : field ??= new([.. Edges]); init; }

    /// <inheritdoc cref="Placement.Gap"/>
    internal Func<string, string>? Gap { get; init; }

    /// <summary>Whether a curve reads the risk's own number, so that a level's label is no answer.</summary>
    internal bool NeedsNumber { get; init; }

    /// <summary>Whether a blank is priced beside the bands.</summary>
    internal bool TakesBlanks => Edges.Count > 0 && (Levels.Contains(Factor.Missing) || Groups.ContainsKey(Factor.Missing));

    /// <summary>Every label that can be priced, with its level: the members of groups, and then the levels' own.</summary>
    internal IReadOnlyList<(int Level, string Label)> Answers => Placement.Answers;

    /// <summary>The answers that a list may offer. A group named 1 is not one where 1 is read as a number, of another level.</summary>
    internal IEnumerable<(int Level, string Label)> Choices => Answers.Where(answer => Find(answer.Label) == answer.Level);

    /// <summary>The default level, as the fallback for unlisted values.</summary>
    internal Fallback? Default => DefaultLevel is null
        ? null
        : field ??= new(Factor.Find(Name, Levels, DefaultLevel), "collective", $"Such rows are priced as {DefaultLevel}.");

    internal Placement Placement => field ??=
        new(Name, new(Source) { Bands = Bands, TakesBlanks = TakesBlanks, Groups = Groups }, Levels)
        { Default = Default, IsQuestion = true, Gap = Gap };

    internal LevelMatcher Matcher => Placement.Matcher;

    internal Expression Source => field ??= Lowest is null && Highest is null
        ? new ColumnValue(Name)
        : new Capped(new ColumnValue(Name), Lowest ?? double.NegativeInfinity, Highest ?? double.PositiveInfinity);

    /// <summary>The factor that a rule makes, given the levels that it has in the data. The rule's source has no logarithm.</summary>
    internal static TariffFactor Of(LevelRule rule, string name, IReadOnlyList<string> levels)
    {
        var (lowest, highest) = (rule.Source.Apply(double.MinValue), rule.Source.Apply(double.MaxValue));
        var known = levels.ToHashSet();
        return new(name, levels)
        {
            Lowest = lowest > double.MinValue ? lowest : null,
            Highest = highest < double.MaxValue ? highest : null,
            Edges = rule.Bands?.Edges ?? [],
            Groups = new ValueMap<string, string>(rule.Groups.Where(member => known.Contains(member.Value))),
        };
    }

    /// <summary>The level that a risk's value falls in, or else the default level, or else <see cref="LevelMatcher.Unseen"/>.</summary>
    internal int Find(string value) => Matcher.Find(Placement.Label(value)) is not LevelMatcher.Unseen and var level ? level
        : Default is null || Placement.IsUnclear(Placement.Label(value)) ? LevelMatcher.Unseen
        : Default.Level;

    /// <summary>The level of a risk's value. An unknown one takes the fallback with a warning, or is refused with the nearest.</summary>
    internal int Place(string value, Fallback? fallback, List<Warning> warnings)
    {
        var label = Placement.Label(value);
        if (Matcher.Find(label) is not LevelMatcher.Unseen and var level)
            return level;
        if (fallback is null || Placement.IsUnclear(label))
            throw Refusal(value, label);
        warnings.Add(new(fallback.Code, fallback == Default
            ? $"'{value}' is an unseen level of '{Name}', so it is priced as {DefaultLevel}. Check its spelling."
            : $"'{value}' is an unseen level of '{Name}'. {fallback.Advice}"));
        return fallback.Level;
    }

    /// <summary>The level of each row. One that is unknown takes the fallback, or is refused if there is none.</summary>
    internal Codes Place(Risks risks, Fallback? fallback) => risks.Levels(Placement, fallback, Remedy);

    /// <summary>The level of each row, to group rows by. Where the tariff has none for a row, it takes the one given, if any.</summary>
    internal Codes LevelsOf(Risks risks, int? fallback) => fallback is { } level
        ? risks.Levels(Placement, Default ?? Fallback.Base(Levels, level), Remedy, lenient: true)
        : Place(risks, Default);

    private static string Remedy => Setting.UnseenAtDearest.IsOffered
        ? $"Correct it, or price it at the dearest level with {Setting.UnseenAtDearest}."
        : "Correct it, or add the level to that tariff.";

    // A code that differs by one digit, as 8020 does from 1020, may be in any group.
    private string Hint(string value) => Groups.Count > 0 && value.Length > 0 && value.All(char.IsAsciiDigit)
        ? "No group lists it, but a group's name may be given in its place."
        : Names.Suggest(value, Answers.Select(answer => answer.Label));

    private RefusalException Refusal(string value, string label)
    {
        if (Placement.GapAt(label) is { } gap)
            return new($"'{Name}': {value} {gap}") { Column = Name, Value = value };
        var problem = Bands is null ? $"has no level '{value}'. {Hint(value)}"
            : label == value ? $"cannot be '{value}'. Give a level, or a number with a decimal point and no thousands marks."
            : $"has no points for {value}, since the band {label} had no business.";
        var remedy = Bands is not null && label == value ? "" : Placement.IsUnclear(label) ? Risks.UnclearRemedy : Remedy;
        return new($"'{Name}' {problem} Its levels are: {Names.List(Levels, 12)}. {remedy}".TrimEnd()) { Column = Name, Value = value };
    }
}
