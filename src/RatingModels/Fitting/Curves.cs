using System.Globalization;

namespace RatingModels;

/// <summary>The fitted effect of a numeric column, over all its terms together, at round values on the column's own scale.</summary>
/// <param name="Column">The numeric column.</param>
/// <param name="For">Where a factor interacts with the column, the level that this curve is for, as in <c>cover Comp</c>.</param>
/// <param name="Values">The values, rising.</param>
/// <param name="Points">The effect at each, against the value nearest to the most exposure, with the exposure nearest to it.</param>
public sealed record Curve(string Column, string? For, IReadOnlyList<double> Values, IReadOnlyList<Coefficient> Points);

/// <summary>Tabulates a fit's curves.</summary>
internal static class Curves
{
    private const int MostPoints = 14;
    private static readonly int[] RoundDigits = [1, 2, 5];

    public static List<Curve> Of(ModelFit fit)
    {
        var curves = new List<Curve>();
        var byColumn = fit.Solution.Layout.Predictors.OfType<CurvePredictor>().GroupBy(curve => Names.Key(curve.Variable.Column));
        foreach (var predictors in byColumn)
        {
            var (column, rows) = (predictors.First().Variable.Column, fit.Data.Coded);
            var terms = fit.Solution.Layout.Terms.Where(term => term.HasCurves && term.Curves.All(predictors.Contains)).ToList();
            var source = fit.Data.Held.Data[column];
            var whole = Spread.Of(source, rows.Weight, rows.Response);
            var values = RoundValues(whole.Numbers, whole.Weight);
            var factors = terms.SelectMany(term => term.Factors).Distinct().ToList();
            if (factors.Count == 0 && terms.Count > 0)
                curves.Add(Tabulate(fit, column, terms, values, whole, null, 0));
            foreach (var factor in factors.Where(factor => factor.Width <= 30))
            {
                for (var (level, codes) = (0, rows.Levels[factor]); level < factor.Width; level++)
                {
                    var weights = RowArrays.Make(rows.Count, row => codes[row] == level ? rows.Weight[row] : 0);
                    var part = Spread.Of(source, weights, rows.Response);
                    curves.Add(Tabulate(fit, column, terms, values, part, factor, level));
                }
            }
        }

        return curves;
    }

    // Other factors stand at their base levels.
    private static Curve Tabulate(
        ModelFit fit, string column, List<TermLayout> terms, double[] values, Spread spread, FactorPredictor? factor, int level)
    {
        var nearest = Nearest(spread.Numbers, values);
        var (exposure, actual) = (nearest.Sum(spread.Weight), nearest.Sum(spread.Response, spread.Weight));
        var reference = Array.IndexOf(exposure, exposure.Extremes().Highest);
        IEnumerable<(int Slot, double Weight)> Height(double value, int sign) =>
            from term in terms
            let bases = fit.Criterion.Estimator.BaseLevels
            let first = term.Slot(predictor => predictor == factor ? level : bases.GetValueOrDefault(predictor))
            let inputs = term.Curves.ToDictionary(Predictor (curve) => curve, curve => new[] { curve.Variable.Source.Apply(value) })
            from part in term.CurveColumns(inputs)
            select (first + part.Shift, sign * part.Values[0]);
        var points = values.Select((value, index) =>
        {
            var label = value.ToString("#,0.##########", CultureInfo.InvariantCulture);
            var point = index == reference
                ? fit.Estimates.Held(column, label, CoefficientStatus.Base, 0)
                : fit.Estimates.Measure(column, label, new Contrast(Height(value, 1).Concat(Height(values[reference], -1))));
            return point with { Exposure = exposure[index], Actual = actual[index] };
        });
        return new Curve(column, factor is null ? null : $"{factor.Name} {factor.Levels[level]}", values, [.. points]);
    }

    // The values themselves if they are few; else the ends and round numbers between, in ratios where the range is wide.
    private static double[] RoundValues(double[] numbers, double[] weight)
    {
        if (numbers.Few(MostPoints) is { } few)
            return few;
        var (lowest, highest) = numbers.Extremes();
        static double Tidy(double value) => double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        static IEnumerable<double> Ladder(double from) =>
            Enumerable.Range((int)Math.Floor(Math.Log10(from)), 300)
                .SelectMany(decade => RoundDigits.Select(digit => Tidy(digit * Math.Pow(10, decade))));
        var bulkEnd = BulkEnd(numbers, weight, lowest, highest);
        var step = Ladder((bulkEnd - lowest) / MostPoints).First(step => step >= (bulkEnd - lowest) / MostPoints);
        var between = lowest > 0 && highest > 50 * lowest
            ? Ladder(Math.Max(lowest, highest / 1e5)).TakeWhile(value => value < highest)
            : Enumerable.Range(0, MostPoints + 2).Select(index => Tidy((Math.Floor(lowest / step) + index) * step));
        return [lowest, .. between.Where(value => value > lowest && value < Math.Min(highest, bulkEnd + step)).Distinct(), highest];
    }

    // Where all but a thousandth of the exposure has been passed, so that a few outliers do not take up the table.
    private static double BulkEnd(double[] numbers, double[] weight, double lowest, double highest)
    {
        const int Bins = 1000;
        var (exposure, width) = (new double[Bins + 1], (highest - lowest) / Bins);
        for (var row = 0; row < numbers.Length; row++)
            exposure[(int)((numbers[row] - lowest) / width)] += weight[row];
        var (bin, allowance) = (Bins, exposure.Total() / 1000);
        while (bin > 0 && (allowance -= exposure[bin]) > 0)
            bin--;
        return lowest + (bin + 1) * width;
    }

    private static Codes Nearest(double[] numbers, double[] values)
    {
        var bands = new Bands([.. values.Zip(values.Skip(1), (below, above) => (below + above) / 2)]);
        var codes = new Codes(numbers.Length, values.Length);
        for (var row = 0; row < numbers.Length; row++)
            codes[row] = bands.Find(numbers[row]);
        return codes;
    }

    // A column's numbers with their exposures and rates: for each row, or for each distinct value where the column is coded.
    private sealed record Spread(double[] Numbers, double[] Weight, double[] Response)
    {
        public static Spread Of(Column column, double[] weight, double[] response)
        {
            if (column is not CodedColumn coded)
                return new Spread(column.Numbers(), weight, response);
            var (exposure, actual) = (coded.Codes.Sum(weight), coded.Codes.Sum(response, weight));
            int[] used = [.. Enumerable.Range(0, exposure.Length).Where(code => exposure[code] > 0)];
            var rates = RowArrays.Make(used.Length, at => actual[used[at]] / exposure[used[at]]);
            return new Spread(coded.DistinctNumbers.Select(used), exposure.Select(used), rates);
        }
    }
}
