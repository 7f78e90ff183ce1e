namespace RatingModels;

/// <summary>The order of levels that <c>factor(x, levels = […])</c> states, and what is said where one is needed and lacking.</summary>
internal static class StatedOrder
{
    private const int MostShown = 30;

    /// <summary>The levels that a variable lists, before any merging; null if it lists none.</summary>
    public static IReadOnlyList<string>? Of(Variable variable) => (Inner(variable) as FactorVariable)?.Levels;

    /// <summary>The variable without its list, to read rows that may have other levels.</summary>
    public static Variable Without(Variable variable) => variable is FactorVariable ? new FactorVariable(variable.Source) : variable;

    /// <summary>A column's factor in the order listed, with blanks last. Any other level is refused.</summary>
    public static Factor Arrange(Factor factor, IReadOnlyList<string> listed, Dataset data, string column)
    {
        var position = listed.Append(Factor.Missing).Index().ToDictionary(level => level.Item, level => level.Index);
        if (factor.Levels.All(position.ContainsKey))
            return Factor.Sorted(factor.Name, factor.Levels, factor.Codes, Comparer<string>.Create((x, y) => position[x] - position[y]));
        string Level(int row) => factor.Levels[factor.Codes[row]];
        var first = Enumerable.Range(0, data.RowCount).First(row => !position.ContainsKey(Level(row)));
        var problem = $"is not among the levels that factor() lists: {Names.List(listed, 12)}. {Names.Suggest(Level(first), listed)}";
        throw data.Refusal(first, column, $"{problem.TrimEnd()} Correct it, or add it to the list.");
    }

    /// <summary>Warns of the levels that a variable lists and no row has. Those in a group of merge() are warned of there.</summary>
    public static IEnumerable<Warning> Absent(Variable variable, IReadOnlyList<string> levels) =>
        Of(variable)?.Except(levels).Except(GroupOf(variable).Keys).ToList() is [_, ..] absent
            ? [new("unknown-level", $"factor() lists {Names.List(absent.Select(level => $"'{level}'"))} for '{variable.Column}', "
                + "which no row in use has, so such a risk cannot be priced. Check the spelling.")]
            : [];

    /// <summary>For a factor that must rise or fall, warns if only the alphabet puts its levels in order.</summary>
    public static IEnumerable<Warning> Lacking(Variable variable, string name, IReadOnlyList<string> levels)
    {
        var groupOf = GroupOf(variable);
        var own = levels.Except(groupOf.Values).Union(groupOf.Keys).Except([Factor.Missing]).Order(LevelOrder.Instance).ToList();
        if (Inner(variable) is BandVariable || Of(variable) is not null || own.TrueForAll(LevelOrder.OpensWithNumber) || AreNumbered(own))
            return [];
        var taken = Names.List(levels.Except([Factor.Missing]), MostShown);
        var term = new FactorVariable(variable.Source, own.Count > MostShown ? [.. own.Take(3), "..."] : own);
        return
        [
            new("alphabetical-order", $"'{name}' is made to rise or fall with its levels in alphabetical order: {taken}. To state the "
                + $"order, put the levels right in this term, and write it for the column{(groupOf.Count > 0 ? " within merge()" : "")}:\n"
                + term.Text),
        ];
    }

    private static Variable Inner(Variable variable) => (variable as MergedVariable)?.Inner ?? variable;

    private static IReadOnlyDictionary<string, string> GroupOf(Variable variable) =>
        (variable as MergedVariable)?.GroupOf ?? new Dictionary<string, string>();

    // As "Group 1" to "Group 20" are.
    private static bool AreNumbered(List<string> levels) =>
        levels.DistinctBy(level => string.Concat(level.TakeWhile(letter => !char.IsAsciiDigit(letter)))).Count() == 1;
}
