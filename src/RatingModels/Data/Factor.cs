namespace RatingModels;

/// <summary>A rating factor: its levels in order, and the level of each row.</summary>
internal sealed class Factor(string name, IReadOnlyList<string> levels, Codes codes)
{
    /// <summary>The level of a row whose value is blank.</summary>
    public const string Missing = "(missing)";

    public string Name => name;

    public IReadOnlyList<string> Levels => levels;

    public Codes Codes => codes;

    /// <summary>The factor of coded labels: equal ones joined, absent ones dropped, the rest sorted as a person would.</summary>
    public static Factor Sorted(string name, IReadOnlyList<string> labels, Codes codes, IComparer<string>? order = null)
    {
        var present = codes.Present();
        var named = labels.Select(label => label.Length == 0 ? Missing : label).ToArray();
        var levels = named.Where((_, code) => present[code]).Distinct().Order(order ?? LevelOrder.Instance).ToArray();
        if (levels.SequenceEqual(named) && codes.Range == levels.Length)
            return new Factor(name, levels, codes);
        var position = levels.Positions();
        return new Factor(name, levels, codes.Map([.. named.Select(label => position.GetValueOrDefault(label))], levels.Length));
    }

    /// <summary>The factor on the given rows, with all of its levels.</summary>
    public Factor Select(int[] rows) => new(name, levels, codes.Select(rows));

    /// <summary>A factor with a row for each value of a column, laid over that column's rows. Levels that no row has are dropped.</summary>
    public Factor Spread(Codes values)
    {
        var position = levels.Positions();
        var labels = Enumerable.Range(0, codes.Length).Select(value => levels[codes[value]]).ToList();
        return Sorted(name, labels, values, Comparer<string>.Create((x, y) => position[x] - position[y]));
    }

    /// <summary>The position of a level that a user named; an unknown one is refused with the nearest.</summary>
    public static int Find(string factor, IReadOnlyList<string> levels, string level)
    {
        foreach (var (index, _) in levels.Index().Where(candidate => candidate.Item == level))
            return index;
        var alike = levels.Index().Where(candidate => Names.Match(candidate.Item, level)).ToList();
        if (alike.Count == 1)
            return alike[0].Index;
        var hint = $"{Names.Suggest(level, levels)} Its levels are: {Names.List(levels, 12)}.";
        throw new RefusalException($"'{factor}' has no level '{level}'. {hint}")
        {
            Column = factor,
            Value = level,
        };
    }
}
