using static RatingModels.Studies.ScenarioDraft;

namespace RatingModels.Studies;

/// <summary>The judgement that can be put into a study's manual and points. Only the whole review shows it to be sound.</summary>
internal static class TariffEdits
{
    private const string Change = "change", LossRatio = "loss_ratio";

    /// <summary>Selects a relativity, for one peril or for all. An earlier reason stays unless another, or a blank, is given.</summary>
    public static StudyEdit Select(string factor, string level, double relativity, string? peril = null, string? reason = null) =>
        Selection(Invariant($"Selected {relativity} for {factor} {level}{InPeril(peril)}{Because(reason)}"), factor, level, peril,
            earlier =>
        {
            var keys = (earlier as MapNode ?? Nodes.Empty).With("relativity", Nodes.Number(relativity));
            if (peril is not null && keys["peril"] is null)
                keys = keys.With("peril", Nodes.Text(peril));
            if (reason is not null)
                keys = keys.With("reason", string.IsNullOrWhiteSpace(reason) ? null : Nodes.Text(reason));
            return keys.Entries.Count == 1 && earlier is not MapNode ? keys["relativity"] : keys;
        });

    /// <summary>Clears the selection for one peril, or the one for all.</summary>
    public static StudyEdit ClearSelection(string factor, string level, string? peril = null) =>
        Selection($"Cleared the selection for {factor} {level}{InPeril(peril)}", factor, level, peril, _ => null);

    /// <summary>Sets the weight of today's relativities for a factor, or for all if none is named. Null takes it off.</summary>
    public static StudyEdit Blend(string? factor, double? share) => Share("blend", factor, share);

    /// <summary>Sets the largest move from today's relativities for a factor, or for all if none is named. Null takes it off.</summary>
    public static StudyEdit Limit(string? factor, double? share) => Share("limit", factor, share);

    /// <summary>Sets the overall level of the manual and the points together.</summary>
    public static StudyEdit SetLevel(OverallLevel level) => Edit($"Set the overall level to {level.Description}", draft =>
    {
        SetInEach(draft, Change, level.Change is { } change ? Nodes.Percentage(change) : null);
        SetInEach(draft, LossRatio, level.LossRatio is { } ratio ? Nodes.Percentage(ratio) : null);
    });

    public static StudyEdit Pin(string factor, string level, int points) => Edit(
        Invariant($"Pinned {factor} {level} at {points} {(points == 1 ? "point" : "points")}"),
        draft => LevelSettings.Set(draft, [Needed(draft, Points), "pin"], factor, level, Nodes.Number(points)));

    public static StudyEdit Unpin(string factor, string level) =>
        Edit($"Unpinned {factor} {level}", draft => LevelSettings.Set(draft, [Needed(draft, Points), "pin"], factor, level, null));

    /// <summary>Adds a manual with the factors and the level of the points.</summary>
    public static StudyEdit AddRates() => Edit("Added a rate manual", draft =>
    {
        if (draft[Rates] is not null)
            return;
        var terms = TariffTerm.Read(draft[Points, "factors"]);
        var separator = TariffTerm.Read(draft[Points, "separate_by"]).Where(by => !terms.Exists(term => term.Has(by.Variables[0].Column)));
        draft[Rates, "factors"] = Nodes.List([.. terms.Concat(separator).Select(term => Nodes.Text(term.Text))]);
        foreach (var key in (string[])[Change, LossRatio, "minimum_premium", "money_unit"])
            draft[Rates, key] = draft[Points, key];
    });

    private static StudyEdit Edit(string description, Action<ScenarioDraft> change) =>
        StudyEdit.Of(description, change) with { NeedsReview = true };

    private static string Needed(ScenarioDraft draft, string tariff) => draft[tariff] is not null
        ? tariff
        : throw new RefusalException($"The study has no '{tariff}', which this is a setting of. Add {ScenarioDraft.Name(tariff)} first.");

    private static void SetInEach(ScenarioDraft draft, string key, Node? value)
    {
        foreach (var tariff in draft.Tariffs)
            draft[tariff, key] = value;
    }

    private static string InPeril(string? peril) => peril is null ? "" : $" in the peril '{peril}'";

    private static string Because(string? reason) => string.IsNullOrWhiteSpace(reason) ? "" : $": {reason}";

    private static StudyEdit Selection(string description, string factor, string level, string? peril, Func<Node?, Node?> change) =>
        Edit(description, draft =>
        {
            var path = LevelSettings.PathOf(draft, [Needed(draft, Rates), "select"], factor, level);
            List<Node?> choices = [.. draft[path].Items()];
            var at = choices.FindIndex(choice => Names.Match((choice.At("peril") as TextNode)?.Text ?? "", peril ?? ""));
            if (at < 0)
                choices.Add(change(null));
            else
                choices[at] = change(choices[at]);
            draft[path] = (draft[path] ?? Nodes.Null).WithItems(choices.OfType<Node>());
        });

    private static StudyEdit Share(string key, string? factor, double? share) => Edit(
        share is { } given ? $"Set the {key} of {factor ?? "every factor"} to {Nodes.Percentage(given).Text}"
            : $"Removed the {key} of {factor ?? "every factor"}",
        draft =>
        {
            string[] path = [Needed(draft, Rates), key];
            var terms = TariffTerm.Read(draft[Rates, "factors"]);
            static IEnumerable<string> Columns(IEnumerable<TariffTerm> terms) =>
                terms.SelectMany(term => term.Variables).Select(variable => variable.Column).DistinctBy(Names.Key);

            // A share for all cannot stand beside one for a factor, so each factor gets its own.
            if (factor is not null && draft[path] is TextNode all)
                draft[path] = Columns(terms).Aggregate(Nodes.Empty, (map, column) => map.With(column, all));

            // The sides of a two-way table have one share between them.
            var sides = Columns(terms.Where(term => term.Variables.Count > 1 && factor?.Split(':').All(term.Has) == true))
                .Where(side => !Names.Match(side, factor!));
            foreach (var side in sides)
                draft[[.. path, draft.KeyAt(path, side)]] = null;
            draft[factor is null ? path : [.. path, draft.KeyAt(path, factor)]] = share is { } value ? Nodes.Percentage(value) : null;
        });
}
