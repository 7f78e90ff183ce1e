using System.Diagnostics;

namespace RatingModels;

/// <summary>One method's fit, scored on the same cells as the others; or the reason that it has none.</summary>
/// <param name="Method">The method.</param>
/// <param name="Fit">Its fit, unless it was refused.</param>
/// <param name="Refusal">Why it cannot fit this model, if it cannot.</param>
public sealed record MethodScore(Method Method, ModelFit? Fit, string? Refusal)
{
    /// <summary>The family's deviance over the cells.</summary>
    public double? Deviance { get; init; }

    /// <summary>The fitted total over the actual, less 1.</summary>
    public double? Balance { get; init; }

    /// <summary>The share of exposure that it rates within 5% of the reference method.</summary>
    public double? ShareWithinFivePercent { get; init; }

    /// <summary>The time that the fit took, the coding of the data aside.</summary>
    public TimeSpan Time { get; init; }
}

/// <summary>A level or a cell whose rate differs between methods.</summary>
/// <param name="Name">The level or cell.</param>
/// <param name="Exposure">Its exposure or weight.</param>
/// <param name="Rate">Its mean rate under the reference method.</param>
/// <param name="Differences">Each other method's rate over that, less 1.</param>
public sealed record RateDifference(string Name, double Exposure, double Rate, IReadOnlyDictionary<Method, double> Differences);

/// <summary>One model fitted by several methods, side by side.</summary>
public sealed class MethodComparison : Result
{
    internal const double BalanceLimit = 0.03, RateLimit = 0.05, ShareNeeded = 0.95;
    private const int Shown = 10;

    // A known fit of the same model to the same data is not made again, and so has no time.
    internal MethodComparison(ModelSpec spec, ModelData data, IReadOnlyList<Method> methods, ModelFit? known = null)
    {
        methods = methods.Count > 0 ? [.. methods.Distinct()] : [Method.Owls, Method.Wls, Method.Irls];
        var cells = data.CellFrame;
        var scores = methods.Select(method => method == known?.Spec.Method ? new(method, known, null) : Attempt(spec, method, data))
            .ToList();
        var fits = scores.Select(score => score.Fit).OfType<ModelFit>().ToList();
        if (fits.Count == 0)
            throw new RefusalException(string.Join('\n', scores.Select(score => score.Refusal).Distinct()));

        Reference = fits.Find(fit => fit.Spec.Method == Method.Irls) ?? fits[^1];
        Methods = [.. scores.Select(score => score.Fit is { } fit ? Score(score, fit, cells) : score)];
        var others = fits.Where(fit => fit != Reference).ToList();
        Cells = Largest(cells.Weight, others, fit => fit.CellRates, cells.Describe);
        Levels = [.. cells.Factors.SelectMany(factor => ByLevel(factor, cells, others)).OrderByDescending(Size).Take(Shown)];
        Warnings =
        [
            .. fits.SelectMany(fit => fit.Warnings.Select(warning => (warning, fit.Spec.Method)))
                .GroupBy(pair => pair.warning, pair => Names.Spell(pair.Method))
                .Select(same => same.Count() == fits.Count ? same.Key : same.Key.About(Names.List(same))),
            .. scores.Where(score => score.Refusal is not null)
                .Select(score => new Warning("method-refused", $"{Names.Spell(score.Method)} was not fitted. {score.Refusal}")),
        ];
    }

    /// <summary>Each method, in the order asked for.</summary>
    public IReadOnlyList<MethodScore> Methods { get; }

    /// <summary>The fit that the others are measured against: IRLS if it is among them, else the last.</summary>
    public ModelFit Reference { get; }

    /// <summary>The ten levels whose mean rates differ most between the methods.</summary>
    public IReadOnlyList<RateDifference> Levels { get; }

    /// <summary>The ten cells whose rates differ most.</summary>
    public IReadOnlyList<RateDifference> Cells { get; }

    /// <summary>
    /// Whether OWLS is within 3% of the actual total and rates 95% of the exposure within 5% of IRLS; null unless both were fitted.
    /// </summary>
    public bool? OwlsWillDo =>
        Owls is { } owls ? Math.Abs(owls.Balance ?? 1) <= BalanceLimit && owls.ShareWithinFivePercent >= ShareNeeded : null;

    internal MethodScore? Owls =>
        Reference is { Spec.Method: Method.Irls, Converged: true }
            ? Methods.FirstOrDefault(score => score is { Method: Method.Owls, Fit: not null })
            : null;

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => ComparisonTables.Of(this);

    private static MethodScore Attempt(ModelSpec spec, Method method, ModelData data)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            var back = method.IsLeastSquares() ? spec.BackTransform : BackTransform.InverseLink;
            var robust = method == Method.Irls ? spec.Robust : null;
            var fit = ModelFit.Of(spec with { Method = method, BackTransform = back, Robust = robust }, data);
            return new MethodScore(method, fit, null) { Time = clock.Elapsed };
        }
        catch (RefusalException refusal)
        {
            return new MethodScore(method, null, refusal.Message);
        }
    }

    private static double Size(RateDifference difference) => difference.Differences.Values.Max(Math.Abs);

    private MethodScore Score(MethodScore score, ModelFit fit, Frame cells)
    {
        var rates = fit.CellRates;
        var reference = Reference.CellRates;
        var family = Reference.RowFamily;
        var hasImproperShares = family.Range == ResponseRange.Proportion && cells.Response.Any(LikelihoodCriterion.IsAboveOne);
        var isDefined = family.Allows(rates) && !hasImproperShares;
        bool IsClose(int cell) => Math.Abs(rates[cell] - reference[cell]) <= RateLimit * Math.Abs(reference[cell]);
        var isClose = RowArrays.Make(cells.Count, cell => IsClose(cell) ? 1 : 0);
        return score with
        {
            Deviance = isDefined ? Math.Max(0, family.Deviance(cells.Response, cells.Weight, rates)).Defined() : null,
            Balance = (fit.FittedTotal / fit.ActualTotal - 1).Defined(),
            ShareWithinFivePercent = isClose.Total(cells.Weight) / cells.Weight.Total(),
        };
    }

    private List<RateDifference> ByLevel(FactorPredictor factor, Frame cells, List<ModelFit> others)
    {
        var exposure = cells.Levels[factor].Sum(cells.Weight);
        double[] MeanRates(ModelFit fit) =>
            [.. cells.Levels[factor].Sum(fit.CellRates, cells.Weight).Zip(exposure, (total, size) => total / size)];
        return Largest(exposure, others, MeanRates, level => $"{factor.Name} {factor.Levels[level]}");
    }

    private List<RateDifference> Largest(
        double[] exposure, List<ModelFit> others, Func<ModelFit, double[]> ratesOf, Func<int, string> nameOf)
    {
        var reference = ratesOf(Reference);
        var rates = others.ConvertAll(fit => ratesOf(fit));

        // A rate that is nil for want of claims has its own warning, and no per cent.
        var nil = 1e-8 * Math.Abs(Reference.FittedTotal / Reference.Rows.Used.Exposure);
        double Gap(int index)
        {
            var widest = 0.0;
            foreach (var other in rates)
                widest = double.MaxNumber(widest, Math.Abs(other[index] / reference[index] - 1));
            return widest;
        }

        return
        [
            .. Enumerable.Range(0, others.Count == 0 ? 0 : exposure.Length)
                .Where(index => Math.Abs(reference[index]) > nil)
                .OrderByDescending(Gap)
                .Take(Shown)
                .Select(index => new RateDifference(
                    nameOf(index), exposure[index], reference[index],
                    others.Zip(rates).ToDictionary(pair => pair.First.Spec.Method, pair => pair.Second[index] / reference[index] - 1))),
        ];
    }
}

/// <summary>Compares the methods of fitting a model.</summary>
public static class MethodComparisons
{
    /// <summary>
    /// Fits a model by each method: OWLS, WLS and IRLS if none is named. One that is refused gives its reason, and the others run.
    /// </summary>
    public static MethodComparison Compare(this ModelSpec spec, Dataset data, params Method[] methods) =>
        spec.Compare(data, methods, Workers.Default);

    /// <summary>The same, on the given threads.</summary>
    public static MethodComparison Compare(this ModelSpec spec, Dataset data, IReadOnlyList<Method> methods, Workers workers) =>
        new(spec, new ModelData(spec, data, workers), methods);
}
