namespace RatingModels;

/// <summary>
/// What the user works through, such as a verb or a study, which spells each <see cref="Setting"/> in its own way. Like a culture, it
/// follows the work onto other threads. So a message is spelt once, as it is made, and is plain text from then on.
/// </summary>
internal sealed class Host : IDisposable
{
    private static readonly AsyncLocal<Host?> Entered = new();

    private readonly Host? outer = Current;
    private readonly Func<Setting, string?> spell;

    private Host(Func<Setting, string?> spell) => this.spell = spell;

    /// <summary>Null for a caller of the library.</summary>
    public static Host? Current => Entered.Value;

    /// <summary>Makes a host current until it is disposed of.</summary>
    public static Host Enter(Func<Setting, string?> spell) => Entered.Value = new Host(spell);

    /// <summary>The current host, for work on which one of its settings has no bearing.</summary>
    public static Host Without(Setting lacking)
    {
        var host = Current;
        return Enter(setting => setting == lacking ? null : host is null ? setting.AsOption : host.Spell(setting));
    }

    /// <summary>The setting as the user gives it here; null if the user cannot.</summary>
    public string? Spell(Setting setting) => spell(setting);

    public void Dispose() => Entered.Value = outer;
}
