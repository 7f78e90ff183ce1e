namespace RatingModels;

/// <summary>Chooses the entry of each table against which its relativities are stated.</summary>
internal sealed class BaseEntries(RatesSpec spec, RatedCells cells, RatesBasis basis, CurrentRates? today, List<Warning> warnings)
{
    private const double Nil = 1e-6;

    public int[] Choose(Selections selections, IReadOnlyList<PerilFit> perils)
    {
        foreach (var name in spec.Base.Keys)
            Names.Choose(name, "rating factor", cells.Factors, factor => factor.Name);
        return [.. cells.Tables.Select((table, index) =>
            Choose(table, selections.In(table), entry => perils.All(peril => Charges(peril.Relativities[index], entry))))];
    }

    /// <summary>The same for one peril, which takes its largest entry where it charges nothing at the usual one.</summary>
    public int[] For(PerilFit peril, int[] usual) =>
    [
        .. peril.Relativities.Select((values, index) =>
            Charges(values, usual[index]) ? usual[index] : BySize(cells.Tables[index]).First(entry => Charges(values, entry))),
    ];

    private static bool Charges(double[] relativities, int entry) => relativities[entry] > Nil * relativities.Max();

    private IEnumerable<int> BySize(CellTable table) =>
        table.Sum(cells.Weights).Index().OrderByDescending(entry => entry.Item).Select(entry => entry.Index);

    private int Choose(CellTable table, List<(int Entry, SelectedRelativity Choice)> selected, Func<int, bool> isCharged)
    {
        // The largest entry that has, of each factor, the first of some labels that is a level.
        int? Labelled(Func<string, IEnumerable<string?>> labelsOf)
        {
            var levels = table.Factors.Select((factor, side) => labelsOf(factor.Name).FirstOrDefault(table.Levels[side].Contains)).ToList();
            return levels.TrueForAll(level => level is null) ? null : BySize(table)
                .First(entry => table.LabelsOf(entry).Zip(levels).All(side => side.Second is null || side.First == side.Second));
        }

        // A base that was asked for comes first, and then today's, on which people read the rates that they know.
        IEnumerable<string> Todays(string factor) => today?.BasesAmong(factor, table.Levels[table.SideOf(factor)]) ?? [];
        IEnumerable<string?> Preferred(string factor)
        {
            var modelled = basis.BasesOf(factor).ToLookup(each => each.IsChosen, each => each.Level);
            return [Stated(table, factor), .. modelled[true], .. modelled[false].Intersect(Todays(factor)), .. Todays(factor),
                .. modelled[false]];
        }

        var todays = Labelled(Todays);
        var usual = Labelled(Preferred);
        var isStated = table.Factors.Any(factor => Stated(table, factor.Name) is not null);
        if (!isStated)
            usual = new[] { usual, todays }.OfType<int>().Concat(BySize(table)).Where(isCharged)
                .DefaultIfEmpty(usual ?? BySize(table).First()).First();
        var chosen = isStated ? usual!.Value : Meant(selected, usual!.Value, todays);
        Review(table, selected, chosen, usual.Value);
        return chosen;
    }

    // Selections show which base the user had in mind: a level at 1 among others, or today's where the usual one is itself moved.
    private static int Meant(List<(int Entry, SelectedRelativity Choice)> selected, int usual, int? todays)
    {
        var moved = selected.Where(each => each.Choice.Relativity != 1).Select(each => each.Entry).ToList();
        var ones = selected.Select(each => each.Entry).Except(moved).ToList();
        return moved.Count == 0 || ones.Contains(usual) ? usual
            : ones.Count > 0 ? ones.FirstOrDefault(entry => entry == todays, ones[0])
            : moved.Contains(usual) && todays is { } other && !moved.Contains(other) ? other
            : usual;
    }

    private void Review(CellTable table, List<(int Entry, SelectedRelativity Choice)> selected, int chosen, int usual)
    {
        var level = table.Labels[chosen];
        if (selected.Count > 0 && selected.TrueForAll(each => each.Entry == chosen && each.Choice.Relativity == 1))
        {
            throw selected[0].Choice.Origin.Refusal($"{level} is the base level of '{table.Name}', and is 1 already, so this selection "
                + "would do nothing. Select another level against it, or keep the factor as indicated.");
        }

        if (selected.DistinctBy(each => each.Entry).Count() == table.Size)
            return;
        if (chosen != usual)
        {
            warnings.Add(new("base-level-moved", $"The selections for '{table.Name}' are read against {level}, not {table.Labels[usual]}, "
                + $"so its other levels are stated against {level} too. Name its base level if another is meant."));
        }
        else if (selected.Exists(each => each.Entry == chosen && each.Choice.Relativity != 1))
        {
            warnings.Add(new("base-level-selected", $"{level} is the base level of '{table.Name}', and is selected away from 1. The levels "
                + $"that are not selected keep the relativities that they had with {level} at 1. "
                + "Name another base level if that is not meant."));
        }
    }

    private string? Stated(CellTable table, string factor) =>
        spec.Base.FirstOrDefault(stated => Names.Match(stated.Key, factor)).Value is { } label
            && table.Levels[table.SideOf(factor)] is var levels
            ? levels[Selections.Find(factor, levels, label, table.Points is not null)]
            : null;
}
