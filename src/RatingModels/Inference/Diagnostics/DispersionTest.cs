namespace RatingModels;

/// <summary>Whether the response varies about the model by more than its family allows. A figure that is not defined is null.</summary>
public sealed class DispersionTest : Result
{
    internal DispersionTest(ModelFit fit)
    {
        fit.Data.Held.Data.RequireSingleRows("The test of dispersion");
        var family = fit.RowFamily;
        var frame = fit.Criterion.Reported;
        DegreesOfFreedom = fit.ResidualDegreesOfFreedom;
        Warnings = fit.Warnings;
        PearsonRatio = fit.Criterion.PearsonRatio(fit.Solution).Defined();
        DevianceRatio = (fit.Deviance / DegreesOfFreedom)?.Defined();

        // A row of one trial has no room to vary, and shows nothing.
        var canVary = family.WiderFamilies is not null && (family.Range != ResponseRange.Proportion || frame.Weight.Extremes().Highest > 1);
        if (fit.Spec.Method == Method.Irls && canVary && !family.EstimatesDispersion && PearsonRatio is { } ratio)
        {
            // Farrington's correction takes out the noise that small expected counts put into Pearson's statistic.
            var means = ReferenceEquals(frame, fit.Data.Rows) ? fit.RowRates : fit.CellRates;
            var growth = family.Measure(frame.Response, frame.Weight, means, block => block.VarianceGrowth);
            double Miss(int at) => frame.Response[at] - means[at];
            Statistic = (ratio * DegreesOfFreedom - RowArrays.Make(frame.Count, at => Miss(at) == 0 ? 0 : Miss(at) * growth[at]).Total())
                .Defined();
            PValue = Tails.OfChange(Statistic ?? double.NaN, DegreesOfFreedom, null).Defined();
        }

        Advice = Advise(fit);
    }

    /// <summary>The residual degrees of freedom.</summary>
    public long DegreesOfFreedom { get; }

    /// <summary>Pearson's chi-square for each degree of freedom: the dispersion that a quasi family would estimate.</summary>
    public double? PearsonRatio { get; }

    /// <summary>The deviance for each degree of freedom, which is no guide where expected counts are small.</summary>
    public double? DevianceRatio { get; }

    /// <summary>Pearson's chi-square with Farrington's correction; only for a Poisson or binomial fit by IRLS.</summary>
    public double? Statistic { get; }

    /// <summary>The chance of so large a statistic if the dispersion were 1.</summary>
    public double? PValue { get; }

    /// <summary>Whether the test rejects a dispersion of 1 at 5%; null without a test.</summary>
    public bool? IsOverDispersed => PValue is { } chance ? chance < 0.05 : null;

    /// <summary>What the figures mean for this model.</summary>
    public string Advice { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("dispersion", "Dispersion",
        [
            ("Degrees of freedom", new(DegreesOfFreedom, CellFormat.Count)),
            ("Pearson chi-square for each", PearsonRatio),
            ("Deviance for each", DevianceRatio),
            ("Corrected chi-square", Statistic),
            ("p-value of a dispersion of 1", new(PValue, CellFormat.Probability)),
        ], Advice),
    ];

    private string Advise(ModelFit fit) => IsOverDispersed switch
    {
        true => Invariant($"The claims vary more than the {fit.Family} family allows, so standard errors and p-values are too small. ")
            + $"Look for a missing factor or a wrong exposure, or use {fit.Family.WiderFamilies}.",
        false => $"There is no evidence that the claims vary more than the {fit.Family} family allows.",
        _ when PearsonRatio is null => "Nothing is left over from which to measure the dispersion.",
        _ when fit.Dispersion == 0 => "The model fits exactly, so its standard errors are 0 and it has no tests.",
        _ when fit.Criterion.EstimatesDispersion => "The dispersion is estimated, and the standard errors already allow for it.",
        _ when fit.Family.Theta is not null =>
            "Theta allows for extra variation. A Pearson ratio far above 1 means that it does not allow enough.",
        _ when fit.Spec.Method != Method.Irls => "The test is for a fit by irls.",
        _ when fit.Family.WiderFamilies is null => $"The {fit.Family} family has no such test.",
        _ => "Rows of a single trial cannot show over-dispersion. Add them up into cells to test for it.",
    };
}
