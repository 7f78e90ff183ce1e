namespace RatingModels.Studies;

/// <summary>What a fitted model makes of one column. It reads no rows, so a screen may ask while it is drawn.</summary>
internal sealed class ColumnTerms
{
    private readonly ModelFit fit;

    public ColumnTerms(ModelFit fit, string column)
    {
        this.fit = fit;
        Column = column;
        var terms = fit.Solution.Layout.Terms.Where(term => term.Predictors.Any(Reads)).ToList();
        Own = terms.FindAll(term => term.Predictors.All(Reads));
        Interactions = [.. terms.Except(Own)];
        Factor = Shown.SelectMany(term => term.Predictors).Where(Reads).Distinct().ToList() is [FactorPredictor only] ? only : null;
    }

    public string Column { get; }

    /// <summary>The terms that read no other column.</summary>
    public IReadOnlyList<TermLayout> Own { get; }

    public IReadOnlyList<TermLayout> Interactions { get; }

    /// <summary>The terms whose sum is shown as the column's effect.</summary>
    public IReadOnlyList<TermLayout> Shown => Own.Count > 0 ? Own : Interactions;

    public bool IsInModel => Shown.Count > 0;

    /// <summary>The one factor through which those terms read it; null if they have a curve, or several factors.</summary>
    public FactorPredictor? Factor { get; }

    /// <summary>The band edges that the formula states.</summary>
    public IReadOnlyList<double> Edges => Factor?.Variable.Rule.Bands?.Edges ?? [];

    /// <summary>Those edges if they are values of the column, and none if they are of its logarithm.</summary>
    public IReadOnlyList<double> EdgesOnScale => Factor is { Variable.Source.HasLogarithm: false } ? Edges : [];

    /// <summary>Whether its effect flows from one number to the next, without steps.</summary>
    public bool IsCurve => Factor is null ? IsInModel : Factor.Variable is SmoothVariable or GridSide && Edges.Count == 0;

    /// <summary>Whether it is drawn along a line of numbers, and not level by level.</summary>
    public bool IsOnScale => Factor is not null
        ? Factor.Placement.Rule.Bands is not null
        : fit.Data.Table[Column] is { IsNumeric: true } numbers && (IsInModel || !numbers.Suggests(Headings.Postcode));

    /// <summary>Whether its levels have an order of their own, as ages do and postcodes do not.</summary>
    public bool HasOrder => Factor is { HasCollective: false, Variable: not SpatialVariable } && FuseVariable.HasOrder(Factor)
        && !fit.Data.Table[Column].Suggests(Headings.Postcode);

    /// <summary>Whether the formula can group its levels, which it cannot do with places or with the bands that a penalty learns.</summary>
    public bool CanMerge =>
        Factor is { HasCollective: false, Variable: not (SpatialVariable or GridSide) } && (Edges.Count > 0 || !IsOnScale);

    /// <summary>The strengths of its penalty, whether chosen or given; none if it has none.</summary>
    public IReadOnlyList<double> Strengths =>
        Own is [{ Roughness: not null } term] ? fit.Criterion.Estimator.Strengths[term.Term].ByPart : [];

    public bool IsStrengthChosen => Own is [{ Roughness: { Strengths: null } }];

    public bool IsRising => fit.Spec.Rising.Any(IsFactorName);

    public bool IsFalling => fit.Spec.Falling.Any(IsFactorName);

    public bool Reads(Predictor predictor) => predictor.Variable.IsOf(Column);

    /// <summary>Its interaction with just one other column, if the model has that.</summary>
    public TermLayout? InteractionWith(string other) => Interactions.FirstOrDefault(term =>
        term.Predictors.All(predictor => Reads(predictor) || predictor.Variable.IsOf(other)));

    private bool IsFactorName(string name) => Names.Match(name, Factor?.Name ?? Column);
}
