namespace RatingModels;

/// <summary>The best ways to cut a column's curve, or its labels in order of relativity, into steps (Fisher, 1958).</summary>
internal sealed class Staircase
{
    private const int MostSteps = 30, MostPieces = 200;

    // What each significant figure of an edge costs, as a chi-square, and a step for the blanks.
    private const double PriceOfFigure = 1, PriceOfBlank = 4;

    // Runs of rungs that are never parted, which keeps the search short where there are very many.
    private readonly List<int[]> pieces;
    private readonly int[] blank;
    private readonly double blankGain;

    // The profiles as running totals over the pieces.
    private readonly List<StepProfile> running;

    // By the number of steps less 1, and then of pieces: the worth of the best cut, and the piece at which its last step starts.
    private readonly List<(double Worth, int From)[]> best = [];

    /// <summary>Finds the steps that serve all the profiles together.</summary>
    public Staircase(BuildColumn column, IReadOnlyList<StepProfile> profiles)
    {
        Column = column;
        var levels = column.Rungs.Predictor.Levels;
        var rungs = Enumerable.Range(0, levels.Count).Where(rung => column.IsInOrder || profiles[0].Weights[rung] > 0).ToList();
        blank = [.. rungs.Where(rung => column.IsInOrder && levels[rung] == Factor.Missing)];
        double Effect(int rung) => profiles.Sum(profile => profile.Weights[rung] > 0 ? profile.Sums[rung] / profile.Weights[rung] : 0);
        pieces = [.. (column.IsInOrder ? rungs.Except(blank) : rungs.OrderBy(Effect)).Chunk(1 + (rungs.Count / MostPieces))];
        running = [.. profiles.Select(profile => profile.Map(Running))];
        blankGain = profiles.Sum(profile => profile.Worth(blank) + profile.Worth([.. rungs.Except(blank)]) - profile.Worth([.. rungs]));
        double[] prices = [0, .. pieces.Skip(1).Select(piece => column.Form == ColumnForm.Numbers ? Price(EdgeBelow(piece[0])) : 0)];

        // The best cut of the first so many pieces into one more step extends the best cut of fewer.
        var ends = Enumerable.Range(0, pieces.Count + 1).ToList();
        best.Add([.. ends.Select(end => (Worth(0, end), 0))]);
        while (best.Count < Math.Min(MostSteps, pieces.Count))
            best.Add([.. ends.Select(end => Extend(best[^1], end, prices))]);
    }

    public BuildColumn Column { get; }

    /// <summary>The choices, each with its parameters and the chi-square by which it is nearer the curve than a flat line is.</summary>
    public IEnumerable<(int Steps, int Parameters, double Gain)> Choices => Enumerable.Range(2, best.Count - 1)
        .Select(steps => (steps, IsBlankApart ? steps : steps - 1,
            Gain: best[steps - 1][^1].Worth - best[0][^1].Worth + (IsBlankApart ? blankGain : 0)))
        .Where(choice => double.IsFinite(choice.Gain));

    // Blanks have no place in an order. They are a step of their own if they differ, and otherwise join the largest.
    private bool IsBlankApart => blankGain > PriceOfBlank;

    /// <summary>The rungs of each of so many steps, in order, and then any blanks that stand apart.</summary>
    public List<int[]> Groups(int steps)
    {
        List<(int From, int End)> spans = [];
        var end = pieces.Count;
        for (var step = steps - 1; step >= 0; step--)
        {
            spans.Insert(0, (best[step][end].From, end));
            end = spans[0].From;
        }
        var largest = spans.MaxBy(span => running[0].Weights[span.End] - running[0].Weights[span.From]);
        var groups = spans.ConvertAll(int[] (span) =>
            [.. pieces[span.From..span.End].SelectMany(piece => piece).Order(), .. span == largest && !IsBlankApart ? blank : []]);
        return IsBlankApart ? [.. groups, blank] : groups;
    }

    /// <summary>So many steps as a plain factor.</summary>
    public Variable Variable(int steps)
    {
        var groups = Groups(steps);
        if (Column.Form == ColumnForm.Numbers)
            return Banded(groups, new([.. groups[1..steps].Select(group => EdgeBelow(group[0]))]));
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

    private Variable Banded(List<int[]> groups, Bands bands)
    {
        var banded = new BandVariable(Column.Inner.Source, bands, takesBlanks: blank.Length > 0);
        if (blank.Length == 0 || IsBlankApart)
            return banded;
        var host = bands.Labels()[groups.FindIndex(group => group.Contains(blank[0]))];
        return new MergedVariable(banded, [($"{host} or blank", [host, Factor.Missing])]);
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
            var worth = fewer[from].Worth + Worth(from, end) - prices[from];
            if (worth > found.Worth)
                found = (worth, from);
        }
        return found;
    }

    private double Worth(int from, int end)
    {
        var worth = 0.0;
        foreach (var (claims, weights, sums, residuals) in running)
        {
            worth += StepProfile.Worth(
                claims[end] - claims[from], weights[end] - weights[from], sums[end] - sums[from], residuals[end] - residuals[from]);
        }
        return worth;
    }
}
