namespace RatingModels;

/// <summary>
/// A factor whose levels a penalty draws together. It has the levels of the factor within it, or learns narrow bands of a bare number.
/// </summary>
/// <param name="inner">The factor or number.</param>
/// <param name="strengths">The strength of each part of the penalty, or one for all; null if they are to be estimated.</param>
internal abstract class PenalisedFactor(Variable inner, IReadOnlyList<double>? strengths) : Variable(inner.Source)
{
    /// <summary>The level with no rows that the others are drawn towards, and at which an unseen one is priced.</summary>
    public const string Centre = "(any other)";

    public Variable Inner => inner;

    public IReadOnlyList<double>? Strengths => strengths;

    public override bool IsPenalised => true;

    public override bool IsCurve => false;

    public override LevelRule Rule => field ??= inner.IsPlain ? inner.Rule with { TakesBlanks = true } : inner.Rule;

    public override string? NeedsRows => null;

    public override int FileVersion => 2;

    /// <summary>About how many bands a bare number is cut into.</summary>
    protected virtual int BandsWanted => 100;

    /// <summary>The keys that the kind saves beside its edges and levels.</summary>
    protected virtual string[] SavedKeys => [];

    /// <summary>The strengths as the last argument of a call.</summary>
    protected string StrengthText => strengths switch
    {
        null => "",
        [var only] => Invariant($", strength = {only}"),
        _ => $", strength = [{List(strengths)}]",
    };

    private LevelRule StatedRule => inner.Rule with { KeepsEmptyBands = inner.Rule.Bands is not null };

    /// <summary>Reads the factor or number that a call starts with.</summary>
    public static Variable ReadInner(VariableParser parser, string function)
    {
        var start = parser.Text.Position;
        return parser.ReadVariables() is [{ IsCurve: false, IsPenalised: false } inner] ? inner : throw parser.Text.Refusal(
            $"{function} takes a column, factor(), band() or merge(), as in {function}(band(age, 25, 35, 50)).", start);
    }

    /// <summary>Reads the value of <c>strength =</c>, a number or a list.</summary>
    public static double[] ReadStrengths(FormulaText text)
    {
        var isList = text.Take('[');
        var values = new List<double>();
        do
        {
            var start = text.Position;
            values.Add(text.TakeNumber() + 0.0);
            if (values[^1] < 0)
                throw text.Refusal("a strength below 0 would reward roughness. Give 0 or more, or leave it out to have it chosen.", start);
        }
        while (isList && text.Take(','));
        if (isList)
            text.Expect(']');
        return [.. values];
    }

    /// <summary>The refusal of the term where only its levels would be used, and its penalty lost.</summary>
    public RefusalException OutsideModel(string use) =>
        new($"{Call} is a term of a model, and {use} have no penalty. Use it in the model's formula, and here give the levels alone: "
            + (inner.IsPlain ? $"the column, or for a number its bands, as in band({inner.Text}, 21, 26)." : $"{inner.Text}."))
        { Column = Column };

    public override bool NeedsNumbers(Dataset data) => inner.NeedsNumbers(data);

    public override Learnt Learn(string name, Dataset data, double[] weights)
    {
        var rule = LearnRule(data, weights);
        var factor = rule.Read(name, data);
        if (!HasCentre(rule))
            return new(new FactorPredictor(this, name, rule, factor.Levels), factor.Codes);
        // A group of small levels may stand for the centre.
        string[] levels = [.. factor.Levels.Where(level => level != Centre), Centre];
        var position = levels.Positions();
        var codes = factor.Codes.Map([.. factor.Levels.Select(level => position[level])], levels.Length);
        return new(WithCentre(name, rule, levels), codes);
    }

    public override Predictor Load(string name, IPartReader saved)
    {
        var rule = LoadRule(saved);
        var factor = FactorPredictor.Load(this, name, rule, saved, SavedKeys);
        return !HasCentre(rule) ? factor
            : factor.Levels is [.., Centre] ? WithCentre(name, rule, factor.Levels)
            : throw saved.Damaged("levels", $"should end with '{Centre}'.");
    }

    /// <summary>The positions of a factor's levels that stand in order.</summary>
    protected static List<int> Chain(FactorPredictor factor) =>
        [.. Enumerable.Range(0, factor.Width).Where(level => factor.Levels[level] != Factor.Missing)];

    /// <summary>Whether levels made by this rule are drawn towards a <see cref="Centre"/>, and not towards their neighbours.</summary>
    protected abstract bool HasCentre(LevelRule rule);

    protected virtual LevelRule LearnRule(Dataset data, double[] weights) =>
        inner.IsPlain && NeedsNumbers(data) ? LearntBands.Learn(Source, data, weights, BandsWanted) : StatedRule;

    protected virtual LevelRule LoadRule(IPartReader saved)
    {
        if (!inner.IsPlain || !saved.Has("edges"))
            return StatedRule;
        var edges = saved.Numbers("edges");
        var levels = saved.Labels("levels").Except([Factor.Missing, Centre]).ToList();
        return edges.Length > 0 && levels.Count == edges.Length + 1 && edges.Zip(edges.Skip(1)).All(pair => pair.First < pair.Second)
            ? LearntBands.Rule(Source, edges, levels)
            : throw saved.Damaged("edges", "should rise, and stand one between each level and the next.");
    }

    protected virtual FactorPredictor WithCentre(string name, LevelRule rule, IReadOnlyList<string> levels) =>
        new(this, name, rule, levels, AtCentre(levels));

    protected static Fallback AtCentre(IReadOnlyList<string> levels) =>
        new(levels.Count - 1, "collective", $"Such rows are priced as {Centre}, which the levels are drawn towards.");

    /// <summary>The parts with their strengths, of which there must be one for each or one for all.</summary>
    protected Roughness WithStrengths(params IReadOnlyList<IReadOnlyList<Contrast>> parts) => strengths switch
    {
        null => new(parts, null),
        [var all] => new(parts, RowArrays.Filled(parts.Count, all)),
        _ when strengths.Count == parts.Count => new(parts, strengths),
        _ => throw new RefusalException(Invariant($"{Call} gives {strengths.Count} strengths, and its penalty has {parts.Count} ")
            + $"{(parts.Count == 1 ? "part" : "parts")}. Give one for each part, or one for all.")
        { Column = Column },
    };
}
