namespace RatingModels.Studies;

/// <summary>Works with the bands and groups into which a variable puts a column's values.</summary>
internal static class Groupings
{
    private const int LongestName = 40;

    /// <summary>The variable within any penalty.</summary>
    public static Variable Inner(this Variable variable) => (variable as PenalisedFactor)?.Inner ?? variable;

    public static bool IsOf(this Variable variable, string column) => Names.Match(variable.Column, column);

    /// <summary>The column with the caps of a source, and without its logarithm.</summary>
    public static Expression CapsOf(Expression source)
    {
        var (lowest, highest) = CurveTerm.Caps(source);
        var column = new ColumnValue(source.Column);
        return double.IsFinite(highest) ? new Capped(column, lowest, highest) : column;
    }

    public static List<LevelGroup> GroupsOf(Variable variable) =>
        [.. variable.Rule.Groups.GroupBy(level => level.Value, level => level.Key).Select(group => new LevelGroup(group.Key, [.. group]))];

    /// <summary>A factor with these groups in place of any that it has.</summary>
    public static Variable Merge(Variable factor, IEnumerable<LevelGroup> groups) => groups.ToList() is [_, ..] all
        ? new MergedVariable(factor.Unmerged!, [.. all.Select(group => (group.Name, group.Levels))])
        : factor.Unmerged!;

    /// <summary>A name that says what is in a group. Bands that adjoin are named as one band.</summary>
    public static string NameOf(IReadOnlyList<string> levels, Bands? bands)
    {
        var places = levels.Select(level => Array.IndexOf(bands?.Labels() ?? [], level)).Order().ToList();
        if (bands is not null && places[0] >= 0 && places[^1] - places[0] == places.Count - 1 && places.Count <= bands.Edges.Count)
            return new Bands([.. bands.Edges.Where((_, edge) => edge < places[0] || edge >= places[^1])]).Labels()[places[0]];
        return string.Join('+', levels) is { Length: <= LongestName } all ? all : Invariant($"{levels[0]} and {levels.Count - 1} more");
    }

    /// <summary>Other bands of a variable's column. A band that has only moved, or was cut in two, stays in its group.</summary>
    public static Variable Band(Variable variable, double[] edges)
    {
        var rule = variable.Inner().Rule;
        var bands = new Bands(edges);
        var banded = new BandVariable(rule.Bands is null ? CapsOf(rule.Source) : rule.Source, bands, variable.Rule.TakesBlanks);
        if (rule.Bands is not { } former)
            return banded;
        var labels = former.Labels();
        int Lowest(int band) => band == 0 ? 0 : former.Find(edges[band - 1]);
        int Highest(int band) => former.Edges.Count(edge => band == edges.Length || edge < edges[band]);
        IEnumerable<string> Origins(int band) => band > edges.Length ? [Factor.Missing]
            : edges.Length == former.Edges.Count ? [labels[band]]
            : labels[Lowest(band)..(Highest(band) + 1)];
        return Merge(banded,
            from old in GroupsOf(variable)
            let levels = banded.Rule.BandLabels()!.Where((_, band) => Origins(band).All(old.Levels.Contains)).ToList()
            let isNamed = old.Name != NameOf(old.Levels, former)
            where levels.Count > (isNamed ? 0 : 1)
            select new LevelGroup(isNamed ? old.Name : NameOf(levels, bands), levels));
    }

    /// <summary>The fewest levels that tell apart all that any of some factors does; null if no one term can.</summary>
    public static Variable? Finest(IReadOnlyList<Variable> factors)
    {
        if (factors.DistinctBy(Spelling).ToList() is { Count: <= 1 } alike)
            return alike.FirstOrDefault();
        if (factors.Any(factor => factor.Source.HasLogarithm))
            return null;
        var labelled = factors.Where(factor => factor.Rule.Bands is null).ToList();
        var caps = factors.Select(factor => CurveTerm.Caps(factor.Source)).ToList();
        Expression source = new ColumnValue(factors[0].Column);
        if (caps.TrueForAll(cap => double.IsFinite(cap.Highest)))
            source = new Capped(source, caps.Min(cap => cap.Lowest), caps.Max(cap => cap.Highest));
        if (labelled.Count > 0)
        {
            var order = labelled.Select(factor => factor.Rule.Order).FirstOrDefault(levels => levels is not null);
            var levels = labelled.Count < factors.Count ? [] : factors[0].Rule.Groups.Keys;
            return Regroup(new FactorVariable(source, order), levels, factors, (_, level) => level);
        }

        double[] edges = [.. factors.SelectMany(factor => factor.Rule.Bands!.Edges).Distinct().Order()];
        var banded = new BandVariable(source, new(edges), factors.Any(factor => factor.Rule.TakesBlanks));
        var labels = banded.Rule.BandLabels()!;
        string Within(LevelRule rule, string label) => Array.IndexOf(labels, label) is var band && band > edges.Length ? label
            : rule.Bands!.Labels()[band == 0 ? 0 : rule.Bands.Find(edges[band - 1])];
        return Regroup(banded, labels, factors, Within);
    }

    /// <summary>Whether two factors have the same levels, whatever they call their groups.</summary>
    public static bool AreAlike(Variable? first, Variable second) => first is not null && Spelling(first) == Spelling(second);

    /// <summary>Whether a level of one variable is a level of another, and holds the same risks.</summary>
    public static bool Keeps(Variable before, Variable after, string level) =>
        Meaning(after, level) is { } meaning && meaning == Meaning(before, level) && !after.IsCurve
        && (before as CredibleVariable)?.Groups == (after as CredibleVariable)?.Groups;

    private static string? Meaning(Variable variable, string level)
    {
        var rule = variable.Rule;
        var members = rule.Groups.Where(member => Names.Match(member.Value, level)).Select(member => member.Key).ToList();
        if (members.Count > 0)
            return string.Join('\n', members.Order(StringComparer.Ordinal));
        if (rule.Groups.Keys.Any(member => Names.Match(member, level)))
            return null;
        return rule.BandLabels() is { } labels
            ? Array.Find(labels, label => Names.Match(label, level))
            : $"{level} within {CurveTerm.Caps(rule.Source)}";
    }

    private static string Spelling(Variable factor) => string.Join('\n', GroupsOf(factor)
        .Select(group => string.Join('\t', group.Levels.Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal)
        .Prepend(Names.Key((factor.IsPlain ? new FactorVariable(factor.Source) : factor.Unmerged ?? factor).Text)));

    // Levels stay together only if every factor has them together.
    private static Variable Regroup(
        Variable fine, IEnumerable<string> levels, IReadOnlyList<Variable> factors, Func<LevelRule, string, string> within)
    {
        string Label(Variable factor, string level) =>
            within(factor.Rule, level) is var own ? factor.Rule.Groups.GetValueOrDefault(own, own) : own;
        var named = factors.SelectMany(GroupsOf).ToList();
        var groups = levels.GroupBy(level => string.Join('\n', factors.Select(factor => Label(factor, level))))
            .Select(group => group.ToList()).Where(group => group.Count > 1).ToList();
        string? Given(List<string> group) => named.Find(other => other.Levels.ToHashSet().SetEquals(group))?.Name;
        return Merge(fine, groups.Select(group => new LevelGroup(
            Given(group) is { } name && groups.Count(other => Given(other) == name) == 1 ? name : NameOf(group, fine.Rule.Bands), group)));
    }
}

/// <summary>Levels that share a relativity.</summary>
internal sealed record LevelGroup(string Name, IReadOnlyList<string> Levels);
