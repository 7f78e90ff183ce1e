namespace RatingModels;

/// <summary>Where a line of a manual was written.</summary>
/// <param name="File">The file.</param>
/// <param name="Line">The line, or the row of a sheet.</param>
/// <param name="Sheet">The sheet, in a workbook.</param>
internal sealed record ManualPlace(string File, long Line, string? Sheet = null)
{
    /// <summary>The place within its file.</summary>
    public string Within => Sheet is null ? Invariant($"line {Line}") : Invariant($"sheet '{Sheet}', line {Line}");
}

/// <summary>One line of a manual's long table. A blank peril is every peril, and a blank value is NaN.</summary>
internal sealed record ManualRow(string Peril, string Factor, string Level, double Value)
{
    /// <summary>Words that stand in place of a factor.</summary>
    public const string Base = "(base)", Fee = "(fee)", Minimum = "(minimum)", Rounding = "(rounding)", Version = "(version)",
        EffectiveFrom = "(effective from)", EffectiveTo = "(effective to)";

    /// <summary>Words that stand in place of a level.</summary>
    public const string AllOther = "(all other)", Lowest = "(lowest)", Highest = "(highest)", Labels = "(labels)";

    /// <summary>Stands in place of a second factor, whose level then names a group that the first level is in.</summary>
    public const string Group = "(group)";

    public static IReadOnlyList<string> Settings { get; } = [Base, Fee, Minimum, Rounding, Version, EffectiveFrom, EffectiveTo];

    public string SecondFactor { get; init; } = "";

    public string SecondLevel { get; init; } = "";

    public ManualPlace? Place { get; init; }

    public bool IsSetting => Settings.Any(setting => Names.Match(setting, Factor));

    public bool IsMember => Names.Match(SecondFactor, Group);

    /// <summary>Whether it says how a factor's answers are read, and gives no rate.</summary>
    public bool IsDefinition => IsMember || Names.Match(Level, Lowest) || Names.Match(Level, Highest) || Names.Match(Level, Labels);

    /// <summary>" (line 3)", to follow a value that another line's refusal quotes.</summary>
    public string Cited => Place is null ? "" : $" ({Place.Within})";

    /// <summary>The lines that carry a factor's caps, groups and default level into a manual whose tables list its levels.</summary>
    public static IEnumerable<ManualRow> Defining(TariffFactor factor)
    {
        ManualRow Member(string value, string group) =>
            new("", factor.Name, value, double.NaN) { SecondFactor = Group, SecondLevel = group };
        if (factor.Edges.Count == 0 && MayBeMisread(factor))
            yield return new("", factor.Name, Labels, double.NaN);
        if (factor.Lowest is { } lowest)
            yield return new("", factor.Name, Lowest, lowest);
        if (factor.Highest is { } highest)
            yield return new("", factor.Name, Highest, highest);
        foreach (var (value, group) in factor.Groups)
            yield return Member(value, group);
        if (factor.DefaultLevel is { } level && level != AllOther && !factor.Groups.ContainsKey(AllOther))
            yield return Member(AllOther, level);
    }

    public RefusalException Refusal(string problem, string? value = null) =>
        new(Place is null ? $"In the manual, {problem}" : $"{Place.File}, {Place.Within}: {problem}")
        {
            File = Place?.File,
            Line = Place?.Line,
            Column = Factor,
            Value = value ?? Level,
        };

    // The data's own labels may look like bands, and overlap, or differ only in case.
    private static bool MayBeMisread(TariffFactor factor)
    {
        var labels = factor.Levels.Union(factor.Groups.Keys).ToList();
        return labels.Exists(label => BandText.Read(label) is { IsPoint: false } || BandText.IsAmount(label))
            || labels.DistinctBy(LevelMatcher.Key).Count() < labels.Count;
    }
}
