namespace RatingModels.Studies;

/// <summary>What a scenario's models and expenses tell its manual: the perils, the fee, the curves and the base levels.</summary>
internal sealed class ModelledRates(Scenario scenario, RatedScenario rated, ScenarioPricing pricing, double[] weights)
{
    private const string Handling = "claims handling";

    /// <summary>All but the perils and the levels' effects, which take passes over the business.</summary>
    public RatesBasis Basis => new()
    {
        FixedExpenses = scenario.Expenses.OfficePremium(0, 0),
        ExpectedClaims = pricing.Premiums.ExpectedClaims,
        CurveOf = CurveOf,
        BasesOf = BasesOf,
    };

    /// <summary>A bare column that the models know only by bands, cut at all of their edges. Any other factor is as it was.</summary>
    public string Banded(string factor)
    {
        bool IsIt(string? column) => column is not null && Names.Match(column, factor);
        var raters = rated.Raters.Where(rater => rater.Columns.Any(IsIt)).ToList();
        var specs = raters.OfType<ModelRater>().Select(rater => rater.Fitted.Fit.Spec).ToList();
        var uses = specs.SelectMany(spec => spec.Formula.Variables).Where(variable => IsIt(variable.Column)).ToList();
        var isUsedOtherwise = specs.Count < raters.Count || rated.Raters.Any(rater => rater.Source.Where.Keys.Any(IsIt))
            || specs.Exists(spec => spec.Formula.Offsets.Select(offset => offset.Column).Concat(spec.Offset?.Columns ?? []).Any(IsIt));
        if (isUsedOtherwise || uses.Count == 0 || !uses.TrueForAll(use => use is BandVariable { Source: ColumnValue }))
            return factor;
        var bands = new Bands([.. uses.SelectMany(use => use.Rule.Bands!.Edges).Distinct().Order()]);
        return new BandVariable(uses[0].Source, bands, uses.Exists(use => use.Rule.TakesBlanks)).Text;
    }

    /// <summary>A premium is a straight line in each risk premium and frequency, so it falls into their parts and the fee.</summary>
    public List<PerilPart> Perils()
    {
        var expenses = scenario.Expenses;
        var loading = expenses.OfficePremium(1, 0) - expenses.OfficePremium(0, 0);
        var perClaim = expenses.OfficePremium(0, 1) - expenses.OfficePremium(0, 0);
        List<PerilPart> perils =
        [
            .. pricing.Premiums.Parts.Select(part =>
                new PerilPart(part.Projection.Name, RowArrays.Make(weights.Length, row => loading * part.RiskPremium(row)))),
        ];

        // The cost of handling claims follows their frequency. It joins a peril that does so too, and is otherwise one of its own.
        foreach (var (frequency, rates) in expenses.PerClaim > 0 ? pricing.Handled : [])
        {
            var peril = perils.Find(each => AreProportional(each.Amounts, rates));
            if (peril is null)
            {
                peril = new(frequency.Owner is { } type ? $"{type.Name} {Handling}" : Handling, new double[weights.Length]);
                perils.Add(peril);
            }

            Dense.AddMultiple(peril.Amounts, rates, perClaim);
        }

        return perils;
    }

    private bool AreProportional(double[] amounts, double[] rates) => amounts.Total(weights) / rates.Total(weights) is > 0 and var ratio
        && RowLoops.First(weights.Length, row =>
            weights[row] != 0 && Math.Abs(amounts[row] - ratio * rates[row]) > 1e-9 * amounts[row]) < 0;

    // A curve is held in by caps only where every model's is, and a column that some model has levels of keeps those.
    private Capped? CurveOf(string column)
    {
        var raters = rated.Raters.OfType<ModelRater>().Where(rater => rater.Columns.Any(own => Names.Match(own, column))).ToList();
        var predictors = raters.SelectMany(rater => rater.Fitted.Fit.Model.Layout.Predictors)
            .Where(predictor => Names.Match(predictor.Variable.Column, column)).ToList();
        var sources = predictors.OfType<CurvePredictor>().Select(curve => curve.Variable.Source)
            .Concat(raters.SelectMany(rater => rater.Fitted.Fit.Spec.Formula.Offsets).Where(offset => Names.Match(offset.Column, column)))
            .Concat(raters.SelectMany(rater => OffsetCurves(rater, column), (_, curve) => curve.Factor.Source));
        var caps = sources.Select(CurveTerm.Caps).ToList();
        return caps.Count == 0 || predictors.Exists(predictor => predictor is not CurvePredictor && !predictor.Variable.Rule.TakesNumbers)
            ? null
            : new Capped(new ColumnValue(column), caps.Min(cap => cap.Lowest), caps.Max(cap => cap.Highest));
    }

    private static IEnumerable<RateCurve> OffsetCurves(ModelRater rater, string column) =>
        ((rater.Fitted.Fit.Spec.Offset as ManualOffset)?.Perils ?? []).SelectMany(peril => peril.Curves)
            .Where(curve => Names.Match(curve.Factor.Name, column));

    private IEnumerable<(string Level, bool IsChosen)> BasesOf(string column) =>
        from model in rated.Models
        from coefficient in model.Fit.Coefficients
        where coefficient is { Status: CoefficientStatus.Base, Level: not null } && Names.Match(coefficient.Term, column)
        select (coefficient.Level!, model.Fit.Spec.Base != BaseLevels.Largest);
}
