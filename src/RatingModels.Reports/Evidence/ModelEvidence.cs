namespace RatingModels.Reports;

/// <summary>The evidence for fitted models: their deviance, their relativities, the other method's view, and the checks of fit.</summary>
internal static class ModelEvidence
{
    private const int FewLevels = 15, ManyLevels = 60;

    public static IEnumerable<ReportSection> Sections(IReadOnlyList<(string? Name, ModelFit Fit)> models)
    {
        ReportSection Of(string name, string title, Func<ModelFit, Exhibit> exhibit) =>
            new(name, title, [.. models.Select(model => exhibit(model.Fit) with { Subject = model.Name })]);
        return models.Count == 0 ? [] :
        [
            Of("deviance", "Models and deviance", Deviance),
            Of("relativities", "Relativities", Relativities),
            Of("methods", "OWLS against IRLS", Methods),
            Of("checks", "Actual against expected, residuals and lift", Checks),
        ];
    }

    public static Exhibit Methods(MethodComparison comparison, Result whole)
    {
        // Timings would make each run's report differ, and a lone method has nothing to be compared with.
        var isAlone = comparison.Methods.Count(score => score.Fit is not null) == 1;
        return new(null, [.. whole.ToTables().Where(table => !(isAlone && table.Name == "relativities"))
            .Select(table => table.Keep(column => table.Columns[column].Header != "Seconds"))])
        {
            Charts = [.. ModelCharts.Methods(comparison)],
        };
    }

    public static string? Verdict(MethodComparison comparison) =>
        comparison.OwlsWillDo is { } willDo ? $"OWLS will {(willDo ? "" : "not ")}do in place of IRLS for this model." : null;

    private static Exhibit Deviance(ModelFit fit)
    {
        var tables = fit.ToTables();
        var analysis = fit.AnalysisOfDeviance();
        return new(null, [tables[0], .. analysis.ToTables(), .. tables.Skip(1).Where(table => !IsOfEffects(table))])
        {
            Remarks = News(analysis, fit),
        };
    }

    // A term of many levels is read from its chart, and would bury the other terms' figures.
    private static Exhibit Relativities(ModelFit fit)
    {
        var large = fit.Solution.Layout.Terms.Where(term => !term.HasCollective && term.Size > (term.IsPenalised ? FewLevels : ManyLevels))
            .Select(term => term.Name).ToHashSet();
        bool IsLarge(IReadOnlyList<ResultCell> row) => large.Contains(row[0].Text!);
        IEnumerable<ResultTable> Split(ResultTable table) => table.Name != "coefficients" || large.Count == 0 ? [table] :
        [
            new(table.Name, table.Title, table.Columns, table.Rows.Where(row => !IsLarge(row))) { Notes = table.Notes },
            new("many-levels", $"{table.Title} of terms with many levels", table.Columns,
                table.Rows.Where(IsLarge)) { Notes = table.Notes },
        ];
        return new(null, [.. fit.ToTables().Where(IsOfEffects).SelectMany(Split)])
        {
            Charts = [.. ModelCharts.Relativities(fit), .. PlaceCharts.Relativities(fit)],
            Background = ["many-levels"],
        };
    }

    // The fit's own warnings are on the first page.
    private static string[] News(Result further, ModelFit fit) =>
    [
        .. further.Warnings.Select(warning => warning.Message)
            .Where(message => !fit.Warnings.Any(known => message.EndsWith(known.Message, StringComparison.Ordinal))),
    ];

    private static Exhibit Methods(ModelFit fit)
    {
        var comparison = new MethodComparison(fit.Spec, fit.Data, [Method.Owls, fit.Spec.Method, Method.Irls], known: fit);
        return Methods(comparison, comparison) with
        {
            Remarks = [.. Verdict(comparison) is { } verdict ? [verdict] : Array.Empty<string>(), .. News(comparison, fit)],
            Background = ["relativities", "level-differences", "cell-differences"],
        };
    }

    private static Exhibit Checks(ModelFit fit)
    {
        var volume = fit.Spec.Volume;
        var residuals = fit.Residuals();
        var performance = fit.InSample();
        var lift = performance.Lift();
        var liftTable = ValidationTables.Lift("lift", "Lift, from the lowest rates to the highest", volume, lift);
        var experience = fit.Spec.Formula.Variables.DistinctBy(variable => Names.Key(variable.Column))
            .Select(variable => Tabulated(variable, fit.Data.Rows.Predictors[variable]))
            .Select(variable => new ExperienceTable(fit.Data.Table, fit.Data.Sample, [variable], fit.Spec.Formula, volume, fit)).ToList();
        var isBalanced = experience.Count > 0
            && experience.SelectMany(table => table.Groups).All(group => Math.Abs(group.ActualOverExpected - 1 ?? 0) < 1e-5);
        return new(null, [liftTable, .. residuals.ToTables(), .. experience.Select(table => table.ToTables()[0])])
        {
            Remarks =
            [
                "These checks are on the rows that were fitted, which flatters a model."
                    + (performance.Gini is { } gini ? $" The Gini index is {CellFormat.Fixed(3).Show(gini)}." : "")
                    + (isBalanced ? " Actual equals expected at each level by construction, so only lift and residuals test the fit." : ""),
            ],
            Background = ["lift", "experience"],
            Charts =
            [
                ModelCharts.Lift(lift, volume.Heading),
                ResidualChart.Of(residuals.Each, fit.Dispersion ?? 1),
                .. experience.Select(table => ModelCharts.Experience(table, volume.Heading)),
            ],
        };
    }

    // The narrow bands that a penalty draws together are each too thin to be checked alone.
    private static Variable Tabulated(Variable variable, Predictor predictor) => predictor switch
    {
        FactorPredictor { Placement.Rule.Bands: not null } when variable is PenalisedFactor penalised => penalised.Inner,
        FactorPredictor => variable,
        _ => new PlainVariable(new ColumnValue(variable.Column)),
    };

    private static bool IsOfEffects(ResultTable table) => table.Name is "coefficients" or "curves" or "credible-levels";
}
