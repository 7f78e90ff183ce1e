using System.Globalization;

namespace RatingModels;

/// <summary>
/// A question that a tariff asks of a risk, and the answers that it can price. A number is first held between <see cref="Lowest"/> and
/// <see cref="Highest"/>, and replaced by its band's label if there are <see cref="Edges"/>. The answer is then looked up in
/// <see cref="Groups"/>, then in <see cref="Levels"/>, and failing both takes <see cref="DefaultLevel"/>.
/// </summary>
public sealed class TariffFactor
{
    internal TariffFactor(string name, IReadOnlyList<string> levels) => (Name, Levels) = (name, levels);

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
    /// A band that had no business is not among the levels.
    /// </summary>
    public IReadOnlyList<double> Edges { get; internal init; } = [];

    /// <summary>The level of each value, or band, that is priced as one of a group.</summary>
    public IReadOnlyDictionary<string, string> Groups { get; internal init; } = ValueMap<string, string>.Empty;

    /// <summary>The level of any value that is not listed; without one, such a value is refused.</summary>
    public string? DefaultLevel { get; internal init; }

    /// <summary>Whether a risk may answer with any number, as well as with a level's label.</summary>
    public bool TakesNumbers => Edges.Count > 0 || Lowest is not null || Highest is not null;

    /// <summary>The bands of the edges, with their labels; null without edges.</summary>
    internal Bands? Bands => Edges.Count == 0 ? null : field ??= new([.. Edges]);

    /// <summary>Every label that can be priced, with its level: the members of groups, and then the levels' own.</summary>
    internal IReadOnlyList<(int Level, string Label)> Answers => field ??=
    [
        .. Groups.Join(Levels.Index(), member => member.Value, level => level.Item, (member, level) => (level.Index, member.Key)),
        .. Levels.Index().Where(level => !Groups.ContainsKey(level.Item)),
    ];

    private Expression Source => field ??= Lowest is null && Highest is null
        ? new ColumnValue(Name)
        : new Capped(new ColumnValue(Name), Lowest ?? double.NegativeInfinity, Highest ?? double.PositiveInfinity);

    private string[]? BandLabels => field ??= Bands?.Labels();

    private LevelMatcher Matcher => field ??= new(Answers);

    private ILookup<string, int> Alike => field ??= Answers.ToLookup(answer => Names.Key(answer.Label), answer => answer.Level);

    /// <summary>The factor that a formula's variable makes, given the levels that it has in the data.</summary>
    internal static TariffFactor Of(Variable variable, string name, IReadOnlyList<string> levels)
    {
        var merged = variable as MergedVariable;
        var (lowest, highest) = (variable.Source.Apply(double.MinValue), variable.Source.Apply(double.MaxValue));
        var known = levels.ToHashSet();
        return new(name, levels)
        {
            Lowest = lowest > double.MinValue ? lowest : null,
            Highest = highest < double.MaxValue ? highest : null,
            Edges = ((merged?.Inner ?? variable) as BandVariable)?.Bands.Edges ?? [],
            Groups = new ValueMap<string, string>(merged?.GroupOf.Where(member => known.Contains(member.Value)) ?? []),
        };
    }

    /// <summary>The level that a risk's value falls in; an unknown one is refused with the nearest.</summary>
    internal int LevelOf(string value)
    {
        if (Find(value) is not LevelMatcher.Unseen and var level)
            return level;
        var problem = Bands is null ? $"has no level '{value}'. {Names.Suggest(value, Answers.Select(answer => answer.Label))}"
            : Label(value) == value ? $"cannot be '{value}'. Give a level, or a number with a decimal point and no thousands marks."
            : $"has no points for {value}, since the band {Label(value)} had no business.";
        throw new RefusalException($"'{Name}' {problem} Its levels are: {Names.List(Levels, 12)}.") { Column = Name, Value = value };
    }

    /// <summary>The same, or <see cref="LevelMatcher.Unseen"/>.</summary>
    internal int Find(string value) => FindLabel(Label(value));

    /// <summary>The warning for a value that is not listed, and so takes the default level; null for any other.</summary>
    internal Warning? Unlisted(string value) => DefaultLevel is not null && FindListed(Label(value)) == LevelMatcher.Unseen
        ? new("collective", $"'{value}' is an unseen level of '{Name}', so it is priced as {DefaultLevel}. Check its spelling.")
        : null;

    /// <summary>The level of each row. One that is unknown takes the fallback, or is refused if there is none.</summary>
    internal Codes LevelsOf(Risks risks, int? fallback)
    {
        Variable variable = Bands is null ? new FactorVariable(Source) : new BandVariable(Source, Bands);
        if (TakesNumbers && risks.Data[Name] is var column && column.Numbers() is var numbers
            && !Array.TrueForAll(numbers, double.IsFinite))
        {
            var labels = numbers.Select((number, row) => double.IsFinite(number) ? Label(number) : column.Text(row));
            risks = new Risks(risks.Data.With(Column.OfText(Name, labels)), risks.Notes);
            variable = new FactorVariable(new ColumnValue(Name));
        }

        var factor = new FactorPredictor(variable, Name, Levels);
        return DefaultLevel is null
            ? risks.Levels(factor, FindListed, fallback)
            : risks.Levels(factor, FindListed, Factor.Find(Name, Levels, DefaultLevel), $"Such rows are priced as {DefaultLevel}.");
    }

    private string Label(string value) =>
        TakesNumbers && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? Label(number)
            : value;

    private string Label(double number) => BandLabels?[Bands!.Find(Source.Apply(number))] ?? Invariant($"{Source.Apply(number) + 0.0}");

    private int FindLabel(string label) =>
        FindListed(label) is var level && level == LevelMatcher.Unseen && DefaultLevel is not null
            ? Factor.Find(Name, Levels, DefaultLevel) : level;

    // This is the only place where values meet levels.
    private int FindListed(string label) =>
        Matcher.Find(label.Length == 0 ? Factor.Missing : label) is not LevelMatcher.Unseen and var level ? level
        : Alike[Names.Key(label)].Distinct().ToList() is [var only] ? only
        : LevelMatcher.Unseen;
}
