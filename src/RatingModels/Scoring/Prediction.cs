namespace RatingModels;

/// <summary>What a model expects of each row of a table, in the table's order.</summary>
public sealed class Prediction : Result
{
    private readonly double[] rates;
    private readonly double[]? expected;

    internal Prediction(double[] rates, double[]? expected, double? fittedTotal)
    {
        this.rates = rates;
        this.expected = expected;
        FittedTotal = fittedTotal;
    }

    /// <summary>Each row's mean response: for one unit of exposure, if the model has an exposure. Any offset is included.</summary>
    public IReadOnlyList<double> Rates => rates.AsReadOnly();

    /// <summary>Each row's rate times its exposure; null if the model, or the table, has no exposure.</summary>
    public IReadOnlyList<double>? Expected => expected?.AsReadOnly();

    /// <summary>The sum of the rates, each times its exposure or weight if the model has one; null if the table lacks it.</summary>
    public double? FittedTotal { get; }

    /// <summary><see cref="Rates"/> as the array itself, which is never written to.</summary>
    internal double[] RowRates => rates;

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("prediction", "Prediction",
        [
            ("Rows", new(rates.Length, CellFormat.Count)),
            ("Lowest rate", new(rates.Length > 0 ? rates.Min() : double.NaN)),
            ("Highest rate", new(rates.Length > 0 ? rates.Max() : double.NaN)),
            ("Fitted total", new(FittedTotal, CellFormat.Fixed(2))),
        ]),
    ];
}
