namespace RatingModels;

/// <summary>How a model's factor, or a tariff's, places a risk: the rule gives a label, which finds a level or the default.</summary>
internal sealed class Placement(string name, LevelRule rule, IReadOnlyList<string> levels)
{
    public string Name => name;

    public LevelRule Rule => rule;

    public IReadOnlyList<string> Levels => levels;

    /// <summary>Where any label that is not listed goes; null if it is refused.</summary>
    public Fallback? Default { get; init; }

    /// <summary>Whether it is a tariff's question, to which a risk may answer with a label where a number is asked for.</summary>
    public bool IsQuestion { get; init; }

    /// <summary>Why a band has no price, with the remedy, if it is not that it had no rows. The words follow the value.</summary>
    public Func<string, string>? Gap { get; init; }

    /// <summary>Every label that can be priced, with its level. A question offers the members of its groups first.</summary>
    public IReadOnlyList<(int Level, string Label)> Answers => field ??= IsQuestion ? [.. Members, .. Own] : [.. Own, .. Members];

    public LevelMatcher Matcher => field ??= new(Answers, rule.Groups.Values.Concat(levels.Where((_, level) => level == Default?.Level)));

    private IEnumerable<(int Level, string Label)> Own => levels.Index().Where(level => !rule.Groups.ContainsKey(level.Item));

    private IEnumerable<(int Level, string Label)> Members =>
        rule.Groups.Join(levels.Index(), member => member.Value, level => level.Item, (member, level) => (level.Index, member.Key));

    private string[]? BandLabels => field ??= rule.BandLabels();

    /// <summary>Why the label has no price, if it is a band that was left out on purpose or by a slip; otherwise null.</summary>
    public string? GapAt(string label) => BandLabels?.Contains(label) == true ? Gap?.Invoke(label) : null;

    public string Label(string value) => rule.TakesNumbers && Numeral.Read(value.Trim()) is { } number ? Label(number)
        : rule.TakesBlanks && Blanks.IsBlank(value.Trim()) ? Factor.Missing
        : value;

    public string Label(double number) =>
        BandLabels?[rule.Bands!.Find(rule.Source.Apply(number))] ?? Invariant($"{rule.Source.Apply(number) + 0.0}");

    /// <summary>Whether a label that finds no level may stand for one, so that no fallback is safe.</summary>
    public bool IsUnclear(string label)
    {
        // Where a number is asked for, other text with digits may be one in another spelling. No default is meant for a missing one.
        var isPlaced = !rule.TakesNumbers || (BandLabels?.Contains(label) ?? Numeral.Read(label.Trim()) is not null);
        return isPlaced ? Matcher.IsUnclear(label) : Default is not null || label.Any(char.IsAsciiDigit);
    }
}
