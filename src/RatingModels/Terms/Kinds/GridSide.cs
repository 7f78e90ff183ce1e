namespace RatingModels;

/// <summary>
/// One side of <c>smooth(a, b)</c>, a two-way table that is added to the main effects. Its penalty has the squared differences along
/// a side that is in order, and the squared values if one is not.
/// </summary>
internal sealed class GridSide(Variable inner, Variable first, Variable second, IReadOnlyList<double>? strengths)
    : PenalisedFactor(inner, strengths)
{
    private const int MostLabels = 24;
    private const string GroupedKey = "grouped";

    public override string Call => field ??= $"smooth({first.Text}, {second.Text}{StrengthText})";

    public override string Text => field ??= $"{Inner.Text} in {Call}";

    protected override int BandsWanted => 16;

    protected override string[] SavedKeys => [GroupedKey];

    public static Variable[] Of(Variable first, Variable second, IReadOnlyList<double>? strengths) =>
        [new GridSide(first, first, second, strengths), new GridSide(second, first, second, strengths)];

    public override Roughness RoughnessOf(IReadOnlyList<Predictor> predictors)
    {
        var down = (FactorPredictor)predictors[0];
        var across = (FactorPredictor)predictors[1];
        int Slot(int row, int column) => row + (down.Width * column);
        var slots = Enumerable.Range(0, down.Width * across.Width);
        List<List<Contrast>> parts = [];
        if (IsOrdered(down))
            parts.Add(Steps(down, across.Width, Slot));
        if (IsOrdered(across))
            parts.Add(Steps(across, down.Width, (column, row) => Slot(row, column)));
        if (parts.Count < 2)
            return WithStrengths([.. parts, slots.Select(Contrast.Of).ToList()]);

        // Differences leave the table's level open, and that of a blank's row or column. The main effects carry those.
        bool IsBlank(int slot) => down.Levels[slot % down.Width] == Factor.Missing || across.Levels[slot / down.Width] == Factor.Missing;
        var middle = Slot(Chain(down).Count / 2, Chain(across).Count / 2);
        parts[0].AddRange(slots.Where(slot => slot == middle || IsBlank(slot)).Select(Contrast.Of));
        return WithStrengths([.. parts]);
    }

    protected override bool HasCentre(LevelRule rule) => !rule.HasOrder;

    // The smaller of many labels share one row.
    protected override LevelRule LearnRule(Dataset data, double[] weights)
    {
        var rule = base.LearnRule(data, weights);
        if (rule.HasOrder || rule.Groups.Count > 0)
            return rule;
        var factor = rule.Read(Column, data);
        var bySize = factor.Levels.Zip(factor.Codes.Sum(weights)).OrderByDescending(level => (float)level.Second);
        return Grouped(rule, bySize.Skip(MostLabels).Select(level => level.First));
    }

    protected override LevelRule LoadRule(IPartReader saved) =>
        saved.Has(GroupedKey) ? Grouped(base.LoadRule(saved), saved.Labels(GroupedKey)) : base.LoadRule(saved);

    protected override FactorPredictor WithCentre(string name, LevelRule rule, IReadOnlyList<string> levels) =>
        new Labels(this, name, rule, levels);

    private static bool IsOrdered(FactorPredictor side) => side.Placement.Rule.HasOrder && Chain(side).Count > 1;

    private static LevelRule Grouped(LevelRule rule, IEnumerable<string> labels) =>
        rule with { Groups = labels.ToDictionary(label => label, _ => Centre) };

    private static List<Contrast> Steps(FactorPredictor side, int lines, Func<int, int, int> slotOf) =>
    [
        .. Enumerable.Range(0, lines).SelectMany(line => Roughness.Differences(Chain(side).ConvertAll(level => slotOf(level, line)), 1)),
    ];

    private sealed class Labels(GridSide side, string name, LevelRule rule, IReadOnlyList<string> levels)
        : FactorPredictor(side, name, rule, levels, AtCentre(levels))
    {
        public override void Save(IPartWriter parts)
        {
            base.Save(parts);
            if (Variable.Rule.Groups.Count == 0 && Placement.Rule.Groups is { Count: > 0 } grouped)
                parts.Labels(GroupedKey, [.. grouped.Keys.Order(LevelOrder.Instance)]);
        }
    }
}
