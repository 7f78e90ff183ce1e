namespace RatingModels.Studies;

/// <summary>Prices by a fitted model, loaded for the excess of any capped claims.</summary>
internal sealed class ModelRater(ModelSource source, string name, StudyModel model) : Rater(source, name)
{
    public StudyModel Model => model;

    public override double? ActualCost => model.Fit.ActualTotal * model.LargeClaimLoading;

    public override IEnumerable<string> Columns => source.Spec.Formula.Columns.Skip(1);

    /// <summary>Its columns that vary between the risks priced.</summary>
    public IEnumerable<string> RatedColumns => Columns.Where(column => !source.Hold.Keys.Any(held => Names.Match(held, column)));

    public override double[] Rates(Dataset rows, bool arePast, List<Warning> warnings)
    {
        foreach (var (column, value) in source.Hold)
        {
            Names.Choose(column, $"column in the formula of the {Name} to hold, named", [.. Columns], known => known);
            if (!arePast || !rows.Has(column))
                rows = rows.With(Column.OfText(column, [value]).Select(new int[rows.RowCount], column));
        }

        if (Columns.FirstOrDefault(column => !rows.Has(column)) is { } missing)
        {
            throw new RefusalException($"{rows.UnknownColumn(missing).Message} The {Name} needs it; "
                + "if it is fitted but not rated, hold it at a value.")
            { File = rows.Source, Column = missing };
        }

        var prediction = model.Fit.Model.Predict(rows.Keep(Columns), arePast ? UnseenLevels.Base : source.Unseen);
        bool IsNew(Warning warning) => !model.Fit.Model.Warnings.Contains(warning) && warning.Code != "no-exposure";
        warnings.AddRange(prediction.Warnings.Except(rows.Warnings).Where(IsNew));
        double[] rates = [.. prediction.Rates];
        if (source.Spec.BackTransform == BackTransform.Empirical)
            TakeFittedCells(rows, rates, warnings);
        Dense.Scale(rates, model.LargeClaimLoading);
        return rates;
    }

    // The empirical back-transform depends on a cell's size, so it exists only for the cells that were fitted.
    private void TakeFittedCells(Dataset rows, double[] rates, List<Warning> warnings)
    {
        var frame = model.Fit.Data.CellFrame;
        if (frame.Values.Count > 0 || frame.Offset is not null)
        {
            throw new RefusalException($"The {Name} has the empirical back-transform, which can price only cells of factors. "
                + "Band its numeric terms, or use the inverse link.");
        }

        var seen = frame.Factors.Select(factor => new Factor(factor.Name, factor.Levels, frame.Levels[factor]));
        var fitted = KeyCells([.. seen], frame.Count).Keys.Zip(model.Fit.CellRates).ToDictionary();
        var priced = frame.Factors.Select(factor => FactorPredictor.Read(factor.Variable, factor.Name, rows));
        var (cells, keys) = KeyCells([.. priced], rows.RowCount);
        for (var row = 0; row < rates.Length; row++)
            rates[row] = fitted.GetValueOrDefault(keys[cells.CellOf[row]], rates[row]);
        if (keys.Count(key => !fitted.ContainsKey(key)) is > 0 and var unfitted)
            warnings.Add(new("empty-cells", Invariant($"{unfitted:N0} cells have no experience, ")
                + "so they take the inverse link instead of the empirical back-transform."));
    }
}
