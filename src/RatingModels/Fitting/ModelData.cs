namespace RatingModels;

/// <summary>A table made ready for a model: its usable rows, coded, and its cells on demand. Every method fits from this.</summary>
internal sealed class ModelData
{
    private const int Trial = 8192;

    private readonly Dataset table;

    public ModelData(ModelSpec spec, Dataset table, Workers workers)
        : this(spec, table, null, workers)
    {
    }

    /// <summary>From sums by cell. The fit has the statistics of the rows, and whatever needs the rows themselves is refused.</summary>
    public ModelData(ModelSpec spec, CellSums sums, Workers workers)
        : this(spec, sums.Groups, sums, workers)
    {
    }

    private ModelData(ModelSpec spec, Dataset table, CellSums? sums, Workers workers)
    {
        if (spec.Link.IsForProportions && spec.Family.Range != ResponseRange.Proportion)
        {
            throw new RefusalException($"The {spec.Link} link is for the binomial families, not for {spec.Family}. "
                + $"Use the {spec.Family.DefaultLink} link, or the binomial family.");
        }
        if (spec.Offset is not null && spec.Link != Link.Log)
            throw new RefusalException($"A manual's rates multiply, so as an offset they need the log link, not {spec.Link}. Use that.");
        if (sums is not null)
            CellSums.Require(spec);
        if (table.Condensation is not null && CellSums.ObstacleToCondensing(spec) is not null)
            table.RequireSingleRows("This model");
        this.table = table;
        Sums = sums;
        Workers = workers;
        workers.Footprint?.Rows = sums is null ? table.RowCount : null;
        Held = sums is null
            ? Sample.Of(table.KeepKnown(spec.Columns), spec.Formula, spec.Volume, spec.Family, spec.BadRows, workers)
            : new Sample(table, null, sums.Mean, sums.Weight, sums.Account, sums.Warnings);
        Sample.RequireRows(Source, Held.Account);
        Coded = Frame.Of(Held, spec.ToLearn, workers) with { WithinSquares = sums?.Squares };
        var notes = new RowNotes();
        if (spec.Offset is { } offset)
            Coded = Coded.Offsetting(offset.Logarithms(new Risks(Held.Data, notes)));
        var ofPlaces = Coded.Factors.OfType<SpatialPredictor>().SelectMany(places => places.Warnings);
        Held = Held with { Warnings = [.. Held.Warnings, .. ofPlaces, .. notes.ToWarnings()] };
        RequireClaims(spec);
    }

    /// <summary>A part of rows that are already screened and coded.</summary>
    public ModelData(ModelSpec spec, ModelData whole, FramePart part, Workers workers)
    {
        var frame = part.Frame;
        table = whole.Sample.Data.Select(part.Rows);
        var used = new RowTotals("Used", table.CountOfAll(), frame.Weight.Total(), frame.Response.Total(frame.Weight));
        Workers = workers;
        Held = new Sample(table, null, frame.Response, frame.Weight, new(used, []), []);
        Coded = part.LearntAlone(table);
        RequireClaims(spec);
    }

    /// <summary>The sums that stand for the rows, if those were not kept.</summary>
    public CellSums? Sums { get; }

    public string Source => table.Source;

    public Workers Workers { get; }

    /// <summary>The usable rows, or else the groups of <see cref="Sums"/>. Either way its account is of rows.</summary>
    public Sample Held { get; }

    /// <summary>One observation for each row or group of <see cref="Held"/>.</summary>
    public Frame Coded { get; }

    /// <summary>The table as it was given, with every row and column.</summary>
    public Dataset Table => OfRows(table);

    public Sample Sample => OfRows(Held);

    /// <summary>The rows that the model can use, with every column of the table.</summary>
    public Dataset UsedRows() => Sample.Rows is { } rows ? Table.Select(rows) : Table;

    public Frame Rows => OfRows(Coded);

    public Cells Cells => field ??= FindCells(Coded.Count);

    /// <summary>One observation for each of <see cref="Cells"/>.</summary>
    public Frame CellFrame => field ??= Cells.Count == Coded.Count
        ? Coded with { WithinSquares = Coded.WithinSquares ?? new double[Coded.Count] }
        : Coded.Collapse(Cells, Workers);

    /// <summary>Whether cells would fit quicker than rows. They are not counted if hardly any of the first rows share one.</summary>
    public bool CellsPay => Sums is not null || table.Condensation is not null
        || ((Rows.Count <= Trial || FindCells(Trial).Count < 0.995 * Trial) && Cells.Count <= Rows.Count / 2);

    /// <summary>Passes on something that is true only of rows, and refuses it if they were not kept.</summary>
    public T OfRows<T>(T value) => Sums is null ? value : throw new RefusalException(
        $"{Source}: this needs the rows themselves, and the fit kept only their sums by cell. Read the rows whole, and fit again.")
    { File = Source };

    private Cells FindCells(int rows)
    {
        var coded = Coded.Levels.Values.ToList();
        List<double[]> numeric = Coded.Offset is null ? [] : [Coded.Offset];
        foreach (var (curve, values) in Coded.Values)
        {
            // A column's own codes will do if no two of them stand for the same value.
            var column = Held.Data[curve.Variable.Column] as CodedColumn;
            if (column is not null && curve.Variable.Source.Evaluate(column) is var distinct
                && Cells.Of(distinct.Length, [], [distinct]).Count == distinct.Length)
                coded.Add(column.Codes);
            else
                numeric.Add(values);
        }

        var cells = Cells.Of(rows, coded, numeric, Workers);
        Workers.Footprint?.Cells = rows == Coded.Count ? cells.Count : null;
        return cells;
    }

    private void RequireClaims(ModelSpec spec)
    {
        if (Held.Account.Used.Response > 0 || spec.Family.Range == ResponseRange.Any && spec.Link == Link.Identity)
            return;
        var column = spec.Formula.Response.Column;
        throw new RefusalException(Invariant($"{Source}, column '{column}': the total is {Held.Account.Used.Response}, ")
            + $"and the {spec.Family} family with the {spec.Link} link needs one above 0. Check that this is the response.")
        { File = Source, Column = column };
    }
}
