namespace RatingModels;

/// <summary>
/// What a formula makes of one column: a factor, a line or a curve. Each kind is a file in <c>Kinds</c>, which is listed in
/// <see cref="TermKind"/>. Two variables with the same text are the same.
/// </summary>
internal abstract class Variable(Expression source) : IEquatable<Variable>
{
    public Expression Source => source;

    public string Column => source.Column;

    /// <summary>The variable as a formula spells it.</summary>
    public abstract string Text { get; }

    /// <summary>The call that makes it, which the variables of one term may share.</summary>
    public virtual string Call => Text;

    /// <summary>Whether it is one of several that its call makes.</summary>
    public bool IsPart => Call != Text;

    /// <summary>The name that output gives it, unless another variable has that too.</summary>
    public virtual string ShortName => Column;

    /// <summary>Whether a penalty settles its levels, so that none is aliased or unbounded, and they count as fewer parameters.</summary>
    public virtual bool IsPenalised => false;

    /// <summary>Whether its effects are against a collective, at which an unseen level is priced, and not against a base level.</summary>
    public virtual bool HasCollective => false;

    /// <summary>Whether it is written with no kind, so that the data decide between a factor and a line.</summary>
    public virtual bool IsPlain => false;

    /// <summary>Whether it has no levels, whatever the data.</summary>
    public abstract bool IsCurve { get; }

    /// <summary>
    /// How the formula alone sorts rows; no fit may tell apart rows that this puts together. A fitted factor has its own rule, as learnt.
    /// </summary>
    public abstract LevelRule Rule { get; }

    /// <summary>Why it cannot be learnt from the sums of such rows, as a clause that follows its text; null if it can.</summary>
    public abstract string? NeedsRows { get; }

    /// <summary>Further numbers that it reads to learn, and that scoring does not need.</summary>
    public virtual IEnumerable<Expression> Auxiliaries => [];

    /// <summary>What to write within merge() to group its levels afresh; null if they cannot be grouped.</summary>
    public virtual Variable? Unmerged => null;

    /// <summary>The first version of the model file that can hold it.</summary>
    public virtual int FileVersion => Rule is { Order: null, TakesBlanks: false } ? 1 : 2;

    /// <summary>Whether it reads numbers, so that a row without one is refused, unless that is a blank which the rule takes.</summary>
    public abstract bool NeedsNumbers(Dataset data);

    /// <summary>Learns from the rows in use, and codes them.</summary>
    public abstract Learnt Learn(string name, Dataset data, double[] weights);

    /// <summary>What the penalty of its term is made of, given the term's predictors; null if it has none, or is credible.</summary>
    public virtual Roughness? RoughnessOf(IReadOnlyList<Predictor> predictors) => null;

    /// <summary>Reads what <see cref="Predictor.Save"/> wrote, refusing whatever contradicts the formula.</summary>
    public abstract Predictor Load(string name, IPartReader saved);

    public bool Equals(Variable? other) => other?.Text == Text;

    public override bool Equals(object? obj) => Equals(obj as Variable);

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    protected static string List(IEnumerable<double> numbers) => string.Join(", ", numbers.Select(number => Invariant($"{number}")));

    protected static string List(IEnumerable<string> labels) => $"[{string.Join(", ", labels.Select(Spell))}]";

    protected static string Spell(string label) =>
        label.Length > 0 && label.All(FormulaText.ContinuesLabel) ? label : $"'{label.Replace("'", "''", StringComparison.Ordinal)}'";
}

/// <summary>A factor whose rule the formula states in full, so that only its levels are learnt.</summary>
internal abstract class StatedFactor(LevelRule rule) : Variable(rule.Source)
{
    public override bool IsCurve => false;

    public override LevelRule Rule => rule;

    public override string? NeedsRows => null;

    public override bool NeedsNumbers(Dataset data) => rule.TakesNumbers;

    public override Learnt Learn(string name, Dataset data, double[] weights) => FactorPredictor.Learn(this, name, rule, data);

    public override Predictor Load(string name, IPartReader saved) => FactorPredictor.Load(this, name, rule, saved);
}

/// <summary>A curve in a number, which is a weighted sum of the functions of a <see cref="Basis"/>.</summary>
internal abstract class CurveVariable(Expression source) : Variable(source)
{
    public override string ShortName => Text;

    public override bool IsCurve => true;

    public override LevelRule Rule => new(Source);

    public override bool NeedsNumbers(Dataset data) => true;

    public override Learnt Learn(string name, Dataset data, double[] weights)
    {
        var values = Source.Evaluate(data);
        return new(new CurvePredictor(this, name, LearnBasis(values, data)), Values: values);
    }

    public override Predictor Load(string name, IPartReader saved) => new CurvePredictor(this, name, LoadBasis(saved));

    protected abstract Basis LearnBasis(double[] values, Dataset data);

    protected abstract Basis LoadBasis(IPartReader saved);

    protected RefusalException Refusal(Dataset data, string problem) =>
        new($"{data.Source}: {Text} {problem}") { File = data.Source, Column = Column };
}
