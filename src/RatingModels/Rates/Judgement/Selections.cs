namespace RatingModels;

/// <summary>Finds the table, entry and peril of each relativity that the user selects.</summary>
internal sealed class Selections
{
    private readonly List<(CellTable Table, int Entry, string? Peril, SelectedRelativity Choice)> found = [];

    public Selections(IReadOnlyList<SelectedRelativity> selected, IReadOnlyList<CellTable> tables, IReadOnlyList<string> perils)
    {
        foreach (var choice in selected)
        {
            try
            {
                Add(choice, tables, perils);
            }
            catch (RefusalException refusal)
            {
                throw choice.Origin.Refusal(refusal.Message);
            }
        }

        var used = found.Select(each => each.Table).Distinct().SelectMany(table => perils.SelectMany(peril => Of(table, peril).Values))
            .ToHashSet<SelectedRelativity>(ReferenceEqualityComparer.Instance);
        foreach (var (table, _, _, choice) in found.Where(each => !used.Contains(each.Choice)))
        {
            throw choice.Origin.Refusal(
                $"Every peril has its own selection for {table.Name} {choice.Level}, so this one would do nothing. Leave it out.");
        }
    }

    /// <summary>The entry that a user's label names. A curve's point may be a bare number, and a band as a manual has it.</summary>
    public static int Find(string name, IReadOnlyList<string> labels, string label, bool isCurve)
    {
        var number = label.StartsWith("at ", StringComparison.OrdinalIgnoreCase) ? label[3..] : label;
        var spelt = isCurve && Numeral.Read(number) is { } point ? Invariant($"at {point}") : SameBand(labels, label) ?? label;
        return Factor.Find(name, labels, spelt);
    }

    /// <summary>A peril's selections in a table, by entry. One that names the peril comes before one for all.</summary>
    public Dictionary<int, SelectedRelativity> Of(CellTable table, string peril) => found
        .Where(each => each.Table == table && (each.Peril ?? peril) == peril).OrderBy(each => each.Peril is null)
        .DistinctBy(each => each.Entry).ToDictionary(each => each.Entry, each => each.Choice);

    /// <summary>The selections in a table, for any peril.</summary>
    public List<(int Entry, SelectedRelativity Choice)> In(CellTable table) =>
        [.. found.Where(each => each.Table == table).Select(each => (each.Entry, each.Choice))];

    // 60+ is >=60, and 25-59 is 25 to <60, since those hold the same whole numbers.
    private static string? SameBand(IReadOnlyList<string> labels, string label)
    {
        static (double From, double Until) Span(Interval band) => (
            !band.HoldsLow && double.IsInteger(band.Low) ? band.Low + 1 : band.Low,
            band.HoldsHigh && double.IsInteger(band.High) ? band.High + 1 : band.High);
        if (labels.Contains(label) || BandText.Read(label) is not { } typed)
            return null;
        var same = labels.Where(level => BandText.Read(level) is { } band && band.IsPoint == typed.IsPoint && Span(band) == Span(typed));
        return same.ToList() is [var only] ? only : null;
    }

    private void Add(SelectedRelativity choice, IReadOnlyList<CellTable> tables, IReadOnlyList<string> perils)
    {
        Require.Positive(choice.Relativity, $"The relativity of {choice.Factor} {choice.Level}");
        if (tables.FirstOrDefault(table => table.Factors.Count > 1 && table.SideOf(choice.Factor) >= 0) is { } twoWay)
        {
            throw new RefusalException($"'{choice.Factor}' has no relativities of its own, as it is in the table {twoWay.Name}. "
                + $"Select entries of '{twoWay.Name}', such as '{twoWay.Labels[^1]}', or give the factors a table each.");
        }

        var table = Names.Choose(choice.Factor, "rating factor", tables, each => each.Name);
        var entry = Find(table.Name, table.Labels, choice.Level, table.Points is not null);
        var peril = choice.Peril is null ? null : Names.Choose(choice.Peril, "peril", perils, name => name);
        if (table.Size == 1)
            throw new RefusalException($"'{table.Name}' has one level, so the base rate would undo its selection. Leave it out.");
        if (found.Exists(other => other.Table == table && other.Entry == entry && other.Peril == peril))
            throw new RefusalException($"{table.Name} {table.Labels[entry]} is selected twice. Give it one relativity.");
        found.Add((table, entry, peril, choice));
    }
}
