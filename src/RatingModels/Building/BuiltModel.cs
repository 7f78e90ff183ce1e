namespace RatingModels;

/// <summary>Why a column, or a two-way table of two, is in a built model or out of it.</summary>
/// <param name="Column">The column, or <c>a:b</c> for a table.</param>
/// <param name="IsUsed">Whether the formula has it.</param>
/// <param name="Reason">What was made of it, or why nothing was, in words.</param>
/// <param name="Evidence">Twice what it adds to the log marginal likelihood; null if it was not tried.</param>
public sealed record ColumnVerdict(string Column, bool IsUsed, string Reason, double? Evidence = null)
{
    /// <summary>Whether it is in as a smooth term, on evidence that noise would often give.</summary>
    internal bool MayBeChance { get; init; }
}

/// <summary>How well a model of some size, built on four fifths of the rows, predicts the others.</summary>
/// <param name="Model">The kind of model, in words.</param>
/// <param name="Parameters">Its parameters; of a smooth model, about how many its levels are worth.</param>
/// <param name="Deviance">The deviance of the held-out rows.</param>
public sealed record HeldOutModel(string Model, double Parameters, double Deviance);

/// <summary>The model that a <see cref="BuildSpec"/> chose, with its reasons and what a simpler one would cost.</summary>
public sealed class BuiltModel : Result
{
    private readonly Lazy<ModelFit> fit;

    internal BuiltModel(ModelSpec spec, Func<ModelFit> fitting)
    {
        Spec = spec;
        fit = new(fitting, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The whole model: its formula holds every strength, and its orders are those of the columns that are in.</summary>
    public ModelSpec Spec { get; }

    /// <summary>That model fitted to the rows, which is done when it is first asked for.</summary>
    public ModelFit Fit => fit.Value;

    /// <summary>Every column that might have been a factor, in the table's order, and then the two-way tables that are in.</summary>
    public IReadOnlyList<ColumnVerdict> Verdicts { get; internal init; } = [];

    /// <summary>Models from the simplest to the fullest; none if the rows are too few to hold any out.</summary>
    public IReadOnlyList<HeldOutModel> HeldOut { get; internal init; } = [];

    /// <summary>With <see cref="BuildSpec.Cost"/> and a budget, those of the formula's factors on which the mean cost depends.</summary>
    internal IReadOnlyList<Variable> CostFactors { get; init; } = [];

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => HeldOut.Count == 0 ? [VerdictTable()] : [HeldOutTable(), VerdictTable()];

    private ResultTable HeldOutTable() => new(
        "held_out",
        "What simplicity costs",
        [
            new("Model"), new("Parameters", CellFormat.Count), new("Held-out deviance", CellFormat.Significant(6)),
            new("Explained", CellFormat.Percent(2)),
        ],
        HeldOut.Select(model =>
            new ResultCell[] { model.Model, model.Parameters, model.Deviance, 1 - (model.Deviance / HeldOut[0].Deviance) }))
    { Notes = ["Each is built afresh on four fifths of the rows, and judged on the others."] };

    private ResultTable VerdictTable() => new(
        "columns",
        "Columns",
        [new("Column"), new("Used"), new("Evidence", CellFormat.Fixed(1)), new("Why")],
        Verdicts.Select(verdict => new ResultCell[] { verdict.Column, verdict.IsUsed ? "in" : "out", verdict.Evidence, verdict.Reason }))
    {
        Notes =
        [
            "Evidence is twice the gain in log marginal likelihood, given the other terms.",
            .. Spec.Rising.Select(name => $"Fit it with {new Setting("rising", name)}, which a formula cannot say."),
            .. Spec.Falling.Select(name => $"Fit it with {new Setting("falling", name)}, which a formula cannot say."),
            $"Formula: {Spec.Formula}",
        ],
    };
}
