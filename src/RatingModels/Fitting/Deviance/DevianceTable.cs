namespace RatingModels;

/// <summary>Which models an analysis of deviance compares.</summary>
public enum AnovaType
{
    /// <summary>Each term added to those before it.</summary>
    Sequential,

    /// <summary>Each term that no interaction contains, taken out of the whole model.</summary>
    Drop,

    /// <summary>Each term, and each two-way interaction not yet in the model, added alone to the terms of lower order.</summary>
    Add,
}

/// <summary>What one term is worth.</summary>
/// <param name="Term">The term's name.</param>
/// <param name="DegreesOfFreedom">The parameters that it adds, to the nearest whole number if some are penalised.</param>
/// <param name="Change">The fall in deviance, or in the sum of squares, that it brings.</param>
/// <param name="F">The change for each degree of freedom over the dispersion, where that is estimated and above 0.</param>
/// <param name="PValue">The chance of so large a change from no effect: by chi-square if the dispersion is fixed, else by F.</param>
public sealed record DevianceRow(string Term, int DegreesOfFreedom, double Change, double? F, double? PValue)
{
    /// <summary>The degrees of freedom, unrounded in a model with <see cref="ModelFit.PenalisedTerms"/>.</summary>
    public double EffectiveDegreesOfFreedom { get; internal init; } = DegreesOfFreedom;
}

/// <summary>An analysis of deviance or, for the least-squares methods, of variance.</summary>
public sealed class DevianceTable : Result
{
    internal DevianceTable()
    {
    }

    /// <summary>A row for each term tested.</summary>
    public IReadOnlyList<DevianceRow> Rows { get; internal init; } = [];

    /// <summary>The residual degrees of freedom of the whole model.</summary>
    public long ResidualDegreesOfFreedom { get; internal init; }

    /// <summary>The deviance of the whole model, if it is defined.</summary>
    public double? ResidualDeviance { get; internal init; }

    /// <summary>The degrees of freedom of the model with no terms.</summary>
    public long TotalDegreesOfFreedom { get; internal init; }

    /// <summary>The deviance of the model with no terms, if it is defined.</summary>
    public double? TotalDeviance { get; internal init; }

    /// <summary>Whether every fit behind the table converged.</summary>
    public bool Converged { get; internal init; }

    internal bool IsLeastSquares { get; init; }

    /// <summary>The residual degrees of freedom before rounding, if any of the table's are effective ones.</summary>
    internal double? EffectiveResidualDegrees { get; init; }

    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
        [ToTable("anova", IsLeastSquares ? "Analysis of variance" : "Analysis of deviance")];

    internal ResultTable ToTable(string name, string title, params string[] notes)
    {
        var largest = Math.Max(TotalDeviance ?? 0, Rows.Select(row => row.Change).DefaultIfEmpty().Max());
        var format = largest is > 0 and < 1e-3 ? CellFormat.Significant(4) : CellFormat.Fixed(largest >= 1e7 ? 0 : largest >= 10 ? 2 : 6);
        var hasF = Rows.Any(row => row.F is not null);
        ResultCell[] Line(string term, double degrees, double? deviance, double? f = null, double? p = null, bool perDegree = true) =>
            [term, degrees, deviance, perDegree ? deviance / degrees : null, .. hasF ? [f] : Array.Empty<ResultCell>(), p];
        return new ResultTable(
            name,
            title,
            [
                new("Term"), new("df", EffectiveResidualDegrees is null ? CellFormat.Count : CellFormat.Fixed(2)),
                new(IsLeastSquares ? "Sum of squares" : "Deviance", format),
                new(IsLeastSquares ? "Mean square" : "Per df", format),
                .. hasF ? [new("F", CellFormat.Fixed(2))] : Array.Empty<ResultColumn>(),
                new("p-value", CellFormat.Probability),
            ],
            [
                .. Rows.Select(row => Line(row.Term, row.EffectiveDegreesOfFreedom, row.Change, row.F, row.PValue)),
                Line("Residual", EffectiveResidualDegrees ?? ResidualDegreesOfFreedom, ResidualDeviance),
                Line("Total", TotalDegreesOfFreedom, TotalDeviance, perDegree: false),
            ])
        { Notes = [.. Notes, .. notes] };
    }
}
