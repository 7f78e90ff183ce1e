namespace RatingModels.Studies;

/// <summary>A model that a study fitted, and what it was fitted to.</summary>
/// <param name="Fit">The model.</param>
/// <param name="LargeClaimLoading">What spreads the excess of capped claims.</param>
/// <param name="Observed">The column that it explains.</param>
/// <param name="Rows">The rows of that column's table that were its to learn from.</param>
/// <param name="Warnings">What is doubtful in the way that the study set it up.</param>
internal sealed record FittedSource(ModelFit Fit, double LargeClaimLoading, Observed Observed, int[] Rows,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>The loading that the data gives, whether or not another was chosen.</summary>
    public required double FoundLoading { get; init; }

    /// <summary>Those of its rows that it could not use. For a cost these are nearly all, so they are not kept.</summary>
    public int[] LeftOut()
    {
        if (Fit.Data.Sample.Rows is not { } used)
            return [];
        var isUsed = new bool[Rows.Length];
        Array.ForEach(used, at => isUsed[at] = true);
        var left = RowLoops.Where(Rows.Length, at => !isUsed[at]);
        for (var at = 0; at < left.Length; at++)
            left[at] = Rows[left[at]];
        return left;
    }
}

/// <summary>Prices by a fitted model, loaded for the excess of any capped claims.</summary>
internal sealed class ModelRater(ModelSource source, SourceScope scope, string name, FittedSource fitted, string exposure)
    : Rater(source, scope, name)
{
    public FittedSource Fitted => fitted;

    public override Observed Observed => fitted.Observed;

    public override ExcessLoading Excess => new(fitted.FoundLoading, fitted.LargeClaimLoading);

    /// <summary>Its columns that vary between the risks priced.</summary>
    public override IEnumerable<string> Columns => Predictors.Where(column => !source.Hold.Keys.Any(held => Names.Match(held, column)));

    public override bool IsPastApart => source.Hold.Count > 0;

    /// <summary>The past policies, in which to find where a place is if the risks do not say.</summary>
    public required Dataset Policies { private get; init; }

    private IEnumerable<SpatialVariable> Places => source.Spec.Formula.Variables.OfType<SpatialVariable>();

    private IEnumerable<string> Predictors => source.Spec.Formula.Variables.Select(variable => variable.Column)
        .Concat(source.Spec.Formula.Offsets.Select(offset => offset.Column))
        .Concat(source.Spec.Offset?.Columns ?? [])
        .DistinctBy(Names.Key);

    /// <summary>The columns that it reads only where a column has a place that it has not seen.</summary>
    public IEnumerable<string> CoordinatesOf(string column) =>
        Places.Where(places => Names.Match(places.Column, column)).SelectMany(places => places.Coordinates?.Columns ?? []);

    public override double[] Rates(Dataset rows, Purpose purpose, List<Warning> warnings)
    {
        foreach (var (column, value) in source.Hold)
        {
            Names.Choose(column, $"column in the formula of the {Name} to hold, named", [.. Predictors], known => known);
            // A rate is multiplied by the exposure afterwards, so an offset of it stays held in the past too.
            if (purpose != Purpose.Past || !rows.Has(column) || Names.Match(column, exposure))
                rows = rows.With(Column.OfText(column, [value]).Select(new int[rows.RowCount], column));
        }
        if (Columns.FirstOrDefault(column => !rows.Has(column)) is { } missing)
        {
            throw new RefusalException($"{rows.UnknownColumn(missing).Message} The {Name} needs it; "
                + "if it is fitted but not rated, hold it at a value.")
            { File = rows.Source, Column = missing };
        }

        var risks = Places.SelectMany(places => PlaceCoordinates.Of(places, rows, [fitted.Fit.Data.Table, Policies]))
            .Aggregate(rows.Keep(Predictors), (table, column) => table.With(column));
        var prediction = fitted.Fit.Model.Predict(risks, purpose == Purpose.Business ? source.Unseen : UnseenLevels.Base);
        bool IsNew(Warning warning) => !fitted.Fit.Model.Warnings.Contains(warning) && warning.Code != "no-exposure";
        warnings.AddRange(prediction.Warnings.Except(rows.Warnings).Where(IsNew));

        // Nothing else has this prediction, so its own array will do.
        var rates = prediction.RowRates;
        if (source.Spec.BackTransform == BackTransform.Empirical)
            TakeFittedCells(rows, rates, warnings);
        Dense.Scale(rates, fitted.LargeClaimLoading);
        return rates;
    }

    // The empirical back-transform depends on a cell's size, so it exists only for the cells that were fitted.
    private void TakeFittedCells(Dataset rows, double[] rates, List<Warning> warnings)
    {
        var frame = fitted.Fit.Data.CellFrame;
        if (frame.Values.Count > 0 || frame.Offset is not null)
        {
            throw new RefusalException($"The {Name} has the empirical back-transform, which can price only cells of factors. "
                + "Band its numeric terms, or use the inverse link.");
        }

        var seen = frame.Factors.Select(factor => new Factor(factor.Name, factor.Levels, frame.Levels[factor]));
        var rateOf = KeyCells([.. seen], frame.Count).Keys.Zip(fitted.Fit.CellRates).ToDictionary();
        var priced = frame.Factors.Select(factor => factor.Placement.Rule.Read(factor.Name, rows));
        var (cells, keys) = KeyCells([.. priced], rows.RowCount);
        for (var row = 0; row < rates.Length; row++)
            rates[row] = rateOf.GetValueOrDefault(keys[cells.CellOf[row]], rates[row]);
        if (keys.Count(key => !rateOf.ContainsKey(key)) is > 0 and var unfitted)
            warnings.Add(new("empty-cells", Invariant($"{unfitted:N0} cells have no experience, ")
                + "so they take the inverse link instead of the empirical back-transform."));
    }
}
