namespace RatingModels;

/// <summary>The levels of a factor that the data gives too little reason to rate apart.</summary>
/// <param name="Factor">The factor.</param>
/// <param name="Groups">The levels of each group of two or more.</param>
/// <param name="Term">The <c>merge(...)</c> term that joins them, ready for a formula.</param>
/// <param name="Gain">The fall in the information criterion, once the factors before it are merged.</param>
public sealed record SuggestedMerge(string Factor, IReadOnlyList<IReadOnlyList<string>> Groups, string Term, double Gain);

/// <summary>Joins a model's closest neighbouring levels, a pair at a time and refitting each time, while its criterion falls.</summary>
internal sealed class LevelMerger(Formula formula, Estimator estimator, Judge judge, Dataset rows)
{
    private const int MostLevels = 100;
    private readonly Dictionary<Variable, Variable> replaced = [];
    private Solution solution = estimator.Estimate(formula.Terms);

    public List<Warning> Warnings { get; } = [];

    /// <summary>The formula with the merges suggested so far.</summary>
    public Formula Merged =>
        formula.With(formula.Terms.Select(term => new Term([.. term.Variables.Select(old => replaced.GetValueOrDefault(old, old))])));

    public List<SuggestedMerge> Suggest()
    {
        var factors = solution.Layout.Terms.Where(term => term.Predictors is [FactorPredictor { IsPenalised: false }] && solution.Converged)
            .Where(term => !formula.Terms.Any(other => other.RestsOn(term.Term)))
            .Where(term => !estimator.Constraints.Bind(new Layout([term.Term], estimator.Frame.Predictors)))
            .Select(term => term.Factors.Single()).ToList();
        Warnings.AddRange(factors.Where(factor => factor.Width > MostLevels).Select(factor =>
            new Warning("not-tried", Invariant($"No merges were sought for '{factor.Name}', which has over {MostLevels} levels."))));
        return [.. factors.Where(factor => factor.Width <= MostLevels).Select(Merge).OfType<SuggestedMerge>()];
    }

    private static bool HasOrder(FactorPredictor factor) => factor.Placement.Rule.HasOrder
        || factor.Levels.All(level =>
            level == Factor.Missing || level.TrimStart('<', '>', '=', '-', '[', '(', ' ') is [>= '0' and <= '9', ..]);

    private SuggestedMerge? Merge(FactorPredictor factor)
    {
        // A group goes by the label of its first level. Two are always left, since dropping a factor is the search's business.
        var leaders = factor.Levels.ToArray();
        var current = factor;
        var before = judge.Score(solution);
        while (current.Width > 2 && JoinClosest(current, HasOrder(factor)) is var (first, second))
        {
            leaders = Array.ConvertAll(leaders, leader => leader == second ? first : leader);
            current = (FactorPredictor)estimator.Frame.Predictors[factor.Variable];
        }

        return current == factor ? null : Describe(factor, leaders, before - judge.Score(solution));
    }

    private (string First, string Second)? JoinClosest(FactorPredictor factor, bool hasOrder)
    {
        estimator.Workers.Report(Invariant($"Merging the {factor.Width} levels of {factor.Name}"));
        var start = solution.Layout.Find(new Term([factor.Variable]))!.FirstSlot;
        var levels = Enumerable.Range(0, factor.Width).Where(level => factor.Levels[level] != Factor.Missing)
            .OrderBy(level => hasOrder ? level : solution.Coefficients[start + level]).ToList();
        var pairs = levels.Zip(levels.Skip(1), (one, next) => (First: Math.Min(one, next), Second: Math.Max(one, next)))
            .Select(pair => (pair.First, pair.Second, Distance: Distance(start + pair.First, start + pair.Second)))
            .OrderBy(pair => pair.Distance).ToList();

        // Wald's statistic picks the pair to refit. It says nothing of a level without claims, so each such pair is refitted too.
        var trials = pairs.Take(pairs.Count(pair => double.IsNaN(pair.Distance)) + 1).Select(pair =>
        {
            var joined = Join(factor, pair.First, pair.Second);
            return (pair.First, pair.Second, Estimator: joined, Solution: joined.Estimate(formula.Terms));
        });
        var best = trials.Where(trial => trial.Solution.Converged).DefaultIfEmpty()
            .MinBy(trial => trial.Solution is null ? 0 : judge.Score(trial.Solution));
        if (best.Solution is null || judge.Score(best.Solution) >= judge.Score(solution) - Judge.Slack)
            return null;
        estimator = best.Estimator;
        solution = best.Solution;
        return (factor.Levels[best.First], factor.Levels[best.Second]);
    }

    private double Distance(int slot, int other)
    {
        var difference = new Contrast([(slot, 1), (other, -1)]);
        return difference.Parts.All(part => solution.Status[part.Slot] is CoefficientStatus.Estimated or CoefficientStatus.Base)
            ? Math.Pow(difference.Apply(solution.Coefficients), 2) / solution.Variance(difference)
            : double.NaN;
    }

    private Estimator Join(FactorPredictor factor, int first, int second)
    {
        var joined = new FactorPredictor(
            factor.Variable, factor.Name, factor.Placement.Rule, [.. factor.Levels.Where((_, level) => level != second)]);
        int[] moved = [.. Enumerable.Range(0, factor.Width).Select(level => level == second ? first : level > second ? level - 1 : level)];
        Dictionary<Predictor, T> Swap<T>(IReadOnlyDictionary<Predictor, T> old, T value) =>
            new(old.Where(pair => pair.Key != factor)) { [joined] = value };
        var frame = estimator.Frame with
        {
            Predictors = new Dictionary<Variable, Predictor>(estimator.Frame.Predictors) { [factor.Variable] = joined },
            Levels = Swap(estimator.Frame.Levels, estimator.Frame.Levels[factor].Map(moved, joined.Width)),
        };
        var bases = Swap(estimator.BaseLevels, moved[estimator.BaseLevels[factor]]);
        return estimator with { Frame = frame, BaseLevels = bases, IsOrthogonal = false };
    }

    // merge() does not nest, so a factor that is merged already is written afresh from its own levels.
    private SuggestedMerge Describe(FactorPredictor factor, string[] leaders, double gain)
    {
        var leaderOf = factor.Levels.Zip(leaders).ToDictionary();
        var inner = factor.Variable.Unmerged ?? factor.Variable;
        var levels = inner.Rule.Read(factor.Name, rows).Levels;
        var taken = levels.ToHashSet();
        var groups = new List<(string Name, IReadOnlyList<string> Levels)>();
        foreach (var group in levels.GroupBy(level => leaderOf[factor.Placement.Rule.Groups.GetValueOrDefault(level, level)])
            .Where(group => group.Count() > 1))
        {
            var name = HasOrder(factor) ? $"{group.First()}..{group.Last()}" : group.Count() <= 3 ? string.Join('+', group)
                : $"{group.Key}+others";
            while (!taken.Add(name))
                name += "_";
            groups.Add((name, [.. group]));
        }

        replaced[factor.Variable] = new MergedVariable(inner, groups);
        return new(formula.NameOf(factor.Variable), [.. groups.Select(group => group.Levels)], replaced[factor.Variable].Text, gain);
    }
}
