namespace RatingModels;

/// <summary>
/// One column that a manual asks about. Its tables may band or group it differently, so its factor has a level for each set of values
/// that every table treats alike.
/// </summary>
internal sealed class ManualColumn(string name)
{
    private readonly List<ManualRow> definitions = [];
    private readonly List<TableSide> sides = [];

    // For each level, the position of the label that serves it in each table.
    private readonly OrderedDictionary<string, int[]> levels = [];
    private readonly OrderedDictionary<string, string> groups = [];

    /// <summary>The factor, once every table has added its side.</summary>
    public TariffFactor Factor => field ??= MakeFactor();

    private bool IsLiteral { get; set; }

    public void Define(ManualRow row)
    {
        definitions.Add(row);
        IsLiteral |= Names.Match(row.Level, ManualRow.Labels);
    }

    public TableSide AddSide(IReadOnlyList<ManualRow> lines)
    {
        var members = definitions.FindAll(row => row.IsMember && (row.Peril.Length == 0 || Names.Match(row.Peril, lines[0].Peril)));
        sides.Add(new(lines, members, IsLiteral));
        return sides[^1];
    }

    public Axis AxisOf(TableSide side) => new(Factor, side.Labels, [.. levels.Values.Select(entries => entries[sides.IndexOf(side)])]);

    private TariffFactor MakeFactor()
    {
        if (sides.Count == 0)
            throw definitions[0].Refusal($"no table uses '{name}', so this line would do nothing. Correct its name, or add a table.", name);
        var numbers = IsLiteral ? null : ColumnBands.Of(sides);
        foreach (var (label, entries, isMember) in numbers?.Pieces ?? [])
            Add(label, entries, isMember);
        AddLabels(numbers is not null);
        int[] others = [.. sides.Select(side => side.Other)];
        var other = others.All(entry => entry == Axis.Gap) ? null : LevelFor(others);
        if (other is not null)
            levels.TryAdd(other, others);
        LevelRule.RequireFewLevels(name, levels.Count);
        var (lowest, highest) = (Cap(ManualRow.Lowest), Cap(ManualRow.Highest));
        if (lowest?.Value > highest?.Value)
            throw highest.Refusal($"the highest of '{name}' is below its lowest{lowest.Cited}. Correct one of them.");
        return new(name, [.. levels.Keys])
        {
            Lowest = lowest?.Value,
            Highest = highest?.Value,
            Edges = numbers?.Bands.Edges ?? [],
            Bands = numbers?.Bands,
            Groups = new ValueMap<string, string>(groups),
            DefaultLevel = other,
            NeedsNumber = sides.Exists(side => side.Knots is not null),
            Gap = numbers is null ? null : numbers.Explain,
        };
    }

    private void AddLabels(bool hasBands)
    {
        var values =
            from side in sides.Index()
            from value in side.Item.Served
            where !hasBands || BandText.Read(value.Row.Level) is null
            group (side.Index, value.Row, value.Entry) by IsLiteral ? value.Row.Level : LevelMatcher.Key(value.Row.Level);
        foreach (var value in values)
        {
            int[] entries = [.. sides.Select(side => side.Other)];
            foreach (var (side, _, entry) in value)
                entries[side] = entry;
            Add(value.First().Row.Level, entries, value.Any(use => use.Row.IsMember));
        }
    }

    private void Add(string label, int[] entries, bool isMember)
    {
        var level = isMember ? LevelFor(entries) : Free(label, entries);
        levels.TryAdd(level, entries);
        if (level != label || isMember)
            groups[label] = level;
    }

    private string LevelFor(int[] entries)
    {
        var labels = sides.Zip(entries).Where(use => use.Second != Axis.Gap).Select(use => use.First.Labels[use.Second]);
        return Free(string.Join(" / ", labels.Distinct()), entries);
    }

    // A group of one table may bear the name of a value of another.
    private string Free(string level, int[] entries) =>
        levels.TryGetValue(level, out var known) && !known.SequenceEqual(entries) ? Free(level + "*", entries) : level;

    private ManualRow? Cap(string end) => definitions.FindAll(row => Names.Match(row.Level, end)) switch
    {
        [var first, var second, ..] => throw second.Refusal($"{end} of '{name}' is given twice{first.Cited}. Take one out."),
        [{ Peril.Length: > 0 } row] => throw row.Refusal($"{end} holds '{name}' in for every peril. Leave its peril blank.", row.Peril),
        var given => given.FirstOrDefault(),
    };
}
