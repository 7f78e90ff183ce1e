namespace RatingModels;

/// <summary>
/// <c>lasso(x, strength = 12)</c>: penalises each level's distance from their centre, where thin evidence leaves it.
/// A bare number is a straight line, and the size of its slope for each standard deviation is penalised.
/// </summary>
internal sealed class LassoVariable(Variable inner, IReadOnlyList<double>? strengths, ColumnValue? key)
    : AbsoluteVariable("lasso", inner, strengths, key)
{
    public static TermKind Kind { get; } = KindOf("lasso", (inner, strengths, key) => new LassoVariable(inner, strengths, key));

    public override string ShortName => Inner.IsPlain ? Inner.ShortName : Column;

    // A line has no level for blanks.
    public override LevelRule Rule => Inner.Rule;

    public override Learnt Learn(string name, Dataset data, double[] weights)
    {
        if (!Inner.IsPlain || !NeedsNumbers(data))
            return base.Learn(name, data, weights);
        var values = Source.Evaluate(data);
        return values.Extremes() is var range && range.Lowest < range.Highest
            ? new(new CurvePredictor(this, name, new Line(range)), Values: values)
            : throw new RefusalException($"{data.Source}: {Text} needs a number that varies, and '{Column}' does not. Take the term out.")
            { File = data.Source, Column = Column };
    }

    public override Predictor Load(string name, IPartReader saved) => Inner.IsPlain && !saved.Has("levels")
        ? new CurvePredictor(this, name, ((CurvePredictor)Inner.Load(name, saved)).Basis)
        : base.Load(name, saved);

    public override Roughness RoughnessOf(IReadOnlyList<Predictor> predictors) =>
        Sizes(predictors[0] is CurvePredictor ? [Contrast.Of(0)] : Roughness.Deviations(predictors[0].Width));

    protected override bool HasCentre(LevelRule rule) => true;
}
