namespace RatingModels;

/// <summary>A points tariff made from premiums, with the evidence of how closely it follows them.</summary>
public sealed class PointsFit : Result
{
    private const int WorstCells = 5;
    private const double NotableMiss = 0.001;
    private readonly ExactPoints exact;
    private readonly int[] scores;

    internal PointsFit(PointsSpec spec, ExactPoints exact, Workers workers)
    {
        (Spec, this.exact) = (spec, exact);
        var weights = exact.Cells.Weight;
        var unrounded = Array.ConvertAll(exact.Effects, FromZero);
        (var points, IsProvenBest) = MakeWhole(unrounded, workers);
        scores = new int[weights.Length];
        foreach (var (factor, table) in exact.Factors.Zip(points))
        {
            for (var cell = 0; cell < scores.Length; cell++)
                scores[cell] += table[factor.Codes[cell]];
        }

        // The base is set last, so that neither rounding costs any income.
        var business = Codes.Of(scores, points.Sum(table => table.Max()) + 1).Sum(weights);
        TargetTotal = exact.Incomes.Total();
        Conversion = ConversionTable.Balanced(business, TargetTotal, spec.Step, spec.MoneyUnit);
        TariffTotal = Conversion.Income(business);
        TariffFactor[] factors = [.. exact.Factors.Select(factor => new TariffFactor(factor.Name, factor.Levels))];
        Tariff = new Tariff(factors, [new([.. factors.Zip(points, (factor, table) => new PointsTable([factor], table))], Conversion)]);

        var charged = RowArrays.Make(scores.Length, cell => weights[cell] * Conversion.Premiums[scores[cell]]);
        Levels =
        [
            .. from factor in exact.Factors.Index()
               let codes = factor.Item.Codes
               let sums = (Weight: codes.Sum(weights), Charged: codes.Sum(charged), Target: codes.Sum(exact.Incomes))
               from level in Enumerable.Range(0, codes.Range)
               select new PointsLevel(factor.Item.Name, factor.Item.Levels[level], exact.Effects[factor.Index][level],
                   unrounded[factor.Index][level], points[factor.Index][level], sums.Weight[level],
                   sums.Charged[level] / sums.Target[level] - 1),
        ];
        Warnings = [.. exact.Warnings, .. CheckMoneyUnit()];
    }

    /// <summary>What was asked for.</summary>
    public PointsSpec Spec { get; }

    /// <summary>The tariff, which can quote and be saved.</summary>
    public Tariff Tariff { get; }

    /// <summary>The points table: every level of every factor.</summary>
    public IReadOnlyList<PointsLevel> Levels { get; }

    /// <summary>The premium for each total of points. Separate tables have one each, in the tariff's sections, and none here.</summary>
    public ConversionTable Conversion { get; }

    /// <summary>The mean log premium, in points, under the method's own weights.</summary>
    public double Mean => exact.Mean;

    /// <summary>The fitted log premium, in points, of a risk at the lowest level of every factor.</summary>
    public double Overall => Mean + exact.Effects.Sum(effects => effects.Min());

    /// <summary>Σ weight × premium: the income that is wanted.</summary>
    public double TargetTotal { get; }

    /// <summary>The income of the exact points, before rounding and balancing.</summary>
    public double UnbalancedTotal => Array.ConvertAll(exact.Fitted, score => Math.Pow(Spec.Step, score)).Total(exact.Cells.Weight);

    /// <summary>The income of the tables as they are published.</summary>
    public double TariffTotal { get; }

    /// <summary>
    /// The standard deviation of ln(tariff / target), weighted by standing business, before premiums are rounded to money.
    /// </summary>
    public double RmsLogError => Math.Log(Spec.Step) * exact.Spread(Array.ConvertAll(scores, score => (double)score));

    /// <summary>The same for the exact points.</summary>
    public double ExactRmsLogError => Math.Log(Spec.Step) * exact.Spread(exact.Fitted);

    /// <summary>Whether a search proved that no whole points have a smaller <see cref="RmsLogError"/>.</summary>
    public bool IsProvenBest { get; }

    /// <summary>The analysis of variance of the log premiums, with two-way interactions. It is made when first asked for.</summary>
    public DevianceTable AnalysisOfVariance => field ??= exact.Analyse();

    /// <summary>The weights of OWLS, and the test of whether standing business factorises; null under WLS.</summary>
    public ProductWeights? ProductWeights => exact.ProductWeights;

    /// <summary>Every cell that has standing business, in the order of the data.</summary>
    public IEnumerable<PointsCell> Cells => Enumerable.Range(0, scores.Length).Select(Cell);

    /// <summary>The five cells that the tariff overcharges by the largest share.</summary>
    public IReadOnlyList<PointsCell> MostOvercharged => Worst(+1);

    /// <summary>The five cells that the tariff undercharges by the largest share.</summary>
    public IReadOnlyList<PointsCell> MostUndercharged => Worst(-1);

    internal int RowCount => exact.Rows;

    internal int CellCount => scores.Length;

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => PointsTables.Of(this);

    private static T[] FromZero<T>(T[] points)
        where T : struct, System.Numerics.INumber<T>
    {
        var lowest = points.Min();
        return Array.ConvertAll(points, score => score - lowest);
    }

    private (int[][] Points, bool IsProven) MakeWhole(double[][] unrounded, Workers workers)
    {
        if (unrounded.Sum(table => table.Max() + 1) is var highest && highest > ConversionTable.MostPoints / 2)
            throw new RefusalException(Invariant($"A step of {Spec.Step} needs {highest:N0} points in all. Give a larger step."));
        var nearest =
            Array.ConvertAll(unrounded, table => Array.ConvertAll(table, score => (int)Math.Round(score, MidpointRounding.AwayFromZero)));
        if (Spec.Rounding == Rounding.Nearest)
            return (nearest, false);
        var gram = new LevelGram([.. exact.Factors.Select(factor => factor.Codes)], exact.Cells.Weight, exact.Cells.Response);
        var (best, isProven) = WholePoints.Search(gram, [.. nearest.SelectMany(table => table)], cancellation: workers.Cancellation);
        return (Array.ConvertAll(gram.Factors, levels => FromZero(best[levels])), isProven);
    }

    private Warning[] CheckMoneyUnit()
    {
        if (Conversion.Premiums[0] == 0)
            throw new RefusalException(Invariant($"The lowest premium would be 0. Give a money unit below {Spec.MoneyUnit}."));
        return TariffTotal / TargetTotal - 1 is var miss && Math.Abs(miss) <= NotableMiss ? [] :
        [
            new("unbalanced", Invariant($"With premiums rounded to the nearest {Spec.MoneyUnit}, the tariff can come no closer ")
                + $"to its target income than {CellFormat.Change(2).Show(miss)}. Give a smaller money unit."),
        ];
    }

    private PointsCell Cell(int cell) => new(
        [.. exact.Factors.Select(factor => factor.Levels[factor.Codes[cell]])],
        exact.Cells.Weight[cell],
        exact.Incomes[cell] / exact.Cells.Weight[cell],
        Math.Pow(Spec.Step, exact.Fitted[cell]),
        scores[cell],
        Conversion.Premiums[scores[cell]]);

    private PointsCell[] Worst(int sign)
    {
        double Excess(int cell) => sign * (Conversion.Premiums[scores[cell]] * exact.Cells.Weight[cell] / exact.Incomes[cell] - 1);
        return [.. Enumerable.Range(0, scores.Length).Where(cell => Excess(cell) > 1e-12).OrderByDescending(Excess).Take(WorstCells)
            .Select(Cell)];
    }
}
