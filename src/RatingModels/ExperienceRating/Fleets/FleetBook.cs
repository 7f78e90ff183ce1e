namespace RatingModels;

/// <summary>Where the fleets' book premiums come from, and what share of them is meant for claims.</summary>
public sealed class FleetBook
{
    private readonly Func<FleetRows, double[]> premiums;

    private FleetBook(Func<FleetRows, double[]> premiums, double lossRatio, IReadOnlyList<Warning> warnings) =>
        (this.premiums, LossRatio, Warnings) = (premiums, CheckLossRatio(lossRatio), warnings);

    /// <summary>The claims expected for each unit of book premium; 1 for a pure premium.</summary>
    public double LossRatio { get; }

    internal IReadOnlyList<Warning> Warnings { get; }

    /// <summary>A column of the fleets' file, with the whole book premium of each fleet's year.</summary>
    public static FleetBook FromColumn(string column, double lossRatio = 1) => new(rows =>
    {
        var book = FleetColumns.Amounts(rows.Data, column);
        return Enumerable.Range(0, book.Length).FirstOrDefault(row => rows.Exposures is { } size && (book[row] > 0) != (size[row] > 0), -1)
            is >= 0 and var odd
            ? throw rows.Data.Refusal(odd, column, "does not go with the row's exposure: one is 0 and the other is not. Correct them.")
            : book;
    }, lossRatio, []);

    /// <summary>A tariff's premiums for the fleets' vehicles. They include expenses, so the share for claims must be given.</summary>
    public static FleetBook FromTariff(Tariff tariff, Dataset vehicles, double lossRatio)
    {
        var pricing = tariff.Price(vehicles);
        return new(rows => Sum(rows, vehicles, pricing.Premiums), lossRatio, [.. vehicles.Warnings, .. pricing.Warnings]);
    }

    /// <summary>
    /// The product of the models' rates for the fleets' vehicles: one of pure premium, or one each of frequency and severity.
    /// </summary>
    /// <param name="models">The models.</param>
    /// <param name="vehicles">A row for each vehicle or group of them.</param>
    /// <param name="averageClaim">The cost of a claim, which turns a frequency model's rate into money.</param>
    public static FleetBook FromModels(IReadOnlyList<RatingModel> models, Dataset vehicles, double? averageClaim = null)
    {
        var counts = models.Count(model => model.Family.IsForCounts);
        var amounts = models.Count - counts + (averageClaim is null ? 0 : 1);
        if (counts > 1 || amounts != 1 || models.Count == 0)
        {
            throw new RefusalException(
                "These models do not give money per vehicle-year. Give a model of pure premium alone, or a frequency "
                + $"model with either a second {Setting.Model} of severity or {Setting.AverageClaim} (1, if its response was money).");
        }

        var claim = Require.Positive(averageClaim ?? 1, "The average claim");
        var predictions = models.Select(model => model.Predict(vehicles)).ToList();
        var rates = RowArrays.Make(vehicles.RowCount, row => predictions.Aggregate(claim, (rate, next) => rate * next.RowRates[row]));
        Warning[] doubts = counts == 0 && models[0].Exposure is null
            ? [new("book-per-row", "The model has no exposure, and its rate is taken as the cost of a vehicle-year. If it is the cost "
                + "of a claim, add a frequency model.")]
            : [];
        return new(rows => Sum(rows, vehicles, rates, models.Select(model => model.Exposure).FirstOrDefault(IsListed)), 1,
            [.. vehicles.Warnings, .. predictions.SelectMany(one => one.Warnings).Where(one => one.Code != "no-exposure"), .. doubts]);

        bool IsListed(string? column) => column is not null && vehicles.Has(column);
    }

    internal static double CheckLossRatio(double ratio) =>
        Require.That(ratio is > 0 and <= 2, ratio, "The loss ratio", "such as 0.75 for 75%");

    internal double[] Premiums(FleetRows rows) => premiums(rows);

    // The vehicles give the mix, and the fleets' file how much of it there was.
    private static double[] Sum(FleetRows rows, Dataset vehicles, IReadOnlyList<double> rates, string? modelExposure = null)
    {
        var (spec, isDated) = (rows.Spec, vehicles.Has(rows.Spec.Year));
        if (!isDated && rows.Exposures is null)
            throw new RefusalException(
                $"{vehicles.Source} has no column '{spec.Year}'. Add it, or give the fleets' sizes with {Setting.Exposure}.");
        if (!isDated)
            rows.Warnings.Add(new("one-schedule",
                $"{vehicles.Source} has no column '{spec.Year}', so its mix of vehicles serves for every year."));
        var column = spec.Exposure is { } own && vehicles.Has(own) ? own : modelExposure;
        var weights = column is null ? null : FleetColumns.Amounts(vehicles, column);
        var listed = rows.Match(vehicles, isDated);
        return RowArrays.Make(rows.Data.RowCount, row =>
        {
            var (size, total) = (listed[row].Sum(at => weights?[at] ?? 1), listed[row].Sum(at => (weights?[at] ?? 1) * rates[at]));
            return rows.Exposures?[row] == 0 ? 0
                : total > 0 ? total / size * (rows.Exposures?[row] ?? size)
                : throw rows.Data.Refusal(row, spec.Fleet,
                    $"has no vehicle with a book rate above 0 in {vehicles.Source}. List its vehicles.");
        });
    }
}
