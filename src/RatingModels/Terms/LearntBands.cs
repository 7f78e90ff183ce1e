using System.Globalization;

namespace RatingModels;

/// <summary>Cuts a number into the narrow bands that a penalty then draws together.</summary>
internal static class LearntBands
{
    /// <summary>A level for each value, if there are not many more than are wanted; else bands that are narrower in the tails.</summary>
    public static LevelRule Learn(Expression source, Dataset data, double[] weights, int wanted)
    {
        var (values, totals) = Distinct(source, data, weights);
        if (values.Length < 2)
            return new(source);
        return values.Length <= 1.25 * wanted
            ? Rule(source, values[1..], [.. values.Select(value => Invariant($"{value + 0.0}"))])
            : new(source) { Bands = new(Edges(values, totals, wanted)), KeepsEmptyBands = true, TakesBlanks = true };
    }

    /// <summary>The rule that gives the bands of some edges these labels. A value between two levels goes with the lower.</summary>
    public static LevelRule Rule(Expression source, double[] edges, IEnumerable<string> labels)
    {
        var bands = new Bands(edges);
        var renamed = bands.Labels().Zip(labels).Where(band => band.First != band.Second);
        return new(source) { Bands = bands, KeepsEmptyBands = true, TakesBlanks = true, Groups = renamed.ToDictionary() };
    }

    /// <summary>
    /// The number with the fewest digits that is above <paramref name="below"/> and no more than <paramref name="most"/>.
    /// </summary>
    public static double Roundest(double below, double most)
    {
        for (var power = (int)Math.Ceiling(Math.Log10(Math.Max(Math.Abs(below), Math.Abs(most)))); power > -300; power--)
        {
            foreach (var step in (double[])[Math.Pow(10, power), Math.Pow(10, power) / 2])
            {
                var text = (Math.Floor((most / step) + 1e-9) * step).ToString("G14", CultureInfo.InvariantCulture);
                if (double.Parse(text, CultureInfo.InvariantCulture) is var edge && edge > below && edge <= most)
                    return edge + 0.0;
            }
        }
        return most;
    }

    // The different values, rising, and the weight of each.
    private static (double[] Values, double[] Totals) Distinct(Expression source, Dataset data, double[] weights)
    {
        var coded = data[source.Column] as CodedColumn;
        var numbers = coded is null ? source.Evaluate(data) : source.Evaluate(coded);
        var sizes = coded?.Codes.Sum(weights) ?? weights;
        var totals = new Dictionary<double, double>();
        for (var at = 0; at < numbers.Length; at++)
        {
            if (sizes[at] > 0 && double.IsFinite(numbers[at]))
                totals[numbers[at] + 0.0] = totals.GetValueOrDefault(numbers[at] + 0.0) + sizes[at];
        }
        double[] values = [.. totals.Keys];
        Array.Sort(values);
        return (values, Array.ConvertAll(values, value => totals[value]));
    }

    // Even steps in the arcsine of the share of weight below an edge.
    private static double[] Edges(double[] values, double[] totals, int wanted)
    {
        var whole = totals.Total();
        var edges = new List<double>();
        var below = 0.0;
        var band = 0;
        for (var at = 1; at < values.Length; at++)
        {
            below += totals[at - 1];
            // The allowance keeps an edge where it is whatever the order in which the weights were added.
            var reached = (int)(1e-7 + (wanted * Math.Acos(Math.Max(-1, 1 - (2 * below / whole))) / Math.PI));
            if (reached > band)
                edges.Add(Roundest(values[at - 1], values[at]));
            band = reached;
        }
        return edges.Count > 0 ? [.. edges] : [Roundest(values[^2], values[^1])];
    }
}
