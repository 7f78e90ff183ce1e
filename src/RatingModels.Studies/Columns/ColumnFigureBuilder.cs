namespace RatingModels.Studies;

/// <summary>Sums a column's values into the points and levels of a chart, beside those of the reference.</summary>
internal sealed class ColumnFigureBuilder(ColumnEffect effect, ColumnEffect? reference)
{
    private const int MostInOrder = 40, MostPoints = 1200;
    private const double BesideBlanks = 0.92;

    private static readonly Extent OfBlanks = new(0.96, 0.99);

    private readonly double[] before = reference is null ? [] : OnCommonBase(effect, reference);

    private ColumnTerms Terms => effect.Terms;

    private double[] Numbers => effect.Values.Numbers;

    /// <summary>A place for each value, with those of one level together. Many levels that have no order are put by their size.</summary>
    public ColumnFigure ByLevel()
    {
        var groups = effect.Used.GroupBy(effect.LevelOf).OrderBy(group => group.Key).Select(group => group.ToArray()).ToList();
        var notes = Notes().ToList();
        if (groups.Count > MostPoints)
        {
            notes.Add(Invariant($"The largest {MostPoints:N0} of {groups.Count:N0} levels are shown."));
            groups = [.. groups.OrderByDescending(group => effect.OutcomeOf(group).Exposure).Take(MostPoints)];
        }

        if (groups.Count > MostInOrder && !Terms.HasOrder)
        {
            notes.Add(Terms.IsInModel ? "The levels are in order of their effect." : "The levels are in order of exposure.");
            groups = [.. groups.OrderBy(group => Terms.IsInModel ? effect.Effects[group[0]] : -effect.OutcomeOf(group).Exposure)];
        }

        var isByValue = groups.Sum(group => group.Length) <= MostPoints;
        var step = 1.0 / (isByValue ? groups.Sum(group => group.Length) : groups.Count);
        List<FinePoint> points = [];
        List<LevelFigure> levels = [];
        List<(Extent, double)> earlier = [];
        foreach (var group in groups)
        {
            var from = points.Count * step;
            foreach (var values in group.Chunk(isByValue ? 1 : group.Length))
            {
                var extent = new Extent(points.Count * step, (points.Count + 1) * step);
                points.Add(Point(isByValue ? effect.Values.Label(values[0]) : LevelName(values[0]), extent, values));
                earlier.Add((extent, Before(values)));
            }

            levels.Add(Level(LevelName(group[0]), [new(from, points.Count * step)], group, group[0]));
        }

        return new(Terms.Column, effect.Fit.Spec.Link, points, levels) { Reference = reference is null ? [] : earlier, Notes = notes };
    }

    /// <summary>Fine points along the column's own scale, with any blanks beside them.</summary>
    public ColumnFigure OnScale()
    {
        var known = Array.FindAll(effect.Used, value => double.IsFinite(Numbers[value]));
        var blanks = effect.Used[known.Length..];
        var exposure = Array.ConvertAll(known, value => effect.Outcomes[value].Exposure);
        var scale = new NumberScale(Numbers.Select(known), exposure, Terms.EdgesOnScale, blanks.Length > 0 ? BesideBlanks : 1);
        var fine = Fine(known, scale).ToList();
        var points = fine.ConvertAll(part => Point(part.Label, part.Extent, part.Values));
        List<LevelFigure> levels = Terms.Factor is null
            ? [.. fine.Select(part => Terms.IsInModel ? OnCurve(part.Values, scale) : Level(part.Label, [part.Extent], part.Values, 0))]
            : [.. Runs(known, scale, effect.LevelOf, Terms).GroupBy(run => effect.LevelOf(run.Values[0])).Select(Banded)];
        List<(Extent, double)> earlier = reference is null ? []
            : reference.Terms.IsCurve ? [.. fine.Select(part => (new Extent(part.Extent.Middle, part.Extent.Middle), Before(part.Values)))]
            : [.. Runs(known, scale, value => before[value], reference.Terms).Select(run => (run.Extent, Before(run.Values)))];
        var isFolded = Numbers[known[0]] < scale.Lowest || Numbers[known[^1]] > scale.Highest;
        if (blanks.Length > 0)
            AddBlanks(blanks, points, levels, earlier);
        return new(Terms.Column, effect.Fit.Spec.Link, points, levels)
        {
            Scale = scale,
            IsCurve = Terms.IsCurve,
            Reference = earlier,
            Notes = [.. Notes(), .. isFolded ? ["The far tails are folded into the ends."] : Array.Empty<string>()],
        };
    }

    // The two agree over the base level. A base that is only a narrow band is too noisy for that, so there they agree on average.
    private static double[] OnCommonBase(ColumnEffect effect, ColumnEffect reference)
    {
        var before = effect.Values.Align(reference.Values, reference.Effects);
        var shared = Array.FindAll(effect.Used, value => double.IsFinite(before[value] - effect.Effects[value]));
        var baseLevel = effect is { IsListed: true, Terms.Factor: { IsPenalised: false } factor, Fit.Spec.Base.IsMean: false }
            ? effect.Fit.Criterion.Estimator.BaseLevels[factor]
            : -1;
        var ofBase = Array.FindAll(shared, value => effect.LevelOf(value) == baseLevel);
        var anchor = ofBase.Length > 0 ? ofBase : shared;
        var shift = effect.Mean(anchor, effect.Effects) - effect.Mean(anchor, before);
        return Array.ConvertAll(before, each => each + shift);
    }

    private IEnumerable<string> Notes()
    {
        var names = Names.List(Terms.Interactions.Select(term => term.Name));
        if (Terms.Interactions.Count > 0)
        {
            yield return Terms.Own.Count > 0
                ? $"Part of its effect is in {names}, which the fitted rates include."
                : $"It is only in {names}. This is its effect with the other columns at their base level or mean.";
        }

        if (Terms.Own.Count > 0 && !effect.IsListed)
            yield return Terms.IsOnScale && Terms.Factor is null ? "It is against the median." : "It is against the largest level.";
        if (effect.Fit.Spec.Offset is { } offset)
            yield return $"Each is a move from {offset.Description}.";
    }

    private IEnumerable<(string Label, Extent Extent, int[] Values)> Fine(int[] known, NumberScale scale)
    {
        int[] starts = [0, .. scale.Cuts.Select(scale.IndexFrom), known.Length];
        double[] bounds = [0, .. scale.Cuts.Select(scale.EdgePosition), scale.Position(double.PositiveInfinity)];
        for (var part = 0; part <= scale.Cuts.Count; part++)
        {
            var values = known[starts[part]..starts[part + 1]];
            var label = values.Length == 1 ? effect.Values.Label(values[0])
                : $"{effect.Values.Label(values[0])} to {effect.Values.Label(values[^1])}";
            yield return (label, scale.IsDiscrete ? scale.Around(Numbers[values[0]]) : new(bounds[part], bounds[part + 1]), values);
        }
    }

    // The stretches over which something stays the same. They meet at the formula's own edge, where it has one.
    private IEnumerable<(Extent Extent, int[] Values)> Runs<T>(int[] known, NumberScale scale, Func<int, T> keyOf, ColumnTerms terms)
        where T : IEquatable<T>
    {
        var start = 0;
        var from = 0.0;
        for (var end = 1; end <= known.Length; end++)
        {
            if (end < known.Length && keyOf(known[end]).Equals(keyOf(known[start])))
                continue;
            var below = Numbers[known[end - 1]];
            var next = end < known.Length ? Numbers[known[end]] : double.PositiveInfinity;
            var to = scale.EdgePosition(terms.EdgesOnScale.FirstOrDefault(edge => edge > below && edge <= next, next));
            yield return (new(from, to), known[start..end]);
            start = end;
            from = to;
        }
    }

    private LevelFigure Banded(IEnumerable<(Extent Extent, int[] Values)> runs)
    {
        int[] values = runs.Select(run => run.Values).Aggregate((all, next) => [.. all, .. next]);
        return Level(LevelName(values[0]), [.. runs.Select(run => run.Extent)], values, values[0]);
    }

    // A curve is measured at a value that is in the data, near the middle of its stretch.
    private LevelFigure OnCurve(int[] values, NumberScale scale)
    {
        var inSight = Array.FindAll(values, value => Numbers[value] >= scale.Lowest && Numbers[value] <= scale.Highest);
        var middle = inSight[inSight.Length / 2];
        return Level(effect.Values.Label(middle), [scale.Around(Numbers[middle])], values, middle) with { Reference = Before([middle]) };
    }

    private void AddBlanks(int[] blanks, List<FinePoint> points, List<LevelFigure> levels, List<(Extent, double)> earlier)
    {
        points.Add(Point(Factor.Missing, OfBlanks, blanks));
        if (reference is not null)
            earlier.Add((OfBlanks, Before(blanks)));

        // The blanks may have been merged with a band.
        var name = Terms.Factor is null ? Factor.Missing : LevelName(blanks[0]);
        if (levels.FindIndex(level => level.Label == name) is >= 0 and var at)
            levels[at] = levels[at] with { Extents = [.. levels[at].Extents, OfBlanks], Outcome = levels[at].Outcome + points[^1].Outcome };
        else
            levels.Add(Level(name, [OfBlanks], blanks, blanks[0]) with { IsApart = true });
    }

    private string LevelName(int value) => Terms.Factor?.Levels[effect.LevelOf(value)] ?? effect.Values.Label(value);

    private double Before(int[] values) => reference is null ? double.NaN : effect.Shown(effect.Mean(values, before));

    private FinePoint Point(string label, Extent extent, int[] values)
    {
        var outcome = effect.OutcomeOf(values);
        return new(label, extent, outcome, effect.Shown(effect.Mean(values, effect.Effects) + outcome.Residual(effect.Fit.Spec.Link)));
    }

    private LevelFigure Level(string label, Extent[] extents, int[] values, int measuredAt)
    {
        var level = new LevelFigure(label, extents, effect.OutcomeOf(values)) { Reference = Before(values) };
        return Terms.IsInModel && effect.At(measuredAt) is var estimate
            ? level with
            {
                Value = estimate.Relativity ?? estimate.Estimate ?? double.NaN,
                Lower = effect.Shown(estimate.Lower),
                Upper = effect.Shown(estimate.Upper),
                Status = estimate.Status,
            }
            : level;
    }
}
