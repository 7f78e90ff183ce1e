namespace RatingModels;

/// <summary>What each factor's effects are stated against. It changes no fitted value.</summary>
public sealed record BaseLevels
{
    private readonly Rule rule;
    private readonly ValueList<(string Factor, string Level)> named;

    private BaseLevels(Rule rule, IEnumerable<(string, string)> named) => (this.rule, this.named) = (rule, new(named));

    private enum Rule
    {
        Largest,
        First,
        Mean,
    }

    /// <summary>The level with the most exposure or weight, or else rows; the first in level order on a tie.</summary>
    public static BaseLevels Largest { get; } = new(Rule.Largest, []);

    /// <summary>The first level in order, as in R.</summary>
    public static BaseLevels First { get; } = new(Rule.First, []);

    /// <summary>The mean under the fit's own weights, as in Coutts: product weights for OWLS, working weights for IRLS.</summary>
    public static BaseLevels Mean { get; } = new(Rule.Mean, []);

    internal bool IsMean => rule == Rule.Mean;

    /// <summary>Reads <c>largest</c>, <c>first</c> or <c>mean</c>, and any number of <c>FACTOR=LEVEL</c>.</summary>
    public static BaseLevels Parse(params IEnumerable<string> choices)
    {
        List<string> texts = [.. choices];
        if (texts.Count == 0)
            return Largest;
        var parts = texts.Select(choice => (Text: choice.Trim(), Pair: TermList.Pair(choice))).ToList();
        var rules = parts.Where(part => part.Pair is null)
            .Select(part => Names.Parse<Rule>(part.Text, "base (other than FACTOR=LEVEL)")).Distinct().ToList();
        return rules.Count > 1
            ? throw new RefusalException(
                $"The bases {Names.List(rules.Select(rule => Names.Spell(rule)))} contradict each other. Give one.")
            : parts.Select(part => part.Pair).OfType<(string Factor, string Level)>()
                .Aggregate(new BaseLevels(rules.FirstOrDefault(), []), (levels, pair) => levels.With(pair.Factor, pair.Level));
    }

    /// <summary>The same rule, but with a chosen base for one factor.</summary>
    public BaseLevels With(string factor, string level) => IsMean
        ? throw new RefusalException($"Effects about the mean have no base level, so {factor}={level} cannot be one. "
            + "Ask for one or the other.")
        : new BaseLevels(rule, named.Append((factor, level)));

    /// <summary>The choices as <see cref="Parse"/> reads them, separated by commas.</summary>
    public override string ToString() =>
        string.Join(", ", named.Select(choice => $"{choice.Factor}={choice.Level}").Prepend(Names.Spell(rule)));

    /// <summary>Each factor's base. A level without claims is passed over, as every relativity against it would be infinite.</summary>
    internal Dictionary<Predictor, int> Choose(Frame frame, Constraints constraints, bool needsClaims, Workers workers)
    {
        var chosen = new Dictionary<Predictor, int>();
        foreach (var (name, level) in named)
        {
            var factor = frame.FindFactor(name);
            if (factor.HasCollective)
                throw new RefusalException($"{factor.Variable.Text} is stated against the collective, so it has no base level to choose.");
            if (!chosen.TryAdd(factor, Factor.Find(factor.Name, factor.Levels, level)))
                throw new RefusalException($"'{factor.Name}' is given two base levels. Give one.") { Column = factor.Name };
            if (constraints.FixedEffects(factor).GetValueOrDefault(chosen[factor]) != 0)
                throw BadBase(factor, level, "is the base, so it cannot be fixed away from it.");
            if (needsClaims && !HasClaims(frame, factor, chosen[factor]))
                throw BadBase(factor, level, "has no claims, so relativities against it are infinite.");
        }

        var open = frame.Factors.Where(factor => !chosen.ContainsKey(factor) && !factor.HasCollective).ToArray();
        var sizes = new double[open.Length][];
        var small = frame.Count < RowChunks.Smallest;
        workers.Run(open.Length, index => sizes[index] = frame.Levels[open[index]].Sum(frame.Weight), small);
        foreach (var (factor, size) in open.Zip(sizes))
        {
            var order = rule == Rule.First ? Enumerable.Range(0, factor.Width) : BySize(size);

            // Among narrow bands the blanks are often the largest level, and they are no point of the curve.
            if (factor.Placement.Rule.TakesBlanks)
                order = order.OrderBy(level => factor.Levels[level] == Factor.Missing);
            var held = constraints.FixedEffects(factor);
            chosen[factor] = order.Where(level => held.GetValueOrDefault(level, 1) == 0)
                .Concat(order.Where(level => !held.ContainsKey(level) && (!needsClaims || HasClaims(frame, factor, level))))
                .Concat(order).First();
        }

        return chosen;
    }

    // Totals that differ only by the order of their addition are a tie.
    private static IEnumerable<int> BySize(double[] totals)
    {
        var largest = totals.Max();
        return Enumerable.Range(0, totals.Length)
            .OrderByDescending(level => totals[level] >= largest * (1 - 1e-11) ? largest : totals[level]);
    }

    private static RefusalException BadBase(FactorPredictor factor, string level, string problem) =>
        new($"{factor.Name} {level} {problem} Choose another base.") { Column = factor.Name, Value = level };

    private static bool HasClaims(Frame frame, Predictor factor, int level)
    {
        var codes = frame.Levels[factor];
        for (var row = 0; row < frame.Count; row++)
        {
            if (frame.Response[row] != 0 && codes[row] == level)
                return true;
        }

        return false;
    }
}
