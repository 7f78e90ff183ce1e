namespace RatingModels.Studies;

/// <summary>
/// Estimates what further levels would add to a model, from actual and expected alone. A gain is the fall in scaled deviance less 2
/// for each parameter, as for AIC. Nothing is refitted, so it is understated for levels that follow the model's own.
/// </summary>
internal sealed class ScoreTests
{
    private const int Sweeps = 50;

    private readonly double[] scores, information;
    private readonly double dispersion, scale;

    public ScoreTests(ModelFit fit)
    {
        var rows = fit.Data.Rows;
        var rates = fit.RowRates;
        var family = FamilyOf(fit);
        var precision = family.Measure(rows.Response, rows.Weight, rates, block => block.Precision);
        var slopes = family.Measure(rows.Response, rows.Weight, rates, block => Slopes(fit.Spec.Link, block));
        scores = new double[rows.Count];
        information = new double[rows.Count];
        for (var row = 0; row < rows.Count; row++)
        {
            // The score is w (y − μ) μ′ / V and the information w μ′² / V. A rate at the end of its range has neither.
            var factor = rows.Weight[row] * slopes[row] * precision[row];
            if (!(double.IsFinite(factor) && precision[row] > 0))
                continue;
            scores[row] = factor * (rows.Response[row] - rates[row]);
            information[row] = factor * slopes[row];
        }

        // Claims that vary more than the family allows would make noise look like a factor, so each parameter then costs more.
        var spread = scores.Total(scores) / information.Total() * rows.Count / Math.Max(1, rows.Count - fit.EffectiveParameters);
        dispersion = family.EstimatesDispersion ? spread : Math.Max(1, spread);

        // An exact fit leaves only rounding to measure a gain against, so it has none.
        scale = !family.EstimatesDispersion ? 1 : rows.IsMatchedBy(row => rates[row]) ? double.NaN : spread;
    }

    /// <summary>The family of its rows. Least squares estimates no power or θ, so a usual one stands in.</summary>
    public static Family FamilyOf(ModelFit fit) => fit.RowFamily.NeedsShape ? fit.RowFamily.Pilot : fit.RowFamily;

    /// <summary>The gain from a fall in deviance that takes so many parameters.</summary>
    public double Gain(double fall, double parameters) => (fall - (2 * dispersion * parameters)) / scale;

    /// <summary>The gain from a free effect for each level.</summary>
    public double OfFactor(Codes levels)
    {
        var sums = Centred(levels);
        return Gain(sums.Sum(level => level.Score * level.Score / level.Information), sums.Count - 1);
    }

    /// <summary>The gain from effects that are shrunk by Bühlmann's credibility, with the likeliest variance between levels.</summary>
    public double OfShrunk(Codes levels)
    {
        var sums = Centred(levels);
        if (sums.Count == 0)
            return 0;
        double Evidence(double k) => sums.Sum(level =>
            (level.Score * level.Score / dispersion / (level.Information + k)) - Math.Log(1 + (level.Information / k)));
        var usual = sums.Average(level => level.Information);
        var best = Enumerable.Range(-30, 71).Select(step => usual * Math.Pow(10, step / 10.0)).MaxBy(Evidence);
        double Credibility(double size) => size / (size + best);
        var fall = sums.Sum(level => level.Score * level.Score / level.Information * (1 - Math.Pow(1 - Credibility(level.Information), 2)));
        return Gain(fall, 1 + sums.Sum(level => Credibility(level.Information)));
    }

    /// <summary>The gain from an effect for each pair of levels, beyond one for each level of either.</summary>
    public double OfPair(Codes first, Codes second)
    {
        var width = second.Range;
        var cells = RowLoops.Cross(first, first.Range, second, width);
        var sizes = cells.Sum(information);
        int[] occupied = [.. Enumerable.Range(0, sizes.Length).Where(cell => sizes[cell] > 0)];
        var left = cells.Sum(scores).Select(occupied);
        sizes = sizes.Select(occupied);
        Codes[] margins =
        [
            new(Array.ConvertAll(occupied, cell => cell / width), first.Range),
            new(Array.ConvertAll(occupied, cell => cell % width), width),
        ];
        for (var sweep = 0; sweep < 2 * Sweeps; sweep++)
        {
            var margin = margins[sweep % 2];
            var effects = margin.Look([.. margin.Sum(left).Zip(margin.Sum(sizes), (score, size) => score / size)]);
            for (var cell = 0; cell < left.Length; cell++)
                left[cell] -= effects[cell] * sizes[cell];
        }

        var parameters = occupied.Length + 1 - margins.Sum(margin => margin.Present().Count(isPresent => isPresent));
        return Gain(left.Zip(sizes, (score, size) => score * score / size).Sum(), Math.Max(0, parameters));
    }

    private static Span<double> Slopes(Link link, Block block)
    {
        for (var row = 0; row < block.Length; row++)
            block.Predictor[row] = link.Predictor(block.Mean[row]);
        link.Invert(block);
        return block.Slope;
    }

    // A fit by least squares does not balance, and that is no merit of any column.
    private List<(double Score, double Information)> Centred(Codes levels)
    {
        var sums = levels.Sum(scores).Zip(levels.Sum(information)).Where(level => level.Second > 0).ToList();
        var shift = sums.Sum(level => level.First) / sums.Sum(level => level.Second);
        return sums.ConvertAll(level => (level.First - (shift * level.Second), level.Second));
    }
}
