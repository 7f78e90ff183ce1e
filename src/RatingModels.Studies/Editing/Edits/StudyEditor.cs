namespace RatingModels.Studies;

/// <summary>
/// Changes a study's first scenario, and writes each value where that scenario takes it from. The tariff, the settings and the other
/// scenarios follow, so that the whole study still runs.
/// </summary>
internal sealed class StudyEditor(StudyDocument document, Dataset? policies)
{
    private const string Scenarios = "scenarios";

    private readonly List<string> notes = [];

    private MapNode Root => (MapNode)document.Root;

    private MapNode Shared => Root.Without(Scenarios);

    public Step Make(string description, Action<ScenarioDraft> change)
    {
        var before = StudyFile.Read(document);
        var first = before.Scenarios[0];
        var draft = new ScenarioDraft(Shared.Merge(OwnKeys(first)), policies);
        var start = draft.Values;
        change(draft);
        var movesModels = !HaveSameFormulas(first, draft.Read());
        if (movesModels)
            Follow(draft, start);
        notes.AddRange(draft.Notes);

        // What follows from a formula that only the first scenario has is that scenario's too.
        var (shared, own) = Apportion(Shared, OwnKeys(first), draft.Values, mayShare: true);
        var others = before.Scenarios.Skip(1).ToList();
        if (movesModels && others.Count > 0 && Formulas(shared).SequenceEqual(Formulas(Shared)))
            (shared, own) = Apportion(Shared, OwnKeys(first), draft.Values, mayShare: false);
        var root = WithScenario(((MapNode)shared!).With(Scenarios, Root[Scenarios]), first, own);
        foreach (var other in others)
        {
            var inherited = Inherit(other, (MapNode)shared!, movesModels);
            root = WithScenario(root, other, Apportion(shared, OwnKeys(other), inherited, mayShare: false).Own);
        }

        var written = YamlEditor.Write(document, root);
        if (LaterFeatures(StudyFile.Read(written)).Except(LaterFeatures(before)).Any())
            written = YamlEditor.Set(written, ["version"], Nodes.Number(StudyFile.NewestVersion));
        return new(string.Join(". ", notes.Distinct().Prepend(description)), WithoutLeftOutRemarks(written.Text, draft));
    }

    // A draft says why each column is left out, which is untrue once it is rated.
    private static string WithoutLeftOutRemarks(string text, ScenarioDraft draft) => draft.Tariffs
        .SelectMany(tariff => TariffTerm.Read(draft[tariff, "factors"])).SelectMany(term => term.Variables)
        .Select(variable => StarterText.LeftOut(variable.Column))
        .Aggregate(text, (kept, remark) =>
            kept.Contains(remark, StringComparison.Ordinal) ? new YamlText(kept).RemoveComment(remark) ?? kept : kept);

    private static bool HaveSameFormulas(Scenario first, Scenario second) =>
        first.Models().Values.Select(model => model.Formula).SequenceEqual(second.Models().Values.Select(model => model.Formula));

    private static IEnumerable<string> Formulas(Node? node) => node is MapNode map
        ? map.Entries.SelectMany(entry => entry is ({ Text: "formula" }, TextNode formula) ? [formula.Text] : Formulas(entry.Value))
        : (node as ListNode)?.Items.SelectMany(Formulas) ?? [];

    // Of all that needs version 2, what an edit can bring.
    private static IEnumerable<string> LaterFeatures(Study study) => study.Scenarios.SelectMany(scenario =>
        scenario.Models().Values.SelectMany(model => model.Formula.Variables)
            .Where(variable => variable.FileVersion > StudyFile.Version).Select(variable => variable.Text)
            .Append(scenario.Rates is null ? null : ScenarioDraft.Rates)
            .Append(scenario.Points.OverallLevel == OverallLevel.Indicated ? null : scenario.Points.OverallLevel.Description)
                .OfType<string>());

    // Shares out a value between the top of the study and a scenario, so that the two together give it.
    private static (Node? Shared, Node? Own) Apportion(Node? shared, Node? own, Node? meant, bool mayShare)
    {
        var given =
            own switch { null => shared, NullNode => null, MapNode changes when shared is MapNode map => map.Merge(changes), _ => own };
        if (Nodes.Same(given, meant))
            return (shared, shared is null ? meant : own);
        if (mayShare && own is null)
            return (meant, null);
        if (shared is not MapNode top || meant is not MapNode whole)
            return (shared, meant ?? (shared is null ? null : Nodes.Null));
        var mine = own as MapNode ?? Nodes.Empty;
        var hasOwnTerms = (mine["formula"] ?? mine["factors"]) is not null;
        foreach (var key in top.Keys().Union(mine.Keys()).Union(whole.Keys()).ToList())
        {
            var parts = Apportion(top[key], mine[key], whole[key], mayShare && own is MapNode && !(hasOwnTerms && top[key] is null));
            top = top.With(key, parts.Shared);
            mine = mine.With(key, parts.Own);
        }

        return (top, mine);
    }

    // A scenario cannot remove a key that is no longer there.
    private static MapNode WithoutNulls(MapNode map) => new(map.Place, [.. map.Entries.Where(entry => entry.Value is not NullNode)
        .Select(entry => (entry.Key, entry.Value is MapNode inner ? WithoutNulls(inner) : entry.Value))]);

    private static bool Contradicts(Scenario scenario) =>
        scenario.Models().Values.Any(model => (model.Method != Method.Irls && (model.Formula.IsPenalised || model.Robust is not null))
            || (model.Method == Method.Irls && model.BackTransform == BackTransform.Empirical) || Overlap(model.Rising, model.Falling))
        || (scenario.Rates is { } rates && Overlap(rates.Rising, rates.Falling));

    private static bool Overlap(IEnumerable<string> first, IEnumerable<string> second) =>
        first.Select(Names.Key).Intersect(second.Select(Names.Key)).Any();

    private MapNode OwnKeys(Scenario scenario) => Root.At(Scenarios, scenario.Name) as MapNode ?? Nodes.Empty;

    private MapNode WithScenario(MapNode root, Scenario scenario, Node? own) =>
        Nodes.Same(own, OwnKeys(scenario)) ? root : (MapNode)root.WithAt([Scenarios, scenario.Name], own)!;

    private void Follow(ScenarioDraft draft, MapNode start)
    {
        var former = new ScenarioDraft(start, policies);
        LevelSettings.PruneModels(draft, former);
        new TariffFollower(draft, former).Follow();
        LevelSettings.PruneTariffs(draft, former);
    }

    // Another scenario takes the change as it takes any value at the top, unless its own keys cannot stand beside it.
    private MapNode Inherit(Scenario scenario, MapNode shared, bool movesModels)
    {
        var start = Shared.Merge(OwnKeys(scenario));
        var draft = new ScenarioDraft(WithoutNulls(shared.Merge(OwnKeys(scenario))), policies);
        if (Nodes.Same(start, draft.Values))
            return start;
        if (TryRead(draft) is { } changed && !Contradicts(changed) && !(movesModels && HaveSameFormulas(scenario, changed)))
        {
            Follow(draft, start);
            notes.AddRange([.. draft.Notes.Except(notes).Select(note => $"In the scenario '{scenario.Name}': {note}")]);
            return draft.Values;
        }

        notes.Add($"The scenario '{scenario.Name}' has settings of its own, and stays as it was");
        return start;
    }

    private static Scenario? TryRead(ScenarioDraft draft)
    {
        try
        {
            return draft.Read();
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
