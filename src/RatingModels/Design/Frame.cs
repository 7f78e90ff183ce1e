namespace RatingModels;

/// <summary>
/// The observations of a model, rows or cells: each one's level of every factor, value of every curve, response and weight.
/// </summary>
internal sealed record Frame(
    IReadOnlyDictionary<Variable, Predictor> Predictors,
    IReadOnlyDictionary<Predictor, Codes> Levels,
    IReadOnlyDictionary<Predictor, double[]> Values,
    double[] Response,
    double[] Weight,
    double[]? Offset)
{
    /// <summary>For cells, each one's weighted sum of squares of its rows about their mean.</summary>
    public double[]? WithinSquares { get; init; }

    public int Count => Response.Length;

    /// <summary>The weighted mean, summed about the first value to keep the digits of a response that varies little.</summary>
    public double MeanResponse
    {
        get
        {
            var shift = 0.0;
            var total = 0.0;
            for (var row = 0; row < Response.Length; row++)
            {
                shift += Weight[row] * (Response[row] - Response[0]);
                total += Weight[row];
            }

            return Response[0] + shift / total;
        }
    }

    public IEnumerable<FactorPredictor> Factors => Predictors.Values.OfType<FactorPredictor>();

    /// <summary>How many cells the factors' levels make, occupied or not.</summary>
    public double GridSize => Factors.Aggregate(1.0, (size, factor) => size * factor.Width);

    public static Frame Of(Sample sample, Formula formula, Workers workers)
    {
        var variables = formula.Variables;
        var learnt = new Learnt[variables.Count];
        workers.Run(
            variables.Count,
            index => learnt[index] = variables[index].Learn(formula.NameOf(variables[index]), sample.Data, sample.Weight),
            small: sample.Data.RowCount < RowChunks.Smallest);
        return new Frame(
            learnt.ToDictionary(one => one.Predictor.Variable, one => one.Predictor),
            learnt.Where(one => one.Levels is not null).ToDictionary(one => one.Predictor, one => one.Levels!),
            learnt.Where(one => one.Values is not null).ToDictionary(one => one.Predictor, one => one.Values!),
            sample.Response,
            sample.Weight,
            SumOffsets(formula, sample.Data));
    }

    public static double[]? SumOffsets(Formula formula, Dataset data) => formula.Offsets.Count == 0
        ? null
        : formula.Offsets.Select(offset => offset.Evaluate(data))
            .Aggregate((sum, next) => RowArrays.Make(sum.Length, row => sum[row] + next[row]));

    /// <summary>The same with a further offset.</summary>
    public Frame Offsetting(double[] further) =>
        this with { Offset = Offset is null ? further : RowArrays.Make(Count, row => Offset[row] + further[row]) };

    /// <summary>The factor that a user named; any other name is refused with the nearest.</summary>
    public FactorPredictor FindFactor(string name) => Factors.Where(factor => !factor.Variable.IsPart).ToList() is [_, ..] whole
        ? Names.Choose(name, "factor in the formula named", whole, factor => factor.Name)
        : throw new RefusalException(
            $"'{name}' is not a factor, and the formula has none. Wrap a numeric column in factor() or band().")
        { Column = name };

    /// <summary>One observation for each cell, with the weighted mean of its rows.</summary>
    public Frame Collapse(Cells cells, Workers workers)
    {
        var first = cells.FirstRows;
        var small = Count < RowChunks.Smallest;

        // Sums about each cell's first value keep the digits of a response that is large and varies little.
        var mean = Response.Select(first);
        double[] weight = [], shift = [], squares = [];
        workers.Run(small, () => weight = cells.CellOf.Sum(Weight), () => shift = SumAbout(mean, cells.CellOf, squared: false));
        for (var cell = 0; cell < mean.Length; cell++)
            mean[cell] += shift[cell] / weight[cell];

        var collapsed = this;
        workers.Run(small, () => squares = SumAbout(mean, cells.CellOf, squared: true), () => collapsed = new Frame(
            Predictors,
            Levels.ToDictionary(pair => pair.Key, pair => pair.Value.Select(first)),
            Values.ToDictionary(pair => pair.Key, pair => pair.Value.Select(first)),
            mean,
            weight,
            Offset?.Select(first)));
        return collapsed with { WithinSquares = squares };
    }

    /// <summary>Whether some means match every observation, and every row behind it, but for rounding.</summary>
    public bool IsMatchedBy(Func<int, double> meanOf)
    {
        // A fit's rounding goes with the range of the response. Where that is narrow, the response's own last digits matter more.
        var (lowest, highest) = Response.Extremes();
        var rounding = (1e-11 * (highest - lowest)) + (1e-14 * Math.Max(Math.Abs(lowest), Math.Abs(highest)));
        bool Misses(int at) => !(Math.Abs(Response[at] - meanOf(at)) <= rounding) || WithinSquares?[at] > Weight[at] * rounding * rounding;
        return RowLoops.First(Count, Misses) < 0;
    }

    /// <summary>An observation as people name it: "cover Comp, age 21-24".</summary>
    public string Describe(int observation) => Predictors.Count == 0 ? "all rows" : string.Join(", ", Predictors.Values.Select(predictor =>
        predictor is FactorPredictor factor
            ? $"{factor.Name} {factor.Levels[Levels[factor][observation]]}"
            : Invariant($"{predictor.Variable.Source.Text} {Values[predictor][observation]:G6}")));

    // For each cell, the weighted sum of its rows' departures from a centre, or of their squares.
    private double[] SumAbout(double[] centres, Codes cellOf, bool squared)
    {
        double[] response = Response, weight = Weight, sums = RowArrays.Zeros<double>(centres.Length);
        var within = WithinSquares;
        var cells = cellOf.Span;
        for (var row = 0; row < response.Length; row++)
        {
            var cell = cells[row];
            var departure = response[row] - centres[cell];
            sums[cell] += squared ? weight[row] * departure * departure + (within?[row] ?? 0) : weight[row] * departure;
        }

        return sums;
    }
}
