namespace RatingModels.Studies;

/// <summary>Tries each column that no model uses in each model of the policies, alone.</summary>
internal static class LeftOutVariables
{
    // Each trial is a fit, so their rows together are kept to those of a few seconds' work for each model.
    private const long MostRowsTried = 5_000_000;

    private const string Method =
        "Each is added alone, as a factor; a number with over 20 values is cut into ten bands. A small p-value says that it would help.";

    private const string Smoothed =
        "In a smoothed model the p-value tests the fall in the deviance with its penalties, which is not the fall that is shown.";

    public static ResultTable Table(PastExperience past, PastColumns columns, IReadOnlyList<StudyModel> models)
    {
        past.Table.RequireSingleRows("The columns that no model uses");
        if (columns.Unused.Count == 0)
            throw new RefusalException("The models use every column that describes the policies.");
        List<string> offered = [.. columns.Unused.Where(unused => unused.Objection is null).Select(unused => unused.Column.Name)];
        var ofPolicies = past.Rated.Models.Where(fitted => fitted.Observed.Data is null).Select(fitted => fitted.Fit).ToList();
        var trials =
            models.Where(model => ofPolicies.Contains(model.Fit)).Select(model => (model.Name, Rows: Try(model.Fit, offered))).ToList();
        IEnumerable<ResultCell[]> Lines(string column, string? objection) => objection is not null || trials.Count == 0
            ? [[column, default, default, default, default, $"Not tried: {objection ?? "no model is fitted to the policies"}"]]
            : trials.Select(trial => (ResultCell[])[column, trial.Name, .. trial.Rows[column]]);
        return new(
            "left-out",
            "Columns that no model uses, and what each would add",
            [
                new("Column"), new("Model"), new("df", CellFormat.Count), new("Fall in deviance", CellFormat.Significant(4)),
                new("p-value", CellFormat.Probability), new("Remark"),
            ],
            columns.Unused.OrderBy(unused => unused.Objection is not null)
                .SelectMany(unused => Lines(unused.Column.Name, unused.Objection)))
        {
            Notes = offered.Count == 0 ? [] : ofPolicies.Exists(fit => fit.PenalisedTerms.Count > 0) ? [Method, Smoothed] : [Method],
        };
    }

    private static Dictionary<string, ResultCell[]> Try(ModelFit fit, List<string> offered)
    {
        var afforded = offered.Take((int)Math.Max(1, MostRowsTried / Math.Max(1, fit.Rows.Used.Rows))).ToList();
        var added = afforded.Count == 0 ? null : Attempt.To(() => Add(fit, afforded));
        ResultCell[] Figures(string column) => added?.Value is { } table
            && table.Rows.ElementAtOrDefault(afforded.IndexOf(column)) is { } row
            ? [row.DegreesOfFreedom, row.Change, row.PValue, table.Converged ? null : "Not exact: a fit did not converge"]
            : [default, default, default, $"Not tried: {added?.WhyNot ?? "too many rows; 'rating anova' can try it"}"];
        return offered.ToDictionary(column => column, Figures);
    }

    private static DevianceTable Add(ModelFit fit, List<string> columns)
    {
        var table = fit.Data.Table.Keep(fit.Spec.Columns.Concat(columns));
        if (fit.Data.Sample.Rows is { } used)
            table = table.Select(used);
        foreach (var column in columns)
        {
            var levels = PastColumns.Grouped(table, fit.Data.Sample.Weight, column);
            table = table.With(Column.OfText(column, Enumerable.Range(0, table.RowCount).Select(row => levels.Levels[levels.Codes[row]])));
        }
        var terms = columns.ConvertAll(column => new Term([new PlainVariable(new ColumnValue(column))]));
        return fit.AddOne(terms, table);
    }
}
