namespace RatingModels;

/// <summary>What residuals are measured on.</summary>
public enum ResidualUnit
{
    /// <summary>Groups of rows that agree on every variable of the formula.</summary>
    Cells,

    /// <summary>The rows used.</summary>
    Rows,
}

/// <summary>How one cell or row sits in a fit. A figure that is not defined is null.</summary>
/// <param name="Index">Its place among the cells or rows, from 0.</param>
/// <param name="Line">The line of the file on which it, or its first row, stands; for a folder, the line of that row's part.</param>
/// <param name="Exposure">Its exposure or weight.</param>
/// <param name="Actual">Its total response.</param>
/// <param name="Expected">The total that the model expects.</param>
/// <param name="Deviance">The deviance residual, not divided by the dispersion.</param>
/// <param name="Pearson">The Pearson residual, not divided by the dispersion.</param>
/// <param name="Leverage">How far it decides its own fitted rate, from 0 to 1.</param>
/// <param name="Standardised">The deviance residual over its standard error, as R's <c>rstandard</c>.</param>
/// <param name="CooksDistance">How far the coefficients would move without it.</param>
public readonly record struct Residual(
    int Index, long Line, double Exposure, double Actual, double Expected,
    double? Deviance, double? Pearson, double Leverage, double? Standardised, double? CooksDistance);

/// <summary>The residuals, leverage and influence of a fit's cells or rows. For least squares they are on the transformed scale.</summary>
public sealed class ResidualTable : Result
{
    private static readonly ResultColumn[] Figures =
    [
        new("Actual", CellFormat.Significant(3)), new("Expected", CellFormat.Significant(3)), new("Deviance residual", CellFormat.Fixed(2)),
        new("Pearson residual", CellFormat.Fixed(2)), new("Leverage", CellFormat.Significant(2)),
        new("Cook's distance", CellFormat.Significant(2)),
    ];

    private readonly ModelFit fit;
    private readonly Frame frame;
    private readonly double[] rates, leverages;
    private readonly Misfit misfit;

    internal ResidualTable(ModelFit fit, ResidualUnit unit)
    {
        var data = fit.Data;
        var isOfRows = unit == ResidualUnit.Rows;
        if (isOfRows)
            data.Held.Data.RequireSingleRows("The residuals of rows");
        if (isOfRows && !ReferenceEquals(fit.Criterion.Reported, data.Rows) && fit.CellCount < data.Rows.Count)
            throw new RefusalException("This fit is measured on cells, so its rows have no residuals. Ask for those of the cells.");
        this.fit = fit;
        Unit = unit;
        Warnings = fit.Warnings;
        (frame, rates) = isOfRows ? (data.Rows, fit.RowRates) : (data.CellFrame, fit.CellRates);
        var cellOf = data.Cells.CellOf;
        var working = fit.Solution.WorkingWeights;
        var variances = Leverage.PredictorVariances(fit.Solution, data.CellFrame, data.Workers);
        misfit = frame.Count > fit.CellCount ? Misfit.Of(fit.RowFamily, frame, rates) : Misfit.OfCells(fit);
        leverages = (isOfRows, fit.Criterion.OnCells) switch
        {
            (true, true) => RowArrays.Make(frame.Count, row =>
                variances[cellOf[row]] * working[cellOf[row]] * frame.Weight[row] / data.CellFrame.Weight[cellOf[row]]),
            (true, false) => Dense.Products(cellOf.Look(variances), working),
            (false, var onCells) => Dense.Products(variances, onCells ? working : cellOf.Sum(working)),
        };
    }

    /// <summary>Whether these are of cells or of rows.</summary>
    public ResidualUnit Unit { get; }

    /// <summary>Every cell or row, in the order of the file.</summary>
    public IReadOnlyList<Residual> All => field ??= [.. Each];

    /// <summary>The same, measured as they are read and not kept.</summary>
    internal IEnumerable<Residual> Each => Enumerable.Range(0, frame.Count).Select(Measure);

    /// <summary>Those with the largest Cook's distance, the largest first.</summary>
    public IReadOnlyList<Residual> MostInfluential(int count = 10) =>
        [.. Enumerable.Range(0, frame.Count).OrderByDescending(index => Measure(index).CooksDistance ?? -1).Take(count).Select(Measure)];

    /// <summary>A cell's or row's levels: "cover Comp, age 21-24".</summary>
    public string Describe(Residual residual) => frame.Describe(residual.Index);

    /// <summary>Every cell or row with its levels and figures, for writing to a file. For a folder, the last column is its part.</summary>
    public ResultTable ToFullTable()
    {
        var predictors = frame.Predictors.Values.ToList();
        var number = CellFormat.Significant();
        ResultCell Value(Predictor predictor, int index) => predictor is FactorPredictor factor
            ? new ResultCell(factor.Levels[frame.Levels[factor][index]])
            : frame.Values[predictor][index];
        ResultColumn[] part = fit.Data.Sample.Data.Parts is null ? [] : [new("File")];
        return new(
            "residuals",
            "Residuals",
            [
                new(Unit == ResidualUnit.Rows ? "Line" : "First line", CellFormat.Count),
                .. predictors.Select(one => one is FactorPredictor ? new ResultColumn(one.Name) : new(one.Variable.Source.Text, number)),
                new(fit.Spec.Volume.Heading, number), .. Figures, new("Standardised residual", number), .. part,
            ],
            Each.Select(ResultCell[] (one) =>
                [one.Line, .. predictors.Select(predictor => Value(predictor, one.Index)), one.Exposure, .. FiguresOf(one),
                    one.Standardised, .. part.Select(_ => new ResultCell(PartOf(one)))]));
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var alone = leverages.Count(IsFull);
        List<string> notes =
            ["Cook's distance is how far the coefficients would move without it. Check first any that stands far above the rest."];
        if (alone > 0)
            notes.Add(Invariant(
                $"{alone:N0} have a leverage of 1 and no distance: each decides a coefficient alone, and is fitted exactly."));
        if (fit.Criterion.IsLeastSquares)
            notes.Add("The residuals are those of the transformed rates that least squares fits.");
        return
        [
            new("influence", Invariant($"The most influential of {frame.Count:N0} {Names.Spell(Unit)}"),
                [new(Unit == ResidualUnit.Rows ? "Row" : "Cell"), .. Figures],
                MostInfluential().Select(ResultCell[] (one) =>
                    [$"{Describe(one)} ({fit.Data.Sample.Data.Place(FirstRow(one.Index))})", .. FiguresOf(one)]))
            { Notes = notes },
        ];
    }

    /// <summary>The file of a folder that a residual's line is in; null if the data is not a folder.</summary>
    internal string? PartOf(Residual residual) =>
        fit.Data.Sample.Data is { Parts: not null } rows ? rows.FileName(FirstRow(residual.Index)) : null;

    private static ResultCell[] FiguresOf(Residual one) =>
        [one.Actual, one.Expected, one.Deviance, one.Pearson, one.Leverage, one.CooksDistance];

    private static bool IsFull(double leverage) => leverage > 1 - 1e-7;

    private int FirstRow(int index) => Unit == ResidualUnit.Rows ? index : fit.Data.Cells.FirstRows[index];

    private Residual Measure(int index)
    {
        var weight = frame.Weight[index];
        var pearson = misfit.Pearson[index];
        var dispersion = fit.Estimates.Dispersion;
        var leverage = Math.Clamp(leverages[index], 0, 1);
        var deviance = Math.CopySign(Math.Sqrt(Math.Max(0, misfit.Deviance[index])), pearson);
        var rest = IsFull(leverage) ? double.NaN : 1 - leverage;
        return new(
            index,
            fit.Data.Sample.Data.Locate(FirstRow(index)).Line,
            weight,
            weight * frame.Response[index],
            weight * rates[index],
            deviance.Defined(),
            pearson.Defined(),
            leverage,
            (deviance / Math.Sqrt(dispersion * rest)).Defined(),
            (pearson * pearson * leverage / (rest * rest * dispersion * fit.Parameters)).Defined());
    }
}
