namespace RatingModels.Studies;

/// <summary>The settings that name a factor or one of its levels, in any of their spellings.</summary>
internal static class LevelSettings
{
    private const string Fix = "fix", Pin = "pin", Base = "base", Select = "select", Hold = "hold";

    private static readonly Dictionary<string, string> Words = new()
    {
        [Fix] = "the fixed relativity",
        [Pin] = "the pinned points",
        [Base] = "the base level",
        [Select] = "the selection",
        ["rising"] = "the rising order",
        ["falling"] = "the falling order",
        [Hold] = "the held value",
        ["as_indicated"] = "the 'as_indicated' setting",
        ["blend"] = "the blend",
        ["limit"] = "the limit",
    };

    /// <summary>Sets a level's figure under <c>fix</c> or <c>pin</c>, or removes it if it is null.</summary>
    public static void Set(ScenarioDraft draft, string[] path, string factor, string level, TextNode? figure)
    {
        if (draft[path] is null or MapNode)
        {
            draft[PathOf(draft, path, factor, level)] = figure;
            return;
        }

        var items = draft[path].Items().ToList();
        bool IsLevel(string label) => label == level || (Names.Match(label, level) && !HasNamesake(draft, factor, level));
        var at = items.FindIndex(item => Read(path[^1], item) is (var name, { } label) && Names.Match(name, factor) && IsLevel(label));
        if (at >= 0)
            items.RemoveAt(at);
        var spelt = factor.Contains('=') ? Formula.Quote(factor) : factor;
        if (figure is not null)
            items.Insert(at < 0 ? items.Count : at, Nodes.Text($"{spelt}={level}:{figure.Text}"));
        draft[path] = draft[path].WithItems(items);
    }

    /// <summary>The path of a level under a key, as the study spells it.</summary>
    public static string[] PathOf(ScenarioDraft draft, string[] path, string factor, string level)
    {
        path = [.. path, draft.KeyAt(path, factor)];
        var isExact = draft[[.. path, level]] is not null || HasNamesake(draft, factor, level);
        return [.. path, isExact ? level : draft.KeyAt(path, level)];
    }

    /// <summary>Removes the models' settings that name what has gone from their formulas, and notes each.</summary>
    public static void PruneModels(ScenarioDraft draft, ScenarioDraft former)
    {
        var forms = new TariffFollower(draft, former);
        var earlier = former.Read().Models();
        foreach (var (address, model) in draft.Read().Models())
        {
            var (before, after) = (earlier[address].Formula, model.Formula);
            static Variable? Named(Formula formula, string name) =>
                formula.Variables.FirstOrDefault(variable => !variable.IsPart && Names.Match(formula.NameOf(variable), name));
            bool Stays(string name, string? level) => Named(after, name) is { HasCollective: false } factor
                && (factor.IsPenalised || !forms.IsContinuous(factor))
                && (level is null || Groupings.Keeps(Named(before, name) ?? factor, factor, level));
            var path = draft.PathOf(address);
            var owner = $"the {ModelEdits.Name(address)}";
            foreach (var key in (string[])[Fix, Base, "rising", "falling"])
                Prune(draft, [.. path, key], owner, Stays);
            Prune(draft, [.. path, Hold], owner, (name, _) => after.Columns.Any(column => Names.Match(column, name))
                || !before.Columns.Any(column => Names.Match(column, name)));
            NoteBases(draft, [.. path, Fix], owner, name => Named(before, name), name => Named(after, name));
        }
    }

    /// <summary>The same for the tariff's settings.</summary>
    public static void PruneTariffs(ScenarioDraft draft, ScenarioDraft former)
    {
        foreach (var tariff in draft.Tariffs.ToList())
        {
            var (before, after) = (Factors(former, tariff), Factors(draft, tariff));
            bool Keeps(string column, string? level) => after.Find(factor => factor.IsOf(column)) is { } factor
                && (level is null || before.Find(old => old.IsOf(column)) is not { } old
                    || old.Equals(factor) || Groupings.Keeps(old, factor, BandNamed(old, level)));

            // An entry of a two-way table has a colon between its levels, which may have colons of their own.
            bool Stays(string name, string? level) => Keeps(name, level) || (name.Split(':') is [var first, var second] && (level is null
                ? Keeps(first, null) && Keeps(second, null)
                : level.Index()
                    .Any(sign => sign.Item == ':' && Keeps(first, level[..sign.Index]) && Keeps(second, level[(sign.Index + 1)..]))));
            foreach (var key in Words.Keys.Except([Fix, Hold]))
                Prune(draft, [tariff, key], ScenarioDraft.Name(tariff), Stays);
            NoteBases(draft, [tariff, Select], ScenarioDraft.Name(tariff),
                name => before.Find(factor => factor.IsOf(name)), name => after.Find(factor => factor.IsOf(name)));
        }
    }

    // Levels that differ only in case are told apart, if the data has both.
    private static bool HasNamesake(ScenarioDraft draft, string factor, string level) =>
        draft.Levels(factor)?.Count(other => Names.Match(other, level)) > 1;

    // A manual's settings may spell a band in another way, as 60+ for >=60.
    private static string BandNamed(Variable factor, string level)
    {
        var bands = factor.Rule.BandLabels() ?? [];
        var labels = bands.Select(band => factor.Rule.Groups.GetValueOrDefault(band, band)).Distinct().ToList();
        return Attempt.To(() => labels[Selections.Find(factor.Column, labels, level, isCurve: false)]).Value ?? level;
    }

    // A relativity that is given is against the base, which may be another level now unless it is named.
    private static void NoteBases(
        ScenarioDraft draft, string[] path, string owner, Func<string, Variable?> before, Func<string, Variable?> after)
    {
        IEnumerable<string> FactorsUnder(string key) => draft[[.. path[..^1], key]] is var node && node is MapNode map
            ? map.Keys()
            : node.Items().Select(item => Read(key, item)?.Factor).OfType<string>();
        foreach (var factor in FactorsUnder(path[^1]).ExceptBy(FactorsUnder(Base).Select(Names.Key), Names.Key))
        {
            if (before(factor) is { } old && after(factor) is { } form && !Groupings.AreAlike(old.Inner(), form.Inner()))
                draft.Notes.Add($"Check the relativities given for {factor} in {owner}, as their base level may have changed");
        }
    }

    private static List<Variable> Factors(ScenarioDraft draft, string tariff) =>
        [.. TariffTerm.Read(draft[tariff, "factors"]).Concat(TariffTerm.Read(draft[tariff, "separate_by"]))
            .SelectMany(term => term.Variables)];

    private static void Prune(ScenarioDraft draft, string[] path, string owner, Func<string, string?, bool> stays)
    {
        var key = path[^1];
        bool Goes(string factor, string? level)
        {
            if (stays(factor, level))
                return false;
            draft.Notes.Add($"Removed {Words[key]} of {factor}{(level is null ? "" : $" {level}")} from {owner}");
            return true;
        }

        if (draft[path] is not MapNode factors)
        {
            var items = draft[path].Items();
            var kept = items.Where(item => Read(key, item) is not var (factor, level) || !Goes(factor, level)).ToList();
            if (kept.Count < items.Count)
                draft[path] = draft[path].WithItems(kept);
            return;
        }

        foreach (var (factor, value) in factors.Entries)
        {
            if (value is not MapNode && Goes(factor.Text, key == Base ? ((TextNode)value).Text : null))
                draft[[.. path, factor.Text]] = null;
            foreach (var level in (value as MapNode)?.Keys().Where(level => Goes(factor.Text, level)) ?? [])
                draft[[.. path, factor.Text, level]] = null;
        }
    }

    // What an item of a list names; null for a rule or a share that is for every factor.
    private static (string Factor, string? Level)? Read(string key, Node item) => (key, ((TextNode)item).Text) switch
    {
        (Fix, var text) when FixedRelativity.Parse(text) is var held => (held.Factor, held.Level),
        (Pin, var text) when PinnedPoints.Parse(text) is var pinned => (pinned.Factor, pinned.Level),
        (Base, var text) => TermList.Pair(text) is var (factor, level) ? (factor, level) : default((string, string?)?),
        ("blend" or "limit", _) => null,
        (_, var text) => (text, null),
    };
}
