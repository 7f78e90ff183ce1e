namespace RatingModels;

/// <summary>The standing business in cells whose risks a manual cannot tell apart, with the manual's tables laid over them.</summary>
internal sealed class RatedCells
{
    private readonly StandingBusiness business;
    private readonly Codes cellOf;
    private readonly List<CellTable> tables;
    private readonly Dictionary<TariffFactor, CurveNumbers> unstated = [];

    public RatedCells(RatesSpec spec, Dataset data, RatesBasis basis)
    {
        var terms = spec.Factors.Select(text => (Text: text, Curve: CurveTerm.Read(text, data, basis.CurveOf))).ToList();
        if (terms.Count == 0)
            throw new RefusalException("No factors are named. Name the columns that get relativities.");
        var levelled = new PointsSpec(spec.Premium, [.. terms.Where(term => term.Curve is null).Select(term => term.Text)])
        {
            Weight = spec.Weight,
            Rising = spec.Rising,
            Falling = spec.Falling,
        };
        business = new StandingBusiness(levelled, data, basis.Levels, forManual: true);
        RowWeights = spec.Weight is null ? data.Counts() : data[spec.Weight].Numbers();
        var curves = terms.Select(term => term.Curve).OfType<CurveTerm>().ToList();
        Factors = [.. business.Layout.Factors, .. curves.Select(curve => curve.Factor)];
        if (Factors.CountBy(factor => factor.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new RefusalException($"'{twice}' is rated as a curve, and named again. Name it once; a two-way table needs it in bands.")
            { Column = twice };
        }

        var numbers = curves.ConvertAll(curve => CurveNumbers.Of(curve.Values(data, business.Rows)));
        var levels = business.Layout.Factors.Select(factor => business.Levels(factor, null));
        var cells = Cells.Of(business.Rows.Length, levels.Concat(numbers.Select(curve => curve.Places)), []);
        cellOf = cells.CellOf;
        Weights = cellOf.Sum(business.Weights);
        var columns = spec.FactorColumns.Select(Names.Key).ToList();
        tables =
        [
            .. business.Layout.Tables
                .Select(factors => new CellTable(factors, PointsTable.Entries(factors, factor => business.Levels(factor, cells.FirstRows))))
                .Concat(curves.Zip(numbers, (curve, own) => Lay(curve, own with { Places = own.Places.Select(cells.FirstRows) })))
                .OrderBy(table => table.Factors.Min(factor => columns.IndexOf(Names.Key(factor.Name)))),
        ];
    }

    public IReadOnlyList<TariffFactor> Factors { get; }

    public IReadOnlyList<CellTable> Tables => tables;

    /// <summary>The business of each cell.</summary>
    public double[] Weights { get; }

    /// <summary>The business of each row of the data.</summary>
    public double[] RowWeights { get; }

    public IReadOnlyList<Warning> Warnings => business.Warnings;

    /// <summary>Whether some curve's points are still to be chosen.</summary>
    public bool HasFineCurves => unstated.Count > 0;

    /// <summary>Whether a factor's levels run in an order that means something.</summary>
    public bool IsOrdered(TariffFactor factor) => !business.Layout.Factors.Contains(factor) || business.Ordered.Contains(factor);

    /// <summary>Each cell's Σ business × amount, given an amount for each row of the data.</summary>
    public double[] Sum(Func<int, double> amount) => Sum(amount, null);

    /// <summary>The same for parts of the premium, which rows that are lent to an empty group have at that group's relativity.</summary>
    public double[] Income(Func<int, double> shareOfPremium) => Sum(shareOfPremium, business.Premiums);

    /// <summary>
    /// How far a premium for each cell is from the rows' own: the spread of the log of their ratio, and its largest size.
    /// </summary>
    public (double Spread, double Largest) Errors(double[] premiums)
    {
        var errors = RowArrays.Make(cellOf.Length, at => Math.Log(premiums[cellOf[at]] / business.Premiums[at]));
        var total = business.Weights.Total();
        var mean = errors.Total(business.Weights) / total;
        var spread =
            Math.Sqrt(RowLoops.Total(errors.Length, at => (errors[at] - mean) * (errors[at] - mean) * business.Weights[at]) / total);
        var (lowest, highest) = errors.Extremes();
        return (spread, new[] { Math.Exp(lowest) - 1, Math.Exp(highest) - 1 }.MaxBy(Math.Abs));
    }

    /// <summary>Keeps of each fine curve the points that the perils need. A bend that unrated factors could cause needs none.</summary>
    public void ThinCurves(IReadOnlyList<PerilFit> fitted, double spread)
    {
        // A row that is lent to an empty group has only a share of its weight.
        double Share(int at) => business.Weights[at] / RowWeights[business.Rows[at]];
        var squares = business.Condensation(null) is { Squares: var summed }
            ? cellOf.Sum(RowArrays.Make(summed.Length, at => Share(at) * Share(at) * summed[at]))
            : cellOf.Sum(business.Weights, business.Weights);
        foreach (var (index, table) in tables.Index().Where(table => unstated.ContainsKey(table.Item.Factors[0])).ToList())
        {
            double[] allowed =
            [
                .. table.Sum(squares)
                    .Zip(table.Sum(Weights), (square, weight) => CurvePoints.Tolerance + 4 * spread * Math.Sqrt(square) / weight),
            ];
            var points = CurvePoints.Needed(table.Points!, [.. fitted.Select(peril => (peril.Relativities[index], allowed))]);
            tables[index] = new(table.Factors[0], points, unstated[table.Factors[0]]);
        }

        unstated.Clear();
    }

    private double[] Sum(Func<int, double> amount, double[]? multiples)
    {
        var sums = new double[cellOf.Range];
        var rows = business.Rows;
        var weights = business.Weights;
        for (var at = 0; at < rows.Length; at++)
            sums[cellOf[at]] += amount(rows[at]) * (multiples?[at] ?? 1) * weights[at];
        return sums;
    }

    private CellTable Lay(CurveTerm curve, CurveNumbers numbers)
    {
        if (curve.Stated.Length == 0)
            unstated[curve.Factor] = numbers;
        var table = new CellTable(curve.Factor, curve.Stated.Length > 0 ? curve.Stated : CurvePoints.Fine(numbers.Values), numbers);
        return Array.IndexOf(table.Sum(Weights), 0) is >= 0 and var empty
            ? throw new RefusalException(
                $"There is no business to set the curve of '{table.Name}' {table.Labels[empty]}. Take that point out.")
            { Column = table.Name }
            : table;
    }
}
