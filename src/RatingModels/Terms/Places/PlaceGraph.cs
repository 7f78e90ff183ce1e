namespace RatingModels;

/// <summary>
/// Which places are neighbours. Where they fall into pieces that no pair joins, each piece as a whole counts as one neighbour of a
/// further level, so that an island's relativity is drawn to the others' and is finite without claims.
/// </summary>
internal sealed class PlaceGraph
{
    /// <summary>That further level, which has no rows.</summary>
    public const string Hub = "(all places)";

    public PlaceGraph(IReadOnlyList<string> levels, IReadOnlyList<(int First, int Second)> pairs)
    {
        var pieces = Pieces(levels, pairs);
        Islands = [.. pieces.Skip(1).SelectMany(piece => piece).Select(level => levels[level])];
        Levels = Islands.Count == 0 ? levels : [.. levels, Hub];
        var spokes =
            from piece in pieces
            where Islands.Count > 0
            let weight = 1 / Math.Sqrt(piece.Count)
            from level in piece
            select new Contrast([(level, weight), (levels.Count, -weight)]);
        Contrasts = [.. pairs.Select(pair => new Contrast([(pair.First, 1), (pair.Second, -1)])), .. spokes];
    }

    public IReadOnlyList<string> Levels { get; }

    /// <summary>The places that are not in the largest piece.</summary>
    public IReadOnlyList<string> Islands { get; }

    public IReadOnlyList<Contrast> Contrasts { get; }

    /// <summary>The places of a factor and of some pairs together. Those that only the pairs name are levels with no rows.</summary>
    public static PlaceGraph Of(Factor places, Neighbours neighbours)
    {
        var known = new LevelMatcher(places.Levels.Index());
        var spellings = new Dictionary<string, string>();
        string Level(string place) => known.Find(place) is not LevelMatcher.Unseen and var level ? places.Levels[level]
            : spellings.TryAdd(LevelMatcher.Key(place), place) ? place
            : spellings[LevelMatcher.Key(place)];
        var named = neighbours.Pairs.Select(pair => (First: Level(pair.First), Second: Level(pair.Second))).ToList();
        var listed = named.SelectMany(pair => new[] { pair.First, pair.Second }).ToHashSet();
        if (!listed.Overlaps(places.Levels))
        {
            throw new RefusalException($"No place of '{places.Name}' ({Names.List(places.Levels, 3)}) is in {neighbours.Source}"
                + $"{(listed.Count == 0 ? "" : $" ({Names.List(listed, 3)})")}. Spell the places there as the data does.")
            { Column = places.Name };
        }
        string[] levels = [.. places.Levels.Union(listed).Order(LevelOrder.Instance)];
        var position = levels.Positions();
        var pairs =
            from pair in named
            let first = position[pair.First]
            let second = position[pair.Second]
            where first != second
            select (Math.Min(first, second), Math.Max(first, second));
        return new(levels, [.. pairs.Distinct().Order()]);
    }

    public IEnumerable<Warning> Warnings(string name) => Islands.Count == 0 ? [] :
    [
        new("islands",
            Invariant($"No pair joins {Islands.Count:N0} of the places of '{name}' to the rest ({Names.List(Islands)}), so they ")
            + $"are drawn towards {Hub}. Check their spelling, or give each island a neighbour on the mainland."),
    ];

    // The sets of places that pairs join, the largest first. The missing level stands apart.
    private static List<List<int>> Pieces(IReadOnlyList<string> levels, IReadOnlyList<(int First, int Second)> pairs)
    {
        int[] leaders = [.. Enumerable.Range(0, levels.Count)];
        int Leader(int level)
        {
            while (leaders[level] != level)
            {
                leaders[level] = leaders[leaders[level]];
                level = leaders[level];
            }
            return level;
        }
        foreach (var (first, second) in pairs)
            leaders[Leader(first)] = Leader(second);
        return
        [
            .. Enumerable.Range(0, levels.Count).Where(level => levels[level] != Factor.Missing).GroupBy(Leader)
                .Select(piece => piece.ToList()).OrderByDescending(piece => piece.Count),
        ];
    }
}
