namespace RatingModels;

/// <summary>The checks to make of a model before its relativities are used.</summary>
public sealed class Diagnosis : Result
{
    internal Diagnosis(ModelFit fit)
    {
        fit.Data.Workers.Report("Measuring residuals and influence");
        Dispersion = fit.TestDispersion();
        Residuals = fit.Residuals();
        fit.Data.Workers.Report("Measuring associations");
        Associations = fit.Associations();
        Warnings = fit.Warnings;
        Levels =
        [
            .. fit.Solution.Layout.Terms.Where(term => term.Predictors is [FactorPredictor { Width: > 1, IsPenalised: false }])
                .Select(term => new LevelTests(fit, term.Factors.Single())),
        ];
    }

    /// <summary>The test for over-dispersion.</summary>
    public DispersionTest Dispersion { get; }

    /// <summary>The residuals, leverage and influence of the cells.</summary>
    public ResidualTable Residuals { get; }

    /// <summary>Cramér's V between the model's variables.</summary>
    public AssociationTable Associations { get; }

    /// <summary>For each factor with a main effect, which of its levels differ.</summary>
    public IReadOnlyList<LevelTests> Levels { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
        [.. new Result[] { Dispersion, Residuals, Associations }.Concat(Levels).SelectMany(part => part.ToTables())
            .Where(table => table.Rows.Count > 0)];
}
