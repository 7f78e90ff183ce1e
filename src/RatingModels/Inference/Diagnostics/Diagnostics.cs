namespace RatingModels;

/// <summary>Ways to look at a portfolio, and at how well a model fits it.</summary>
public static class Diagnostics
{
    /// <summary>Exposure and actual by one or two columns or terms (<c>cover, band(age, 25, 35)</c>), with no model.</summary>
    /// <param name="data">The policies or cells.</param>
    /// <param name="by">The columns or terms. A numeric column with many values is banded.</param>
    /// <param name="response">The column of claims or cost.</param>
    /// <param name="exposure">The column of exposure, when the response is a total.</param>
    /// <param name="weight">The column of weights, when the response is an average.</param>
    /// <param name="badRows">What to do with rows whose response, exposure or weight cannot be used.</param>
    public static ExperienceTable Tabulate(
        this Dataset data, string by, string response, string? exposure = null, string? weight = null, BadRows badRows = BadRows.Refuse)
    {
        var volume = Volume.Of(exposure, weight);
        var (formula, sample) = Screen(data, response, volume, badRows);
        return new(data, sample, Grouping.Parse(by), formula, volume, null);
    }

    /// <summary>
    /// Exposure, actual and expected by one or two columns or terms, in the model or not. A factor of the model keeps its levels.
    /// </summary>
    public static ExperienceTable Tabulate(this ModelFit fit, string by)
    {
        Variable AsModelled(Variable variable) => variable is { IsPlain: true, Source: ColumnValue }
            ? fit.Data.Rows.Factors.OrderBy(factor => factor.Variable.IsPart)
                .FirstOrDefault(factor => Names.Match(factor.Name, variable.Column))?.Variable ?? variable
            : variable;
        return new(fit.Data.Table, fit.Data.Sample, [.. Grouping.Parse(by).Select(AsModelled)], fit.Spec.Formula, fit.Spec.Volume, fit);
    }

    /// <summary>Cramér's V between each pair of a list of columns or terms, weighted by the exposure if one is named.</summary>
    public static AssociationTable Associations(this Dataset data, string columns, string? exposure = null)
    {
        var variables = Grouping.Parse(columns);
        var sample = exposure is null ? null : Screen(data, exposure, Volume.Of(null, exposure), BadRows.Refuse).Sample;
        var weight = sample?.Weight ?? RowArrays.Filled(data.RowCount, 1);
        return new(sample is null ? new(data, weight) : GroupingOf(data, sample, variables), variables, weight, data.Warnings);
    }

    /// <summary>Cramér's V between each pair of the model's variables, weighted by its exposure or weight.</summary>
    public static AssociationTable Associations(this ModelFit fit)
    {
        var data = fit.Data.Sample.Data.Select(fit.Data.Cells.FirstRows);
        var cells = fit.Data.CellFrame;
        var variables = fit.Spec.Formula.Variables.DistinctBy(variable => Names.Key(variable.Column));
        return new(new(data, cells.Weight), [.. variables], cells.Weight, fit.Data.Sample.Warnings);
    }

    /// <summary>The residuals, leverage and influence of each cell, or of each row used.</summary>
    public static ResidualTable Residuals(this ModelFit fit, ResidualUnit unit = ResidualUnit.Cells) => new(fit, unit);

    /// <summary>Whether the response varies more than the family allows, and what to do if so.</summary>
    public static DispersionTest TestDispersion(this ModelFit fit) => new(fit);

    /// <summary>Which levels of one of the model's factors differ from each other, allowing for the number of tests.</summary>
    public static LevelTests TestLevels(this ModelFit fit, string factor) => new(fit, fit.Data.Coded.FindFactor(factor));

    /// <summary>Dispersion, influential cells, associations and the level tests of every factor.</summary>
    public static Diagnosis Diagnose(this ModelFit fit) => new(fit);

    internal static Grouping GroupingOf(Dataset data, Sample sample, IEnumerable<Variable> variables)
    {
        var kept = data.Keep(variables.Select(variable => variable.Column));
        return new(sample.Rows is null ? kept : kept.Select(sample.Rows), sample.Weight);
    }

    private static (Formula Formula, Sample Sample) Screen(Dataset data, string response, Volume volume, BadRows badRows)
    {
        var formula = new Formula(new ColumnValue(response), [Term.Intercept], []);
        return (formula, Sample.Of(data.Keep([response, volume.Column ?? response]), formula, volume, Family.Gaussian, badRows));
    }
}
