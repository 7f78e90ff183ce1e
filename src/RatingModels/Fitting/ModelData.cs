namespace RatingModels;

/// <summary>A table made ready for a model: its usable rows, coded, and its cells on demand. Every method fits from this.</summary>
internal sealed class ModelData
{
    private const int Trial = 8192;

    public ModelData(ModelSpec spec, Dataset table, Workers workers)
    {
        if (spec.Link.IsForProportions && spec.Family.Range != ResponseRange.Proportion)
        {
            throw new RefusalException($"The {spec.Link} link is for the binomial families, not for {spec.Family}. "
                + $"Use the {spec.Family.DefaultLink} link, or the binomial family.");
        }
        (Table, Workers) = (table, workers);
        Sample = Sample.Of(table.KeepKnown(spec.Columns), spec.Formula, spec.Volume, spec.Family, spec.BadRows);
        Rows = Frame.Of(Sample, spec.Formula, workers);
        if (spec.Family.Range != ResponseRange.Any || spec.Link != Link.Identity)
            RequireClaims(spec);
    }

    /// <summary>The table as it was given, with every row and column.</summary>
    public Dataset Table { get; }

    public Workers Workers { get; }

    public Sample Sample { get; }

    public Frame Rows { get; }

    public Cells Cells => field ??= FindCells(Rows.Count);

    /// <summary>One observation for each of <see cref="Cells"/>.</summary>
    public Frame CellFrame => field ??= Cells.Count == Rows.Count
        ? Rows with { WithinSquares = new double[Rows.Count] }
        : Rows.Collapse(Cells);

    /// <summary>Whether cells would fit quicker than rows. They are not counted if hardly any of the first rows share one.</summary>
    public bool CellsPay => (Rows.Count <= Trial || FindCells(Trial).Count < 0.995 * Trial) && Cells.Count <= Rows.Count / 2;

    private Cells FindCells(int rows)
    {
        var (coded, numeric) = (Rows.Levels.Values.ToList(), Rows.Offset is null ? [] : new List<double[]> { Rows.Offset });
        foreach (var (curve, values) in Rows.Values)
        {
            // A column's own codes will do if no two of them stand for the same value.
            var column = Sample.Data[curve.Variable.Column] as CodedColumn;
            if (column is not null && curve.Variable.Source.Evaluate(column) is var distinct
                && Cells.Of(distinct.Length, [], [distinct]).Count == distinct.Length)
                coded.Add(column.Codes);
            else
                numeric.Add(values);
        }

        return Cells.Of(rows, coded, numeric, Workers);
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
