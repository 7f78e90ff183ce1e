namespace RatingModels;

/// <summary>
/// Finds the best fit whose effects rise or fall in level order, by an active set: neighbours that would cross are tied,
/// and a tie is undone where the deviance would gain by it.
/// </summary>
internal sealed class OrderedFit
{
    private readonly Estimator estimator;
    private readonly Slots slots;

    // Each asks that Direction × (the next slot's effect - this slot's) be at least 0.
    private readonly List<(int Slot, int Direction)> steps = [];
    private readonly HashSet<int> tiedToNext = [];

    // Effects that keep every order, which move towards each new fit only as far as they still do.
    private readonly double[] feasible;

    public OrderedFit(Estimator estimator, Slots slots)
    {
        (this.estimator, this.slots, feasible) = (estimator, slots, slots.Held.ToArray());
        foreach (var term in slots.Layout.Terms)
        {
            if (term.Predictors is not [FactorPredictor factor] || !estimator.Constraints.Directions.TryGetValue(factor, out var direction))
                continue;
            var chain = term.Slots.Where(slot => term.Label(slot) != Factor.Missing).ToList();
            var effect = chain.Where(IsHeld).Select(slot => slots.Held[slot]).FirstOrDefault();
            foreach (var slot in chain)
            {
                if (IsHeld(slot) && direction * (slots.Held[slot] - effect) < 0)
                    throw new RefusalException($"The relativity held for {slots.Layout.Describe(slot)} breaks the order asked of "
                        + $"'{factor.Name}'. Change one or the other.")
                    { Column = factor.Name };
                feasible[slot] = effect = IsHeld(slot) ? slots.Held[slot] : effect;
            }

            steps.AddRange(chain.SkipLast(1).Select(slot => (slot, direction)));
        }
    }

    public NewtonSolution Solve(NewtonSolution? near)
    {
        var best = SolveInOrder(near);
        while (best.Converged && MostPromisingTie(best) is { } tie)
        {
            tiedToNext.Remove(tie);
            var looser = SolveInOrder(best);
            if (!(looser.Penalised < best.Penalised - 1e-13 * Math.Abs(best.Penalised)))
                break;
            best = looser;
        }

        return best;
    }

    private bool IsHeld(int slot) => slots.Leaders[slot] == ParameterMap.Held;

    private NewtonSolution SolveInOrder(NewtonSolution? near)
    {
        while (true)
        {
            var solution = near = estimator.Solve(Tied(), near);
            var target = solution.Coefficients;
            static double Room(double[] effects, (int Slot, int Direction) step) =>
                step.Direction * (effects[step.Slot + 1] - effects[step.Slot]);
            var blocked = steps.Where(step => !tiedToNext.Contains(step.Slot) && Room(target, step) < 0)
                .Select(step => (step.Slot, At: Math.Max(0, Room(feasible, step) / (Room(feasible, step) - Room(target, step))))).ToList();
            var length = blocked.Select(block => block.At).DefaultIfEmpty(1).Min();
            for (var slot = 0; slot < feasible.Length; slot++)
                feasible[slot] += length * (target[slot] - feasible[slot]);
            if (blocked.Count == 0)
                return solution;
            tiedToNext.UnionWith(blocked.Where(block => block.At <= length).Select(block => block.Slot));
        }
    }

    // The slots tied, directly or not, to a slot and its next.
    private int[] Group(int slot)
    {
        var (first, last) = (slot, slot);
        while (tiedToNext.Contains(first - 1))
            first--;
        while (tiedToNext.Contains(last))
            last++;
        return [.. Enumerable.Range(first, last - first + 1)];
    }

    private Slots Tied()
    {
        var tied = slots with { Leaders = [.. slots.Leaders], Held = [.. slots.Held], Status = [.. slots.Status] };
        foreach (var group in tiedToNext.Where(slot => !tiedToNext.Contains(slot - 1)).Select(Group))
        {
            var held = Array.FindIndex(group, IsHeld);
            foreach (var slot in group.Where(slot => !IsHeld(slot)))
            {
                (tied.Leaders[slot], tied.Held[slot], tied.Status[slot]) =
                    held < 0
                        ? (group[0], 0, CoefficientStatus.Estimated)
                        : (ParameterMap.Held, slots.Held[group[held]], CoefficientStatus.Fixed);
            }
        }

        return tied;
    }

    private int? MostPromisingTie(NewtonSolution solution)
    {
        var scores = solution.ScoresBySlot();
        double Pull(IEnumerable<int> side, int direction) => side.Any(IsHeld) ? 0 : direction * side.Sum(slot => scores[slot]);
        var pulls =
            from step in steps
            where tiedToNext.Contains(step.Slot)
            let tied = Group(step.Slot)
            let pull = Math.Max(Pull(tied.Where(slot => slot > step.Slot), step.Direction),
                Pull(tied.Where(slot => slot <= step.Slot), -step.Direction))
            where pull > 0
            orderby pull descending
            select (int?)step.Slot;
        return pulls.FirstOrDefault();
    }
}
