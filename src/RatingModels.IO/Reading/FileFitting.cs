namespace RatingModels.IO;

/// <summary>Fits models to files of any length, by adding their rows into cells as they are read.</summary>
public static class FileFitting
{
    // With more groups than this, and hardly more rows, the sums take more room than the rows would.
    private const int ManyGroups = 1_000_000;

    /// <summary>
    /// Fits the model to a file that <see cref="Extract.Read"/> can read, in memory that follows the cells and not the rows.
    /// The figures are those of the rows. What needs the rows themselves, such as their residuals or a report, is refused.
    /// For robust standard errors the file is read whole, with a warning.
    /// </summary>
    /// <exception cref="RefusalException">
    /// The file cannot be used, or the model needs its rows: a negative binomial, an estimated Tweedie power, <c>poly()</c>,
    /// or <c>fuse()</c> or <c>lasso()</c> without a strength.
    /// </exception>
    public static ModelFit FitFile(this ModelSpec spec, string path, ReadOptions? options = null) =>
        ModelFit.Of(spec, Cells(spec, path, options ?? new()));

    /// <summary>Fits the model as <see cref="FitFile"/> does by each method: OWLS, WLS and IRLS if none is named.</summary>
    public static MethodComparison CompareFile(
        this ModelSpec spec, string path, IReadOnlyList<Method>? methods = null, ReadOptions? options = null) =>
        new(spec, Cells(spec, path, options ?? new()), methods ?? []);

    /// <summary>The sums of a file's rows. If <paramref name="mayGiveUp"/>, they are null once they prove no smaller.</summary>
    internal static CellSums? Sum(ModelSpec spec, TableReader reader, bool mayGiveUp = false)
    {
        var cells = new CellAccumulator(spec);

        // A slip in a name should not have to wait for a pass over the file.
        var header = reader.Header;
        if (spec.Columns.FirstOrDefault(name => !header.Has(name)) is { } unknown)
        {
            spec.Formula.CheckColumns(header);
            throw header.UnknownColumn(unknown);
        }

        foreach (var batch in reader.ReadBatches("Summing"))
        {
            reader.Workers.Footprint?.Cells = cells.GroupCount;
            cells.Add(batch);
            if (mayGiveUp && cells.GroupCount > Math.Max(ManyGroups, cells.RowsUsed / 2))
                return null;
        }

        return cells.Finish(header.Source);
    }

    /// <summary>The rows of a file that would have been streamed but for the model's robust errors, with a warning that says so.</summary>
    internal static ModelData Unstreamed(ModelSpec spec, TableReader reader, Workers workers)
    {
        var table = reader.ReadAll();
        var why = $"The rows of {table.Source} were read whole, not streamed, as {RobustErrors.NeedsRows}.";
        return new(spec, table.Saying(new("not-streamed", why)), workers);
    }

    private static ModelData Cells(ModelSpec spec, string path, ReadOptions options)
    {
        var reader = Extract.Open(path, options with { Columns = spec.Columns });
        return spec.Robust is null ? new(spec, Sum(spec, reader)!, options.Workers) : Unstreamed(spec, reader, options.Workers);
    }
}
