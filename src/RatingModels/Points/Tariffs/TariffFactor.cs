namespace RatingModels;

/// <summary>A question that a tariff asks of a risk, and the answers that it can price.</summary>
public sealed class TariffFactor
{
    internal TariffFactor(string name, IReadOnlyList<string> levels) => (Name, Levels) = (name, levels);

    /// <summary>The rating factor's name.</summary>
    public string Name { get; }

    /// <summary>Its levels, in order.</summary>
    public IReadOnlyList<string> Levels { get; }

    private LevelMatcher Matcher => field ??= new(Levels.Index());

    private ILookup<string, int> Alike => field ??= Levels.Index().ToLookup(level => Names.Key(level.Item), level => level.Index);

    /// <summary>The level that a risk's value falls in; an unknown one is refused with the nearest.</summary>
    internal int LevelOf(string value) => Find(value) is not LevelMatcher.Unseen and var level ? level : Factor.Find(Name, Levels, value);

    /// <summary>The same, or <see cref="LevelMatcher.Unseen"/>. This is the only place where values meet levels.</summary>
    internal int Find(string value) =>
        Matcher.Find(value.Length == 0 ? Factor.Missing : value) is not LevelMatcher.Unseen and var level ? level
        : Alike[Names.Key(value)].ToList() is [var only] ? only
        : LevelMatcher.Unseen;
}
