namespace RatingModels;

/// <summary>
/// A manual's factor as points can hold it, with the same labels, groups and caps, and only the levels that every table prices.
/// </summary>
internal sealed class PointsFactor
{
    public PointsFactor(RateManual manual, TariffFactor own)
    {
        Own = own;
        var axes =
            manual.Perils.SelectMany(peril => peril.Tables).SelectMany(table => table.Axes).Where(axis => axis.Factor == own).ToList();
        var priced = own.Levels.Where((_, level) => axes.TrueForAll(axis => axis.EntryOf(level) != Axis.Gap)).ToHashSet();
        Factor = own.Bands is { } bands ? Banded(bands, priced) : new(own.Name, [.. own.Levels.Where(priced.Contains)])
        {
            Lowest = own.Lowest,
            Highest = own.Highest,
            Groups = new ValueMap<string, string>(own.Groups.Where(member => priced.Contains(member.Value))),
            DefaultLevel = priced.Contains(own.DefaultLevel!) ? own.DefaultLevel : null,
        };
        if (Factor.Levels.Count == 0)
        {
            throw new RefusalException($"No level of '{own.Name}' is in all of the manual's tables of it. Complete them.")
            { Column = own.Name };
        }

        var positions = own.Levels.Positions();
        OwnLevels = [.. Factor.Levels.Select(level => positions[level])];
    }

    public TariffFactor Own { get; }

    public TariffFactor Factor { get; }

    /// <summary>The manual's level for each of the factor's.</summary>
    public IReadOnlyList<int> OwnLevels { get; }

    /// <summary>The ranges between whole numbers that the manual leaves out, and that the points price with the band below.</summary>
    public List<Interval> Closed { get; } = [];

    private TariffFactor Banded(Bands bands, HashSet<string> priced)
    {
        var labels = bands.Labels();
        var levels = Array.ConvertAll(labels, label =>
            Own.Levels.ElementAtOrDefault(Own.Find(label)) is { } level && priced.Contains(level) ? level : null);
        var words =
            Own.Groups.Keys.Concat(Own.Levels.Except(Own.Groups.Values)).Except([.. labels, Own.DefaultLevel]).OfType<string>().ToList();
        if (words.Find(word => word != RatingModels.Factor.Missing) is { } stray)
        {
            throw new RefusalException($"Points cannot have the level '{stray}' beside the bands of '{Own.Name}'. "
                + $"Take it out of the manual, or make it {RatingModels.Factor.Missing}.")
            { Column = Own.Name, Value = stray };
        }

        // 25-34 before 35-44 becomes 25 to <35, as points would write it.
        var edges = new List<double>();
        List<string?> levelOfBand = [levels[0]];
        for (var edge = 0; edge < bands.Edges.Count; edge++)
        {
            var above = edge + 1 < bands.Edges.Count
                ? new Interval(bands.Written[edge], !bands.Closes(edge), bands.Written[edge + 1], bands.Closes(edge + 1))
                : null;
            if (new Piece("", above).IsSliver && levels[edge + 1] is null && levels[edge] is not null)
            {
                Closed.Add(above!);
                continue;
            }

            edges.Add(bands.Edges[edge]);
            levelOfBand.Add(levels[edge + 1]);
        }

        var answers = new Bands([.. edges]).Labels().Zip(levelOfBand, (label, level) => (Label: label, Level: level))
            .Concat(words.Select(word => (Label: word, Level: (string?)Own.Levels[Own.Find(word)])))
            .Where(answer => answer.Level is not null && priced.Contains(answer.Level)).ToList();
        return new(Own.Name, [.. answers.Select(answer => answer.Level!).Distinct()])
        {
            Lowest = Own.Lowest,
            Highest = Own.Highest,
            Edges = edges,
            Groups = new ValueMap<string, string>(
                answers.Where(answer => answer.Label != answer.Level).Select(answer => KeyValuePair.Create(answer.Label, answer.Level!))),
        };
    }
}
