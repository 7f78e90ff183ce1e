namespace RatingModels.Studies;

/// <summary>What the risks of one source cost in the data, at each step on the way to the source's own figure for them.</summary>
/// <param name="Actual">Where the cost stands in the data.</param>
/// <param name="Rows">The rows there that the source prices.</param>
/// <param name="Raw">Their cost as it was read.</param>
/// <param name="Developed">That, developed.</param>
/// <param name="Indexed">That, indexed.</param>
/// <param name="OutsideSpan">The part of it in years that one-way costs pass over.</param>
/// <param name="LeftOut">The part of the rest on rows that a model could not use.</param>
internal sealed record CostAccount(Actual Actual, int[] Rows, double Raw, double Developed, double Indexed, double OutsideSpan,
    double LeftOut)
{
    /// <summary>The cost that the source should give back.</summary>
    public double Due => Indexed - OutsideSpan;

    /// <summary>The cost that the models saw.</summary>
    public double Used => Due - LeftOut;

    public static CostAccount Of(Actual actual, Adjustments adjustments, Rater source, string? yearColumn, PastPolicies past)
    {
        var rows = source.Scope.Rows(actual.Table, refuseUnknown: false);
        var span = source.Source as OneWaySource;
        var years = adjustments.AreByYear || span is not null ? Amounts.Years(actual.Table, yearColumn) : null;
        var isUsed = UsedRows(actual, source, past);
        var totals = actual.ReadTotals();
        double raw = 0, developed = 0, indexed = 0, outsideSpan = 0, leftOut = 0;
        foreach (var row in rows)
        {
            if (totals[row] == 0)
                continue;
            var year = years?[row] ?? 0;
            var amount = adjustments.Adjust(totals[row], year).Whole;
            raw += totals[row];
            developed += totals[row] * adjustments.Development.GetValueOrDefault(year, 1);
            indexed += amount;
            if (span?.Spans(year) == false)
                outsideSpan += amount;
            else if (!isUsed[row])
                leftOut += amount;
        }
        return new(actual, rows, raw, developed, indexed, outsideSpan, leftOut);
    }

    private static bool[] UsedRows(Actual actual, Rater source, PastPolicies past)
    {
        bool[] isUsed = actual.Column.Data is null ? [.. past.IsKept] : [.. Enumerable.Repeat(true, actual.Table.RowCount)];
        if (source is ModelRater model && model.Observed.Data == actual.Column.Data)
            Array.ForEach(model.Fitted.LeftOut(), row => isUsed[row] = false);
        return isUsed;
    }
}
