using System.Globalization;

namespace RatingModels;

/// <summary>A relativity that the user holds, such as a step of a no-claims discount. The rest is fitted around it.</summary>
/// <param name="Factor">A main effect of the formula.</param>
/// <param name="Level">One of its levels.</param>
/// <param name="Relativity">Against the base: a ratio of rates (log link) or of odds (logit), or a difference (identity).</param>
public sealed record FixedRelativity(string Factor, string Level, double Relativity)
{
    /// <summary>Reads <c>FACTOR=LEVEL:RELATIVITY</c>.</summary>
    public static FixedRelativity Parse(string text) =>
        TermList.Pair(text) is ([_, ..] factor, var rest) && rest.LastIndexOf(':') is >= 0 and var colon
        && double.TryParse(rest.AsSpan(colon + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var relativity)
            ? new FixedRelativity(factor, rest[..colon].Trim(), relativity)
            : throw new RefusalException($"'{text}' does not fix a relativity. Write FACTOR=LEVEL:RELATIVITY, as in ncd=5:0.4.")
            { Value = text };
}

/// <summary>Matches what the user requires of a model's main effects to the data's factors.</summary>
internal static class ModelConstraints
{
    public static Constraints Of(ModelSpec spec, Frame frame)
    {
        var fixedEffects = new Dictionary<Predictor, Dictionary<int, double>>();
        foreach (var (name, level, relativity) in spec.Fixed)
        {
            var factor = MainEffect(name, spec, frame);
            var effects = fixedEffects[factor] = fixedEffects.GetValueOrDefault(factor) ?? [];
            if (!effects.TryAdd(Factor.Find(factor.Name, factor.Levels, level), Effect(spec, $"{name}={level}", relativity)))
            {
                throw new RefusalException($"{factor.Name} {level} is fixed twice. Give it one relativity.")
                { Column = factor.Name, Value = level };
            }
        }

        // Under the inverse link a rate rises as its predictor falls.
        var (up, down) = spec.Link == Link.Inverse ? (spec.Falling, spec.Rising) : (spec.Rising, spec.Falling);
        return new(fixedEffects, Directions<Predictor>(up, down, name => MainEffect(name, spec, frame)));
    }

    /// <summary>1 for what each rising name stands for, and -1 for each falling one. One that is named twice is refused.</summary>
    public static Dictionary<T, int> Directions<T>(IEnumerable<string> rising, IEnumerable<string> falling, Func<string, T> find)
        where T : notnull
    {
        var directions = new Dictionary<T, int>();
        foreach (var (name, direction) in rising.Select(name => (name, 1)).Concat(falling.Select(name => (name, -1))))
        {
            if (!directions.TryAdd(find(name), direction))
                throw new RefusalException($"'{name}' is given an order twice. Have it either rise or fall.") { Column = name };
        }
        return directions;
    }

    private static FactorPredictor MainEffect(string name, ModelSpec spec, Frame frame)
    {
        var factor = frame.FindFactor(name);
        if (factor.HasCollective)
            throw new RefusalException(
                $"The relativities of {factor.Variable.Text} cannot be fixed or ordered. Leave it free, or use factor().");
        bool IsOfFactor(Variable other) =>
            other.Equals(factor.Variable) || (other.IsPart && Names.Match(other.Column, factor.Variable.Column));
        return spec.Formula.Terms.FirstOrDefault(term => term.Order > 1 && term.Variables.Any(IsOfFactor)) is { } interaction
            ? throw new RefusalException($"'{factor.Name}' is in the interaction {spec.Formula.NameOf(interaction)}, "
                + "so it has no single set of relativities to fix or order. "
                + "Take the interaction out, or leave the factor free.")
            { Column = factor.Name }
            : factor;
    }

    private static double Effect(ModelSpec spec, string level, double relativity)
    {
        if (spec.Base.IsMean)
        {
            throw new RefusalException("A fixed relativity is against a base level, and effects about the mean have none. "
                + "Choose another base.");
        }
        if (!spec.Link.HasRelativities && spec.Link != Link.Identity)
        {
            throw new RefusalException($"The {spec.Link} link has no relativities to fix. "
                + "Use the log, logit or identity link, or an offset.");
        }
        return (spec.Link.HasRelativities ? Math.Log(relativity) : relativity).Defined()
            ?? throw new RefusalException(Invariant($"{level} cannot be fixed at {relativity}. Give a relativity above 0."));
    }
}
