namespace RatingModels;

/// <summary>A column as it stands, or a function of it: a factor if it is text, else a straight line.</summary>
internal sealed class PlainVariable(Expression source) : CurveVariable(source)
{
    public override string Text => Source.Text;

    public override string ShortName => Source is ColumnValue ? Column : Text;

    public override bool IsPlain => true;

    public override bool IsCurve => false;

    public override string? NeedsRows => null;

    public override Variable Unmerged => this;

    public override bool NeedsNumbers(Dataset data) => Source is not ColumnValue || data[Column].IsNumeric;

    public override Learnt Learn(string name, Dataset data, double[] weights) =>
        NeedsNumbers(data) ? base.Learn(name, data, weights) : FactorPredictor.Learn(this, name, Rule, data);

    public override Predictor Load(string name, IPartReader saved) =>
        Source is ColumnValue && saved.Has("levels") ? FactorPredictor.Load(this, name, Rule, saved) : base.Load(name, saved);

    protected override Basis LearnBasis(double[] values, Dataset data) => new Line(values.Extremes());

    protected override Basis LoadBasis(IPartReader saved)
    {
        saved.Only("lowest", "highest");
        return new Line(Basis.LoadRange(saved));
    }
}

internal sealed record Line((double Lowest, double Highest) Range) : Basis(Range.Lowest, Range.Highest)
{
    public override int Width => 1;

    public override bool IsIdentity => true;

    public override bool HasRelativities => true;

    public override void Save(IPartWriter parts) => SaveRange(parts);

    public override IReadOnlyList<CurvePiece> Pieces(int index) => [new(0, 1, 1)];

    public override void Evaluate(double value, Span<double> functions) => functions[0] = value;

    public override double[][] Evaluate(double[] values) => [values];
}
