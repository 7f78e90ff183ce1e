namespace RatingModels;

/// <summary>Values of a column that the old tables treat alike, and so do the new.</summary>
/// <param name="Label">What people would call them.</param>
/// <param name="Old">One of them as the old tariff reads it; null if its tables have no price for it, or do not ask.</param>
/// <param name="New">The same for the new tariff.</param>
internal sealed record CommonLevel(string Label, Answer? Old, Answer? New);

/// <summary>A column that old tables or new ones rate, cut into the levels on which the two can be compared.</summary>
internal sealed class CommonFactor
{
    private const int MostNamed = 6;
    private readonly List<Multiplier> oldTables, newTables;

    public CommonFactor(TariffFactor? old, TariffFactor? now, List<Multiplier> oldMultipliers, List<Multiplier> newMultipliers)
    {
        Old = old;
        New = now;
        oldTables = oldMultipliers.FindAll(table => table.Factors.Contains(old));
        newTables = newMultipliers.FindAll(table => table.Factors.Contains(now));
        var runs = Runs(Comparable([.. Piece.Of([.. new[] { now, old }.OfType<TariffFactor>()]).Select(Read)]));
        var knots = oldTables.Concat(newTables).SelectMany(table => table.Knots).ToList();
        Levels = knots.Count > 0 ? [.. runs.SelectMany(run => Points(run, knots))] : Grouped(runs);
    }

    public TariffFactor? Old { get; }

    public TariffFactor? New { get; }

    public string Name => (New ?? Old)!.Name;

    public IReadOnlyList<CommonLevel> Levels { get; }

    private static string? LevelOf(Piece piece, TariffFactor? factor, List<Multiplier> tables) =>
        factor is not null && piece.AnswerTo(factor) is var answer
            && tables.ConvertAll(table => table.LabelOf(factor, answer)) is var labels
            && !labels.Contains(null)
            ? string.Join(" / ", labels.Where(label => label != "").Distinct())
            : null;

    // Neighbouring ranges that fare alike become one.
    private static List<Reading> Runs(IEnumerable<Reading> readings)
    {
        var runs = new List<Reading>();
        foreach (var next in readings)
        {
            if (runs is [.., { Piece.Range: { } range } last] && next.Piece.Range is { } further && last.Levels == next.Levels)
                runs[^1] = last with { Piece = last.Piece with { Range = range.To(further) } };
            else
                runs.Add(next);
        }

        return runs.FindAll(run => run.Levels != (null, null));
    }

    private Reading Read(Piece piece) => new(piece, LevelOf(piece, Old, oldTables), LevelOf(piece, New, newTables));

    // Leaves out what only the spelling of bands adds: 34.5 beside 25-34, and the numbers of a band that the other tariff has as a label.
    private static IEnumerable<Reading> Comparable(List<Reading> readings)
    {
        var labelled = readings.FindAll(reading => reading is { Piece.Range: null, Old: not null, New: not null });
        var wider = readings.Where(reading => !reading.Piece.IsSliver).ToList();
        var oldBands = wider.Select(reading => reading.Old).ToHashSet();
        var newBands = wider.Select(reading => reading.New).ToHashSet();
        bool IsInWiderBand(Reading reading) =>
            reading.Old is null ? reading.New is null || newBands.Contains(reading.New) : oldBands.Contains(reading.Old);
        bool IsSpelling(Reading reading) => (reading.Piece.IsSliver && IsInWiderBand(reading))
            || (reading.Piece.Range is not null && labelled.Exists(label => label.Piece.Value == (reading.Old ?? reading.New)));
        return readings.Where(reading => reading is { Old: not null, New: not null } || !IsSpelling(reading));
    }

    private CommonLevel Level(string label, Reading reading) => new(
        label, reading.Old is null ? null : reading.Piece.AnswerTo(Old!), reading.New is null ? null : reading.Piece.AnswerTo(New!));

    // Both tariffs are straight between these points, so if they agree at each they agree all along.
    private IEnumerable<CommonLevel> Points(Reading run, List<double> knots)
    {
        if (run.Piece.Range is not { } range)
            return [Level(run.Piece.Label, run)];
        var last = Math.BitDecrement(range.Until);
        string Label(double number) => number == range.From && !range.HoldsLow ? Invariant($"just over {range.Low}")
            : number == last && !range.HoldsHigh ? Invariant($"just under {range.High}")
            : Invariant($"at {number}");
        double?[] others = [range.From, double.IsFinite(range.High) ? last : null, Old?.Lowest, Old?.Highest, New?.Lowest, New?.Highest];
        return knots.Concat(others.OfType<double>()).Where(number => double.IsFinite(number) && number >= range.From && number <= last)
            .Distinct().Order().Select(number => Level(Label(number), run with { Piece = Piece.At(number) }));
    }

    private List<CommonLevel> Grouped(List<Reading> runs)
    {
        var groups = runs.GroupBy(run => run.Levels).ToList();
        var oldParts = groups.ToLookup(group => group.Key.Old);
        var newParts = groups.ToLookup(group => group.Key.New);
        string Label(IGrouping<(string? Old, string? New), Reading> group)
        {
            var (old, now) = group.Key;
            if (now is not null && newParts[now].Count() == 1)
                return now;
            var areRanges = group.All(run => run.Piece.Range is not null);
            if (old is not null && oldParts[old].Count() == 1 && (areRanges || now is null))
                return old;
            if (old == now && !areRanges)
                return $"{now} (those that stay)";
            var values = Names.List(group.Select(run => run.Piece.Label), MostNamed);
            return areRanges ? values : $"{values} ({Move(old, now)})";
        }

        return groups.ConvertAll(group => Level(Label(group), group.First()));
    }

    private static string Move(string? old, string? now) => old is null ? $"in {now}" : now is null ? $"was in {old}" : $"{old} to {now}";

    /// <summary>A piece, with the level that the old tables give it and that of the new; null where they have none.</summary>
    private sealed record Reading(Piece Piece, string? Old, string? New)
    {
        public (string? Old, string? New) Levels => (Old, New);
    }
}
