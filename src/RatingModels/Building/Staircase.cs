namespace RatingModels;

/// <summary>A fitted main effect on a column's rungs, as sums that can be added up for a step.</summary>
/// <param name="Claims">The claims.</param>
/// <param name="Weights">The information over the dispersion, so that a weighted square is a chi-square.</param>
/// <param name="Sums">The weights times the effects.</param>
/// <param name="Residuals">The weights times what a fit with no penalty would add to the effects.</param>
internal sealed record Profile(double[] Claims, double[] Weights, double[] Sums, double[] Residuals)
{
    public static Profile Of(SmoothSearch search, BuildColumn column)
    {
        var rungs = column.Rungs.Coding;
        var table = search.Model.Table(rungs, new double[rungs.Size]);
        var term = search.Terms.FirstOrDefault(term => term.Columns.SequenceEqual([column]));
        var sums = term is null ? new double[rungs.Size] : search.Model.Carried(term.Coding, term.Effects, rungs);
        Dense.Scale(sums, 1 / table.Dispersion);
        Dense.Scale(table.Information, 1 / table.Dispersion);
        Dense.Scale(table.Scores, 1 / table.Dispersion);
        return new(rungs.Sum(search.Model.Target.Claims, search.Model.Target.Counts), table.Information, sums, table.Scores);
    }

    public Profile Map(Func<double[], double[]> change) => new(change(Claims), change(Weights), change(Sums), change(Residuals));
}

/// <summary>The best ways to cut a column's curve, or its labels in order of relativity, into steps (Fisher, 1958).</summary>
internal sealed class Staircase
{
    private const int MostSteps = 30, MostPieces = 200, FewestClaims = 5;

    // What each significant figure of an edge costs, as a chi-square.
    private const double PriceOfFigure = 1;

    private readonly List<int[]> pieces;
    private readonly int[] apart;
    private readonly List<Profile> running;
    private readonly List<(double Worth, int From)[]> best = [];

    /// <summary>Finds the steps that serve all the profiles together.</summary>
    public Staircase(BuildColumn column, IReadOnlyList<Profile> profiles)
    {
        Column = column;
        var levels = column.Rungs.Predictor.Levels;
        var rungs = Enumerable.Range(0, levels.Count).Where(rung => column.IsInOrder || profiles[0].Weights[rung] > 0).ToList();
        apart = [.. rungs.Where(rung => column.IsInOrder && levels[rung] == Factor.Missing)];
        double Effect(int rung) => profiles.Sum(profile => profile.Weights[rung] > 0 ? profile.Sums[rung] / profile.Weights[rung] : 0);
        pieces = [.. (column.IsInOrder ? rungs.Except(apart) : rungs.OrderBy(Effect)).Chunk(1 + (rungs.Count / MostPieces))];
        running = [.. profiles.Select(profile => profile.Map(Running))];
        double[] prices = [0, .. pieces.Skip(1).Select(piece => column.Form == ColumnForm.Numbers ? Price(EdgeBelow(piece[0])) : 0)];

        // The best cut of the first so many pieces into one more step extends the best cut of fewer.
        var ends = Enumerable.Range(0, pieces.Count + 1).ToList();
        best.Add([.. ends.Select(end => (Worth(0, end), 0))]);
        while (best.Count < Math.Min(MostSteps, pieces.Count))
            best.Add([.. ends.Select(end => Extend(best[^1], end, prices))]);
    }

    public BuildColumn Column { get; }

    /// <summary>
    /// The choices, each with its parameters and with the chi-square by which it is nearer the curve than a flat line is.
    /// </summary>
    public IEnumerable<(int Steps, int Parameters, double Gain)> Choices => Enumerable.Range(2, best.Count - 1)
        .Select(steps => (steps, steps - 1 + apart.Length, Gain: best[steps - 1][^1].Worth - best[0][^1].Worth))
        .Where(choice => double.IsFinite(choice.Gain));

    /// <summary>The rungs of each of so many steps, in order, and then any blank.</summary>
    public List<int[]> Groups(int steps)
    {
        List<int[]> groups = apart.Length > 0 ? [apart] : [];
        for (var end = pieces.Count; steps > 0; end = best[--steps][end].From)
            groups.Insert(0, [.. pieces[best[steps - 1][end].From..end].SelectMany(piece => piece).Order()]);
        return groups;
    }

    /// <summary>So many steps as a plain factor.</summary>
    public Variable Variable(int steps)
    {
        var groups = Groups(steps);
        if (Column.Form == ColumnForm.Numbers)
        {
            var bands = new Bands([.. groups[1..steps].Select(group => EdgeBelow(group[0]))]);
            return new BandVariable(Column.Inner.Source, bands, takesBlanks: apart.Length > 0);
        }
        var levels = Column.Rungs.Predictor.Levels;
        var isZones = Column.Form == ColumnForm.Places;
        string Unused(string name) => levels.Contains(name) ? Unused(name + "_") : name;
        (string, IReadOnlyList<string>) Named(int[] group, int index)
        {
            string[] labels = [.. group.Select(rung => levels[rung])];
            var joined = string.Join('+', labels);
            return (Unused(!isZones && joined.Length <= 16 ? joined : Invariant($"{(isZones ? "zone" : "group")}{index + 1}")), labels);
        }

        var merged = groups.Where(group => isZones || group.Length > 1).Select(Named).ToList();
        return merged.Count == 0 ? Column.Inner : new MergedVariable(Column.Inner, merged);
    }

    // A last 5 counts as half a figure, so 25 is rounder than 26 and less round than 30.
    private static double Price(double edge)
    {
        var figures = Invariant($"{Math.Abs(edge):E12}")[..14].Replace(".", "", StringComparison.Ordinal).TrimEnd('0');
        return PriceOfFigure * Math.Max(0, figures.Length - (figures.EndsWith('5') ? 1.5 : 1));
    }

    // A band that has no rows is no level, so the edge is found by the band's label.
    private double EdgeBelow(int rung)
    {
        var bands = Column.Rungs.Variable.Rule.Bands!;
        return bands.Edges[Array.IndexOf(bands.Labels(), Column.Rungs.Predictor.Levels[rung]) - 1];
    }

    private double[] Running(double[] values)
    {
        var sum = 0.0;
        return [0, .. pieces.Select(piece => sum += piece.Sum(rung => values[rung]))];
    }

    private (double Worth, int From) Extend((double Worth, int From)[] fewer, int end, double[] prices)
    {
        var found = (Worth: double.NegativeInfinity, From: 0);
        for (var from = 1; from < end; from++)
        {
            if (fewer[from].Worth + Worth(from, end) - prices[from] is var worth && worth > found.Worth)
                found = (worth, from);
        }
        return found;
    }

    // A step lessens the squares about the curve by the weighted square of its mean. But it will be fitted with no penalty, which takes it
    // off that mean, and far off if its levels were put together by their noise. And it needs claims to be fitted at all.
    private double Worth(int from, int end)
    {
        var worth = 0.0;
        foreach (var (claims, weights, sums, residuals) in running)
        {
            if (claims[end] - claims[from] < FewestClaims)
                return double.NegativeInfinity;
            var sum = sums[end] - sums[from];
            var residual = residuals[end] - residuals[from];
            worth += ((sum * sum) - (residual * residual)) / (weights[end] - weights[from]);
        }
        return worth;
    }
}
