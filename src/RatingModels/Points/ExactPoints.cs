namespace RatingModels;

/// <summary>The least-squares fit of the logs of the premiums, to the base of the step, on the factors' main effects.</summary>
internal sealed class ExactPoints
{
    private const string Response = "(points)", Weight = "(standing business)";
    private readonly ModelFit fit;

    public ExactPoints(PointsSpec spec, StandingBusiness business, Workers workers)
    {
        var logStep = Math.Log(spec.Step);
        var data = business.Data
            .With(new NumberColumn(Response, Array.ConvertAll(business.Premiums, premium => Math.Log(premium) / logStep)))
            .With(new NumberColumn(Weight, business.Weights));
        var terms = string.Join(" + ", business.FactorNames.Select(name => $"factor({Formula.Quote(name)})"));
        var model = new ModelSpec($"{Formula.Quote(Response)} ~ {terms}", Family.Gaussian) { Weight = Weight, Method = spec.Method };
        fit = model.Fit(data, workers);

        var layouts = fit.Solution.Layout.Terms.Skip(1).ToList();
        var predictors = layouts.Select(term => term.Factors.Single());
        Factors = [.. predictors.Zip(business.FactorNames, (factor, name) => new Factor(name, factor.Levels, Cells.Levels[factor]))];
        Incomes = fit.Data.Cells.CellOf.Sum(Dense.Products(business.Premiums, business.Weights));

        // The balance of the logs' total says nothing about income, which the conversion table balances.
        Warnings = [.. business.Warnings, .. fit.Warnings.Where(warning => warning.Code != "unbalanced")];

        var own = fit.Criterion.Estimator.Frame.Weight;
        Mean = Cells.Response.Total(own) / own.Total();
        Effects = [.. layouts.Zip(Factors, (term, factor) =>
        {
            double[] coefficients = [.. term.Slots.Select(slot => fit.Solution.Coefficients[slot])];
            var average = coefficients.Total(factor.Codes.Sum(own)) / own.Total();
            return Array.ConvertAll(coefficients, coefficient => coefficient - average);
        })];
    }

    /// <summary>The occupied cells, each with its standing business, its mean log premium and the variation about that.</summary>
    public Frame Cells => fit.Data.CellFrame;

    /// <summary>Each cell's level of every factor.</summary>
    public IReadOnlyList<Factor> Factors { get; }

    /// <summary>Each cell's Σ weight × premium.</summary>
    public double[] Incomes { get; }

    /// <summary>Each cell's fitted log premium.</summary>
    public double[] Fitted => fit.Solution.Means;

    public int Rows => fit.Data.Rows.Count;

    public double Mean { get; }

    /// <summary>By factor and level, about the mean under the method's own weights.</summary>
    public double[][] Effects { get; }

    public ProductWeights? ProductWeights => fit.ProductWeights;

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The standard deviation of (a score for each cell − a row's log premium), weighted by standing business.</summary>
    public double Spread(double[] scores)
    {
        var errors = RowArrays.Make(scores.Length, cell => scores[cell] - Cells.Response[cell]);
        var total = Cells.Weight.Total();
        var mean = errors.Total(Cells.Weight) / total;
        var between = Array.ConvertAll(errors, error => (error - mean) * (error - mean)).Total(Cells.Weight);
        return Math.Sqrt((between + Cells.WithinSquares!.Total()) / total);
    }

    /// <summary>The analysis of variance with two-way interactions. Its residual includes the variation within cells.</summary>
    public DevianceTable Analyse()
    {
        // Under OWLS the rows of a cell share its product weight in proportion to their own.
        var frame = fit.Criterion.Estimator.Frame;
        var within = RowArrays.Make(frame.Count, cell => Cells.WithinSquares![cell] * frame.Weight[cell] / Cells.Weight[cell]);
        var isOrthogonal = fit.Criterion.Estimator.IsOrthogonal && Rows == frame.Count;
        var estimator = fit.Criterion.Estimator with { Frame = frame with { WithinSquares = within }, IsOrthogonal = isOrthogonal };
        var criterion = fit.Criterion with { Estimator = estimator, Reported = fit.Data.Rows, WithinCells = within.Total() };
        return TwoWayAnalysis.Of(criterion, fit.Spec.Formula, estimator.Estimate(fit.Spec.Formula.Terms, fit.Solution));
    }
}
