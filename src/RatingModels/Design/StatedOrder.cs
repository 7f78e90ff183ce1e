namespace RatingModels;

/// <summary>What is said of the order that <c>factor(x, levels = […])</c> states, and where one is needed and lacking.</summary>
internal static class StatedOrder
{
    private const int MostShown = 30;

    /// <summary>Warns of the levels that a variable lists and no row has. Those in a group of merge() are warned of there.</summary>
    public static IEnumerable<Warning> Absent(Variable variable, IReadOnlyList<string> levels) =>
        variable.Rule.Order?.Except(levels).Except(variable.Rule.Groups.Keys).ToList() is [_, ..] absent
            ? [new("unknown-level", $"factor() lists {Names.List(absent.Select(level => $"'{level}'"))} for '{variable.Column}', "
                + "which no row in use has, so such a risk cannot be priced. Check the spelling.")]
            : [];

    /// <summary>Whether a factor's levels surely run in an order: they are bands or numbers, or it states one.</summary>
    public static bool Exists(Variable variable, IReadOnlyList<string> levels) =>
        variable.Rule.HasOrder || levels.Except([Factor.Missing]).All(LevelOrder.OpensWithNumber);

    /// <summary>For a factor whose order matters, warns if only the alphabet puts its levels in one.</summary>
    public static IEnumerable<Warning> Lacking(
        Variable variable, string name, IReadOnlyList<string> levels, string use = "made to rise or fall")
    {
        var groupOf = variable.Rule.Groups;
        var own = levels.Except(groupOf.Values).Union(groupOf.Keys).Except([Factor.Missing, PenalisedFactor.Centre])
            .Order(LevelOrder.Instance).ToList();
        if (variable.Rule.HasOrder || own.TrueForAll(LevelOrder.OpensWithNumber) || AreNumbered(own))
            return [];
        var taken = Names.List(levels.Except([Factor.Missing]), MostShown);
        var term = new FactorVariable(variable.Source, own.Count > MostShown ? [.. own.Take(3), "..."] : own);
        return
        [
            new("alphabetical-order", $"'{name}' is {use} with its levels in alphabetical order: {taken}. To state the "
                + $"order, put the levels right in this term, and write it for the column{(groupOf.Count > 0 ? " within merge()" : "")}:\n"
                + term.Text),
        ];
    }

    /// <summary>The same for a factor that is smoothed by differences.</summary>
    public static IEnumerable<Warning> LackingToSmooth(FactorPredictor factor) =>
        factor.Variable is SmoothVariable { Order: not 0 } && factor.Levels.Count(level => level != Factor.Missing) > 2
            ? Lacking(factor.Variable, factor.Name, factor.Levels, "smoothed").Select(warning =>
                warning with { Message = $"{warning.Message}\nIf they have no order, give smooth() order = 0." })
            : [];

    /// <summary>Whether labels differ only from their first digit on, as "Group 1" to "Group 20" do.</summary>
    public static bool AreNumbered(IEnumerable<string> levels) =>
        levels.DistinctBy(level => string.Concat(level.TakeWhile(letter => !char.IsAsciiDigit(letter)))).Count() == 1;
}
