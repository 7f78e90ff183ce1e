namespace RatingModels;

/// <summary>A table made ready for a model: its usable rows, coded, and its cells once they are asked for. Every method fits from this.</summary>
internal sealed class ModelData
{
    public ModelData(ModelSpec spec, Dataset table, Workers workers)
    {
        if (spec.Link.IsForProportions && spec.Family.Range != ResponseRange.Proportion)
            throw new RefusalException($"The {spec.Link} link is for the binomial families, not for {spec.Family}. Use the {spec.Family.DefaultLink} link, or the binomial family.");
        (Table, Workers) = (table, workers);
        Sample = Sample.Of(table.KeepKnown(spec.Columns), spec.Formula, spec.Volume, spec.Family, spec.BadRows);
        Rows = Frame.Of(Sample, spec.Formula);
        if (spec.Family.Range != ResponseRange.Any || spec.Link != Link.Identity)
            RequireClaims(spec);
    }

    /// <summary>The table as it was given, with every row and column.</summary>
    public Dataset Table { get; }

    public Workers Workers { get; }

    public Sample Sample { get; }

    public Frame Rows { get; }

    public Cells Cells => field ??= Rows.FindCells();

    /// <summary>One observation for each of <see cref="Cells"/>.</summary>
    public Frame CellFrame => field ??= Rows.Collapse(Cells);

    /// <summary>Whether a fit on cells would be quicker than on rows. They are not even counted where the grid is much larger than the table.</summary>
    public bool CellsPay
    {
        get
        {
            var sources = Rows.Values.Keys.Select(curve => Sample.Data[curve.Variable.Column]).Distinct();
            var grid = sources.Aggregate(Rows.GridSize, (size, column) => size * (column is CodedColumn coded ? coded.Codes.Range : Rows.Count));
            return grid <= 4.0 * Rows.Count && Rows.Offset is null && Cells.Count <= Rows.Count / 2;
        }
    }

    private void RequireClaims(ModelSpec spec)
    {
        if (Sample.Account.Used.Response > 0)
            return;
        var column = spec.Formula.Response.Column;
        throw new RefusalException(Invariant($"{Table.Source}, column '{column}': the total is {Sample.Account.Used.Response}, ")
            + $"and the {spec.Family} family with the {spec.Link} link needs one above 0. Check that this is the response.")
        { File = Table.Source, Column = column };
    }
}
