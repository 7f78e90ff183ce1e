namespace RatingModels;

/// <summary>The levels that one table lists for one column, and the values and bands of the column that each of them serves.</summary>
internal sealed class TableSide
{
    private readonly Func<string, string> keyOf;
    private readonly Dictionary<string, int> positions = [];
    private readonly List<string> labels = [];
    private readonly List<(ManualRow Row, int Entry)> served = [];

    /// <param name="lines">The table's lines, turned so that this column is their first factor.</param>
    /// <param name="members">The lines that put the column's values in groups, for this table's peril.</param>
    /// <param name="isLiteral">Whether levels are taken as they are written, and never as bands or as alike.</param>
    public TableSide(IReadOnlyList<ManualRow> lines, IReadOnlyList<ManualRow> members, bool isLiteral)
    {
        keyOf = isLiteral ? label => label : LevelMatcher.Key;
        Lines = lines;
        if (!isLiteral && lines.Any(row => BandText.IsAmount(row.Level)))
        {
            Knots = ReadKnots(lines);
            return;
        }

        var groups = members.ToLookup(member => keyOf(member.SecondLevel));
        var grouped = members.Select(member => keyOf(member.Level)).ToHashSet();
        foreach (var row in lines.Where(row => positions.TryAdd(keyOf(row.Level), labels.Count)))
        {
            var own = groups[keyOf(row.Level)].ToList();

            // A group's name is no value of the column, but a value stays one when all other values join it.
            var isValue = own.Count == 0 || (!grouped.Contains(keyOf(row.Level)) && own.TrueForAll(IsAllOther));
            served.AddRange(own.Concat(isValue ? [row] : []).Select(value => (value, labels.Count)));
            labels.Add(row.Level);
        }

        Other = served.Where(value => IsAllOther(value.Row)).Select(value => value.Entry).DefaultIfEmpty(Axis.Gap).First();
        RequireServedOnce(members);
    }

    public IReadOnlyList<ManualRow> Lines { get; }

    public ManualRow First => Lines[0];

    public IReadOnlyList<string> Labels => labels;

    /// <summary>Each value or band that it names, itself or through a group, with the position of the label that serves it.</summary>
    public IEnumerable<(ManualRow Row, int Entry)> Served => served.Where(value => !IsAllOther(value.Row));

    /// <summary>The position of the label that serves whatever is not named; <see cref="Axis.Gap"/> if none does.</summary>
    public int Other { get; } = Axis.Gap;

    /// <summary>The rising points of a curve, or the one unit of a rate; null for a table.</summary>
    public double[]? Knots { get; }

    public int PositionOf(string label) => positions[keyOf(label)];

    private static bool IsAllOther(ManualRow row) => Names.Match(row.Level, ManualRow.AllOther);

    private static double[] ReadKnots(IReadOnlyList<ManualRow> lines)
    {
        if (lines is [var only] && BandText.Unit(only.Level) is { } unit)
            return unit > 0 ? [unit] : throw only.Refusal($"'{only.Level}' is no unit. Give an amount above 0, as in 'per 1000'.");
        if (lines.FirstOrDefault(row => BandText.Knot(row.Level) is null) is { } odd)
        {
            throw odd.Refusal($"'{odd.Level}' cannot stand with the other levels of '{odd.Factor}'. "
                + "A curve has only levels such as 'at 10000', and a rate for each unit has just one, such as 'per 1000'.");
        }

        double[] knots = [.. lines.Select(row => BandText.Knot(row.Level)!.Value).Distinct().Order()];
        return knots.Length > 1 ? knots : throw lines[^1].Refusal($"the curve of '{lines[0].Factor}' has one point. Give it two or more.");
    }

    private void RequireServedOnce(IReadOnlyList<ManualRow> members)
    {
        var seen = new Dictionary<string, ManualRow>();
        foreach (var row in members.Concat(served.Select(value => value.Row).Where(row => !row.IsMember)))
        {
            if (!seen.TryAdd(keyOf(row.Level), row) && seen[keyOf(row.Level)] is var earlier)
            {
                throw row.Refusal($"'{row.Level}' of '{row.Factor}' is given twice: it is in the group '{earlier.SecondLevel}'"
                    + $"{earlier.Cited}. Take one out.");
            }
        }

        // A misspelt group would send its members to all other.
        if (Other != Axis.Gap && members.FirstOrDefault(member => !positions.ContainsKey(keyOf(member.SecondLevel))) is { } stray)
        {
            throw stray.Refusal($"the table of '{stray.Factor}'{First.Cited} has no level for the group '{stray.SecondLevel}'. "
                + $"{Names.Suggest(stray.SecondLevel, labels)} Correct its name, or add it to the table.", stray.SecondLevel);
        }
    }
}
