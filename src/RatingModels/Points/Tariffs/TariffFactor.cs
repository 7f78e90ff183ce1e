namespace RatingModels;

/// <summary>A question that a tariff asks of a risk, and the answers that it can price.</summary>
public sealed class TariffFactor
{
    internal TariffFactor(string name, IReadOnlyList<string> levels) => (Name, Levels) = (name, levels);

    /// <summary>The rating factor's name.</summary>
    public string Name { get; }

    /// <summary>Its levels, in order.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>The level that a risk's value falls in. This is the only place where values meet levels.</summary>
    internal int LevelOf(string value) =>
        Factor.Find(Name, Levels, value.Length == 0 && Levels.Contains(Factor.Missing) ? Factor.Missing : value);
}
