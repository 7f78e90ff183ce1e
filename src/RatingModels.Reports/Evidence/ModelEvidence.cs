namespace RatingModels.Reports;

/// <summary>The evidence for fitted models: their deviance, their relativities, the other method's view, and the checks of fit.</summary>
internal static class ModelEvidence
{
    public static IEnumerable<Section> Sections(IReadOnlyList<(string? Name, ModelFit Fit)> models)
    {
        Section Of(string name, string title, Func<ModelFit, Exhibit> exhibit) =>
            new(name, title, [.. models.Select(model => exhibit(model.Fit) with { Subject = model.Name })]);
        return models.Count == 0 ? [] :
        [
            Of("deviance", "Models and deviance", fit => new(null, [.. fit.ToTables().Where(table => !IsOfEffects(table)),
                .. fit.AnalysisOfDeviance().ToTables()])),
            Of("relativities", "Relativities", fit => new(null, [.. fit.ToTables().Where(IsOfEffects)])),
            Of("methods", "OWLS against IRLS", fit => Methods(fit.Spec.Compare(fit.Data.Table, [Method.Owls, Method.Irls], fit.Data.Workers))),
            Of("checks", "Actual against expected, residuals and lift", fit => new(null, fit.Residuals().ToTables())),
        ];
    }

    // Timings would make each run's report differ.
    public static Exhibit Methods(MethodComparison comparison) => new(null, [.. comparison.ToTables().Select(table => Without(table, "Seconds"))]);

    private static bool IsOfEffects(ResultTable table) => table.Name is "coefficients" or "curves";

    private static ResultTable Without(ResultTable table, string header)
    {
        int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Where(column => table.Columns[column].Header != header)];
        IReadOnlyList<T> Keep<T>(IReadOnlyList<T> all) => [.. kept.Select(column => all[column])];
        return kept.Length == table.Columns.Count ? table : new(table.Name, table.Title, Keep(table.Columns), table.Rows.Select(Keep))
        {
            Notes = table.Notes,
        };
    }
}
