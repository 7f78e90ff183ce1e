namespace RatingModels;

/// <summary>
/// Where a penalised fit is not smooth: the sizes in its absolute penalties, and the orders asked of its penalised terms.
/// Each corner is between two slots, or between a slope and the ground, which is one past the last slot and stands at 0.
/// </summary>
internal sealed class Corners
{
    // Their information is held as a dense matrix.
    private const int MostLevels = 3_000;

    private readonly Slots slots;
    private readonly double[] exposures;
    private readonly List<Inequality> all = [];

    private Corners(Slots slots, double[] exposures)
    {
        this.slots = slots;
        this.exposures = exposures;
    }

    /// <summary>The steps of an order come from its lowest level up.</summary>
    public IReadOnlyList<Inequality> All => all;

    public int Ground => slots.Layout.Size;

    /// <summary>Null if there are none.</summary>
    public static Corners? Of(Estimator estimator, Slots slots, ModelMatrix matrix)
    {
        bool HasCorners(TermLayout term) =>
            (term.Roughness is { IsAbsolute: true } || estimator.Constraints.DirectionOf(term) != 0) && estimator.Penalises(term);
        if (slots.Layout.Terms.Where(HasCorners).ToList() is not [_, ..] terms)
            return null;
        if (terms.Sum(term => term.Size) is > MostLevels and var levels)
        {
            var widest = terms.MaxBy(term => term.Size)!.Name;
            throw new RefusalException(Invariant($"The fused, lasso and ordered smooth terms have {levels:N0} levels, and the limit is ")
                + Invariant($"{MostLevels:N0}. The largest is '{widest}'. Band or merge it, or use credible()."))
            { Column = widest };
        }
        var corners = new Corners(slots, matrix.Totals(estimator.Frame).Exposure);
        foreach (var term in terms)
        {
            var sizes = estimator.Strengths[term.Term] is not AbsoluteStrength strength ? []
                : term.HasCurves ? [corners.OfSlope(term, strength.Value * SlopeUnit(term, estimator.Frame, matrix))]
                : strength.Contrasts(term).Select(step => corners.OfStep(step, strength.Value)).ToList();
            corners.Add(term, sizes, estimator.Constraints.DirectionOf(term));
        }
        return corners;
    }

    /// <summary>What a line's coefficient in the matrix is multiplied by to give the effect of one standard deviation.</summary>
    public static double SlopeUnit(TermLayout term, Frame frame, ModelMatrix matrix)
    {
        var values = frame.Values[term.Predictors[0]];
        var total = frame.Weight.Total();
        var mean = values.Total(frame.Weight) / total;
        var variance = Array.ConvertAll(values, value => (value - mean) * (value - mean)).Total(frame.Weight) / total;
        return Math.Sqrt(variance) * matrix.Scaling.ToUserScale(term.FirstSlot).Parts[0].Weight;
    }

    /// <summary>The difference between coefficients that is put down to rounding.</summary>
    public static double Rounding(double[] coefficients) => 1e-12 * coefficients.Max(Math.Abs);

    /// <summary>The absolute penalties, of coefficients that are in order.</summary>
    public double Cost(double[] coefficients) => all.Sum(corner => corner.Above * Math.Abs(Room(corner, coefficients)));

    /// <summary>Coefficients near to these that keep the orders.</summary>
    public double[] PutInOrder(double[] coefficients)
    {
        var ordered = coefficients.ToArray();
        var steps = all.FindAll(corner => corner.IsRule);
        foreach (var step in steps.Where(step => !slots.IsHeld(step.High)))
            ordered[step.High] = Math.Max(ordered[step.High], ordered[step.Low]);
        foreach (var step in Enumerable.Reverse(steps).Where(step => !slots.IsHeld(step.Low)))
            ordered[step.Low] = Math.Min(ordered[step.High], ordered[step.Low]);
        return ordered;
    }

    /// <summary>
    /// Makes the slots that have met exactly equal, and gives each group one parameter, or none if it has met a held slot.
    /// </summary>
    public void Tie(Parameters parameters, double[] coefficients)
    {
        foreach (var term in slots.Layout.Terms.Where(term => term.Roughness is { IsAbsolute: true }))
            PlaceCentre(term, coefficients);
        foreach (var group in Groups(coefficients))
        {
            var isAbsolute = slots.Layout.TermOf(group[0]).Roughness!.IsAbsolute;
            var free = group.FindAll(slot => !IsHeld(slot));
            var value = Value(group.Where(IsHeld).DefaultIfEmpty(group[0]).First(), coefficients);
            free.ForEach(slot => coefficients[slot] = value);
            if (free.Count < group.Count || (isAbsolute && free.TrueForAll(IsEmpty)))
                parameters.Hold(free, isAbsolute ? CoefficientStatus.Estimated : CoefficientStatus.Fixed);
            else
                parameters.Tie(free);
        }
    }

    private bool IsHeld(int slot) => slot == Ground || slots.IsHeld(slot);

    private bool IsEmpty(int slot) => !IsHeld(slot) && exposures[slot] == 0;

    private double Value(int slot, double[] coefficients) => slot == Ground ? 0 : coefficients[slot];

    private double Room(Inequality corner, double[] coefficients) => Value(corner.High, coefficients) - Value(corner.Low, coefficients);

    private Inequality OfSlope(TermLayout term, double cost) => new(Ground, term.FirstSlot, 0) { Above = cost, Below = cost };

    // A level without rows could stand anywhere between its neighbours. A dearer step up to it keeps it with the first, and is never paid.
    private Inequality OfStep(Contrast step, double strength)
    {
        var from = step.Parts.Single(part => part.Weight < 0).Slot;
        var to = step.Parts.Single(part => part.Weight > 0).Slot;
        var cost = IsEmpty(to) && !IsCentre(from) ? 2 * strength : strength;
        return new(from, to, 0) { Above = cost, Below = cost };
    }

    private bool IsCentre(int slot) => slots.Layout.TermOf(slot).Label(slot) == PenalisedFactor.Centre;

    // A step that is both penalised and ordered is one corner.
    private void Add(TermLayout term, List<Inequality> sizes, int direction)
    {
        static (int, int) Ends(int one, int other) => (Math.Min(one, other), Math.Max(one, other));
        var byEnds = sizes.ToDictionary(size => Ends(size.Low, size.High));
        var chain = direction == 0 ? [] : OrderedFit.Chain(slots, term, direction);
        if (direction < 0)
            chain.Reverse();
        foreach (var (low, high) in chain.Zip(chain.Skip(1)))
            all.Add(new(low, high, 0) { Above = byEnds.Remove(Ends(low, high), out var size) ? size.Above : 0 });
        all.AddRange(sizes.Where(size => byEnds.ContainsKey(Ends(size.Low, size.High))));
    }

    // Any median of a lasso's levels serves as their centre. The middle one does not depend on where the search began.
    private void PlaceCentre(TermLayout term, double[] coefficients)
    {
        var centre = term.Slots.Last();
        if (!IsCentre(centre) || !IsEmpty(centre) || !all.Exists(corner => corner.Low == centre))
            return;
        var values = term.Slots.Where(slot => !IsEmpty(slot)).Select(slot => coefficients[slot]).Order().ToList();
        var median = (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2;
        var moved = RowArrays.Make(Ground, slot => slots.Layout.TermOf(slot) == term && IsEmpty(slot) ? median : coefficients[slot]);
        var rounding = Rounding(coefficients);
        if (all.TrueForAll(corner => !corner.IsRule || Room(corner, moved) >= -rounding))
            moved.CopyTo(coefficients, 0);
    }

    // The slots of each term, rising, that closed corners join. The ground belongs to as many groups as reach it.
    private IEnumerable<List<int>> Groups(double[] coefficients)
    {
        var rounding = Rounding(coefficients);
        var met = all.Where(corner => Math.Abs(Room(corner, coefficients)) <= rounding)
            .SelectMany(corner => new[] { (From: corner.Low, To: corner.High), (From: corner.High, To: corner.Low) })
            .Where(pair => pair.From != Ground).ToLookup(pair => pair.From, pair => pair.To);
        var seen = new HashSet<int>();
        foreach (var first in all.SelectMany(corner => new[] { corner.Low, corner.High }).Where(slot => slot != Ground && seen.Add(slot)))
        {
            List<int> group = [first];
            for (var next = 0; next < group.Count; next++)
                group.AddRange(met[group[next]].Where(slot => slot == Ground || seen.Add(slot)));
            group.Sort();
            yield return group;
        }
    }
}
