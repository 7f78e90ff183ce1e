namespace RatingModels.Reports;

/// <summary>The charts of terms whose levels are too many to name one by one.</summary>
internal static class TermCharts
{
    private const int MostBins = 45;
    private const double TailShare = 0.001;

    /// <summary>A curve for a penalised number and a heat map for a large two-way table; null for any other term.</summary>
    public static Chart? Of(ModelFit fit, TermLayout term) => term.Predictors switch
    {
        [FactorPredictor { Placement.Rule.Bands: not null } factor]
            when term.Roughness is not null && factor.Levels[^1] != PenalisedFactor.Centre => Curve(fit, term, factor),
        [FactorPredictor down, FactorPredictor across] when (term.IsPenalised || term.Size > LevelChart.MostLevels)
            && Math.Max(down.Width, across.Width) <= LevelChart.MostLevels => Heat(fit, term, down, across),
        _ => null,
    };

    /// <summary>A level's relativity or effect, with its interval.</summary>
    public static Mark MarkOf(ModelFit fit, Coefficient level) => fit.Spec.Link.HasRelativities
        ? new(level.Relativity, Shown(fit, level.Lower), Shown(fit, level.Upper))
        : new(level.Estimate, level.Lower, level.Upper);

    private static double? Shown(ModelFit fit, double? effect) =>
        fit.Spec.Link.HasRelativities && effect is { } value ? Math.Exp(value) : effect;

    // The coefficients are in reading order, and take up the same stretch as the term's slots.
    private static List<Coefficient> LevelsOf(ModelFit fit, TermLayout term) => [.. fit.Coefficients.Skip(term.FirstSlot).Take(term.Size)];

    private static HeatChart Heat(ModelFit fit, TermLayout term, FactorPredictor down, FactorPredictor across)
    {
        var filled = LevelsOf(fit, term).Index().Where(cell => cell.Item is { Exposure: > 0, Estimate: not null })
            .Select(cell => new HeatCell(cell.Index / across.Width, cell.Index % across.Width, cell.Item.Estimate!.Value)).ToList();
        var rows = filled.Select(cell => cell.Row).Distinct().Order().ToList();
        var columns = filled.Select(cell => cell.Column).Distinct().Order().ToList();
        return new(
            term.Name,
            new(down.Variable.Column, rows.ConvertAll(down.Label)),
            new(across.Variable.Column, columns.ConvertAll(across.Label)),
            filled.ConvertAll(cell => cell with { Row = rows.IndexOf(cell.Row), Column = columns.IndexOf(cell.Column) }),
            fit.Spec.Link.HasRelativities)
        {
            Note = $"{FitTables.EffectHeading(fit.Spec.Link)} on top of any main effects. A blank cell has no rows, or no estimate.",
        };
    }

    private static CurveChart? Curve(ModelFit fit, TermLayout term, FactorPredictor factor)
    {
        var rows = fit.Data.Rows;
        var numbers = fit.Data.Sample.Data[factor.Variable.Column].Numbers();
        int[] known = [.. Enumerable.Range(0, rows.Count).Where(row => double.IsFinite(numbers[row]))];
        var values = numbers.Select(known);
        var weight = rows.Weight.Select(known);
        if (values.Few(1) is not null)
            return null;
        var (edges, isLogarithmic) = Edges(values, weight);

        var levels = LevelsOf(fit, term);
        var codes = rows.Levels[factor].Select(known);
        var sizes = codes.Sum(weight);
        var totals = codes.Sum(values, weight);
        var starts = RowArrays.Filled(factor.Width, double.PositiveInfinity);
        for (var row = 0; row < values.Length; row++)
            starts[codes[row]] = Math.Min(starts[codes[row]], values[row]);
        var points =
            from level in Enumerable.Range(0, factor.Width)
            where starts[level] < edges[^1] && levels[level].Estimate is not null
            orderby starts[level]
            select new CurveLevel(starts[level], Math.Min(totals[level] / sizes[level], edges[^1]), MarkOf(fit, levels[level]));

        var bins = Bins(fit, levels, numbers, edges);
        return new(term.Name, FitTables.EffectHeading(fit.Spec.Link), [.. points], fit.Spec.Volume.Heading, bins)
        {
            Neutral = Shown(fit, 0)!.Value,
            IsSteps = term.Roughness!.IsAbsolute || factor.Variable.Rule.Bands is not null,
            IsLogarithmic = isLogarithmic,
            Note = string.Join(' ', Notes(fit, term, values.Extremes().Highest >= edges[^1])) is { Length: > 0 } note ? note : null,
        };
    }

    private static IEnumerable<string> Notes(ModelFit fit, TermLayout term, bool isCut)
    {
        var column = term.Predictors[0].Variable.Column;
        var sharing = fit.Solution.Layout.Terms
            .Where(other => other != term && other.Predictors.Any(predictor => Names.Match(predictor.Variable.Column, column)));
        if (sharing.Select(other => other.Name).ToList() is [_, ..] names)
            yield return $"Part of its effect is in {Names.List(names)}.";
        if (LevelsOf(fit, term).Find(level => level.Level == Factor.Missing) is { } blank && MarkOf(fit, blank).Value is { } value)
            yield return $"A blank has {CellFormat.Significant(3).Show(value)}.";
        if (isCut)
            yield return "The top 0.1% is left to the table.";
    }

    // Even bins over all but the last of the exposure, which are in ratios where the range is wide. Whole numbers stand in the middle.
    private static (double[] Edges, bool IsLogarithmic) Edges(double[] values, double[] weight)
    {
        double[] sorted = [.. values];
        double[] sizes = [.. weight];
        Array.Sort(sorted, sizes);
        var last = sorted.Length - 1;
        for (var left = TailShare * sizes.Total(); sizes[last] < left && sorted[last - 1] > sorted[0]; last--)
            left -= sizes[last];
        var lowest = sorted[0];
        var highest = sorted[last];
        if (lowest > 0 && highest > 200 * lowest)
        {
            const int Count = 30;
            return (RowArrays.Make(Count + 1, bin => lowest * Math.Pow(1.0001 * highest / lowest, (double)bin / Count)), true);
        }

        var isWhole = Array.TrueForAll(sorted, double.IsInteger);
        var least = Math.Max(isWhole ? 1 : 0, (highest - lowest) / MostBins);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = decade * ((int[])[1, 2, 5, 10]).First(digit => digit * decade >= least);
        var start = (Math.Floor(lowest / step) * step) - (isWhole ? 0.5 : 1e-6 * step);
        return (RowArrays.Make((int)((highest - start) / step) + 2, bin => start + (bin * step)), false);
    }

    // A raw rate is set against the whole portfolio's, which is put at the term's average, as one narrow base level would be too noisy.
    private static List<Bin> Bins(ModelFit fit, List<Coefficient> levels, double[] numbers, double[] edges)
    {
        var rows = fit.Data.Rows;
        var link = fit.Spec.Link;
        var binOf = Codes.Of(Array.ConvertAll(numbers, new Bands(edges).Find), edges.Length + 1);
        var sizes = binOf.Sum(rows.Weight);
        var actual = binOf.Sum(rows.Response, rows.Weight);

        // An offset can be taken out of a raw rate only where it multiplies.
        var bases = rows.Offset is { } offset ? binOf.Sum(Array.ConvertAll(offset, Math.Exp), rows.Weight) : sizes;
        var hasRaw = rows.Offset is null || link == Link.Log;
        var average = levels.Sum(level => level.Exposure * MarkOf(fit, level).Value ?? 0) / levels.Sum(level => level.Exposure);
        var shift = (link.HasRelativities ? Math.Log(average) : average) - link.Predictor(actual.Total() / bases.Total());
        double? Raw(int bin) => hasRaw && sizes[bin] > 0 ? Shown(fit, link.Predictor(actual[bin] / bases[bin]) + shift)?.Defined() : null;
        return [.. Enumerable.Range(1, edges.Length - 1).Select(bin => new Bin(edges[bin - 1], edges[bin], sizes[bin], Raw(bin)))];
    }
}
