using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>
/// A column's effect and outcome at each of its values. This takes one pass over the rows, and all that is drawn is summed from it.
/// </summary>
internal sealed class ColumnEffect
{
    private static readonly ConditionalWeakTable<ModelFit, ConcurrentDictionary<string, ColumnEffect>> Known = [];

    private readonly int[] rowOf;
    private readonly Codes? levels;
    private readonly int origin;
    private readonly Dictionary<Predictor, double> meanOf;

    private ColumnEffect(ModelFit fit, string column)
    {
        Fit = fit;
        Terms = new(fit, column);
        Values = ColumnValues.Of(fit.Data.Table, column);
        Codes = fit.Data.Sample.Rows is { } rows ? Values.Codes.Select(rows) : Values.Codes;
        Outcomes = Outcome.By(fit, Codes);
        Used = [.. Enumerable.Range(0, Values.Count).Where(value => Outcomes[value].Exposure > 0)];
        rowOf = FirstRows(Codes, Used.Length);
        levels = Terms.Factor is { } factor ? Rows.Levels[factor] : null;
        meanOf = Terms.Shown.SelectMany(term => term.Curves).Where(curve => !Terms.Reads(curve)).Distinct()
            .ToDictionary(Predictor (curve) => curve, curve => Rows.Values[curve].Total(Rows.Weight) / Rows.Weight.Total());
        IsListed = Terms.Shown is [{ Predictors: [FactorPredictor] }];
        origin = IsListed || !Terms.IsInModel ? Used[0] : Origin();
        var effects = IsListed ? Listed() : Summed();
        Effects = RowArrays.Filled(Values.Count, double.NaN);
        for (var at = 0; at < Used.Length; at++)
            Effects[Used[at]] = effects[at];
    }

    public ModelFit Fit { get; }

    public ColumnTerms Terms { get; }

    public ColumnValues Values { get; }

    /// <summary>The value of each row that the fit used.</summary>
    public Codes Codes { get; }

    /// <summary>The values that those rows have, in order.</summary>
    public int[] Used { get; }

    public Outcome[] Outcomes { get; }

    /// <summary>By value, on the scale of the link: 0 if the column is not in the model, and NaN where there is no estimate.</summary>
    public double[] Effects { get; }

    /// <summary>Whether the effects are the model's own coefficients, and not sums of several.</summary>
    public bool IsListed { get; }

    private Frame Rows => Fit.Data.Rows;

    public static ColumnEffect Of(ModelFit fit, string column) => Known.GetOrCreateValue(fit).GetOrAdd(column, _ => new(fit, column));

    /// <summary>The level that a value has in the column's factor; without one, each value is a level.</summary>
    public int LevelOf(int value) => levels?[rowOf[value]] ?? value;

    /// <summary>The effect at a value, with its interval. A sum of terms is against the median, or the largest level.</summary>
    public Coefficient At(int value)
    {
        if (IsListed)
            return Fit.Coefficients[Terms.Shown[0].FirstSlot + LevelOf(value)];
        if (LevelOf(value) == LevelOf(origin))
            return Fit.Estimates.Held(Terms.Column, null, CoefficientStatus.Base, 0);
        var parts = Parts([value, origin]).SelectMany(part => new[] { (part.Slot(0), part.Weights[0]), (part.Slot(1), -part.Weights[1]) });
        return Fit.Estimates.Measure(Terms.Column, null, new(parts));
    }

    public Outcome OutcomeOf(int[] values)
    {
        var total = default(Outcome);
        foreach (var value in values)
            total += Outcomes[value];
        return total;
    }

    /// <summary>The mean of a figure over some values, weighted by their exposure.</summary>
    public double Mean(int[] values, double[] figures)
    {
        var exposure = 0.0;
        var total = 0.0;
        foreach (var value in values)
        {
            exposure += Outcomes[value].Exposure;
            total += Outcomes[value].Exposure * figures[value];
        }

        return total / exposure;
    }

    /// <summary>An effect as people read it: a relativity, where the link has them.</summary>
    public double Shown(double? effect) => Fit.Spec.Link.HasRelativities ? Math.Exp(effect ?? double.NaN) : effect ?? double.NaN;

    private static int[] FirstRows(Codes codes, int present)
    {
        var rows = new int[codes.Range];
        Array.Fill(rows, -1);
        for (var row = 0; present > 0; row++)
        {
            if (rows[codes[row]] >= 0)
                continue;
            rows[codes[row]] = row;
            present--;
        }

        return rows;
    }

    private int Origin()
    {
        if (levels is not null || !Terms.IsOnScale)
            return Used.GroupBy(LevelOf).MaxBy(level => level.Sum(value => Outcomes[value].Exposure))!.First();
        var left = OutcomeOf(Used).Exposure / 2;
        return Used.First(value => (left -= Outcomes[value].Exposure) <= 0);
    }

    private double[] Listed()
    {
        var byLevel =
            RowArrays.Make(Terms.Factor!.Width, level => Fit.Coefficients[Terms.Shown[0].FirstSlot + level].Estimate ?? double.NaN);
        return Array.ConvertAll(Used, value => byLevel[LevelOf(value)]);
    }

    private double[] Summed()
    {
        var solution = Fit.Solution;
        var sums = new double[Used.Length];
        foreach (var (slotOf, weights) in Parts(Used))
        {
            for (var at = 0; at < sums.Length; at++)
            {
                var isUnbounded = solution.Status[slotOf(at)] is CoefficientStatus.Separated or CoefficientStatus.NoClaims;
                sums[at] += weights[at] * (isUnbounded ? double.NaN : solution.Coefficients[slotOf(at)]);
            }
        }

        var atOrigin = sums[Array.IndexOf(Used, origin)];
        return Array.ConvertAll(sums, sum => sum - atOrigin);
    }

    // The slot that each value takes from each part of the terms, and its multiplier. Other columns stand at their base or mean.
    private IEnumerable<(Func<int, int> Slot, double[] Weights)> Parts(int[] values)
    {
        var rows = Array.ConvertAll(values, value => rowOf[value]);
        var bases = Fit.Criterion.Estimator.BaseLevels;
        Codes Levels(FactorPredictor factor) => Terms.Reads(factor)
            ? Rows.Levels[factor].Select(rows)
            : new([.. Enumerable.Repeat(bases.GetValueOrDefault(factor), rows.Length)], factor.Width);
        double[] Numbers(CurvePredictor curve) =>
            Terms.Reads(curve) ? Rows.Values[curve].Select(rows) : RowArrays.Filled(rows.Length, meanOf[curve]);
        foreach (var term in Terms.Shown)
        {
            var places = term.Place(term.Factors.ToDictionary(Predictor (factor) => factor, Levels));
            var columns = term.HasCurves
                ? term.CurveColumns(term.Curves.ToDictionary(Predictor (curve) => curve, Numbers))
                : [(0, RowArrays.Filled(rows.Length, 1))];
            foreach (var (shift, weights) in columns)
                yield return (at => term.FirstSlot + shift + (places?[at] ?? 0), weights);
        }
    }
}
