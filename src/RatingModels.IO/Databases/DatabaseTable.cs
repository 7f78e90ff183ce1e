namespace RatingModels.IO;

/// <summary>A table or query in a <see cref="Database"/>. Its columns keep their types, and its total rows are left out.</summary>
public sealed class DatabaseTable
{
    private readonly Engine engine;
    private readonly string name;
    private readonly Func<Sql, string> source;
    private (Sql Sql, Field[] All)? described;

    internal DatabaseTable(Engine engine, TableAddress address, string name)
    {
        this.engine = engine;
        this.name = name;
        source = address.From;
        Address = address;
    }

    internal TableAddress Address { get; }

    internal bool KeepsTotals { get; init; }

    /// <summary>Whether its rows must be fetched in the same order every time.</summary>
    internal bool IsRepeatable { get; init; }

    /// <summary>How it is spoken of in SQL, once it has been read.</summary>
    internal Sql? Spoken => described?.Sql;

    /// <summary>The same table with every row as data, even one that is the sum of others.</summary>
    public DatabaseTable KeepTotals() => new(engine, Address, name) { KeepsTotals = true };

    /// <summary>Fits a model on the sums by cell that the database makes. If those will not do it fetches the rows, and warns.</summary>
    /// <exception cref="RefusalException">The data cannot be used, or the database's answer is not complete.</exception>
    public ModelFit Fit(ModelSpec spec, Workers? workers = null) => ModelFit.Of(spec, Prepare(spec, workers ?? Workers.Default));

    /// <summary>Fits the model as <see cref="Fit"/> does by each method: OWLS, WLS and IRLS if none is named.</summary>
    public MethodComparison Compare(ModelSpec spec, IReadOnlyList<Method>? methods = null, Workers? workers = null) =>
        new(spec, Prepare(spec, workers ?? Workers.Default), methods ?? []);

    /// <summary>Fetches every row of the named columns, or of all of them.</summary>
    /// <exception cref="RefusalException">A column is unknown, or the database's answer is not complete.</exception>
    public Dataset Read(IReadOnlyList<string>? columns = null, Workers? workers = null) =>
        Fetch(columns, workers ?? Workers.Default).ReadAll();

    internal ModelData Prepare(ModelSpec spec, Workers workers)
    {
        var table = Open(spec.Columns, workers);
        var obstacle = CellSums.Obstacle(spec)
            ?? (table.Sql.Dialect == SqlDialect.Standard ? "this engine may group labels that differ in case or accents"
            : table.Fields.Count < spec.Columns.Count ? "a column is named in two ways"
            : table.Rows.Fetched is not null ? "its total rows can only be told one by one"
            : null);
        if (obstacle is null)
        {
            workers.Report($"Grouping {name}");
            var query = new GroupQuery(engine, table.Sql, table.From, table.Rows, table.Fields, spec);
            var centre = query.Centre(workers.Cancellation);
            var groups = new GroupSums(name, spec, table.Fields, query.Groups(centre, workers.Cancellation));
            obstacle = groups.Obstacle;
            if (obstacle is null)
                return new ModelData(spec, groups.Sums(centre, table.Rows.Warnings), workers);
        }

        var warning = new Warning("not-pushed-down", $"The rows of {name} were fetched, not grouped in the database, as {obstacle}.");
        var fetched = Fetch(table with { Rows = table.Rows with { Warnings = [warning, .. table.Rows.Warnings] } }, workers);
        if (CellSums.Obstacle(spec) is not null)
            return new ModelData(spec, fetched.ReadAll(), workers);
        var cells = new CellAccumulator(spec);
        foreach (var batch in fetched.ReadBatches())
            cells.Add(batch);
        return new ModelData(spec, cells.Finish(name), workers);
    }

    /// <summary>Its columns, with no rows.</summary>
    internal Dataset Header(Workers workers) => HeaderOf(Describe(workers).All);

    internal Field Field(string column, Workers workers) => Find(Describe(workers).All, column);

    /// <summary>Readies the named columns, or all of them, and finds the rows that are not totals.</summary>
    internal OpenTable Open(IReadOnlyList<string>? columns, Workers workers)
    {
        var (sql, all) = Describe(workers);
        var fields = columns?.Select(column => Find(all, column)).Distinct().ToList() ?? [.. all];
        var totals = new DatabaseTotals(name, new TotalsQuery(engine, sql, source(sql), all, fields), workers);
        return new(name, engine, sql, source(sql), fields, KeepsTotals ? DataRows.All : totals.Find());
    }

    internal FetchedRows Fetch(IReadOnlyList<string>? columns, Workers workers) => Fetch(Open(columns, workers), workers);

    private Dataset HeaderOf(Field[] all) => new([.. all.Select(field => Column.OfText(field.Name, []))], 0, name, null);

    private Field Find(Field[] all, string column)
    {
        var heading = HeaderOf(all)[column].Name;
        return all.First(field => field.Name == heading);
    }

    // A study's table is asked once, as it is read at once. Any other may have changed since it was last used.
    private (Sql Sql, Field[] All) Describe(Workers workers)
    {
        if (IsRepeatable && described is { } known)
            return known;
        var (spoken, all) = engine.Describe(source, workers.Cancellation);
        var empty = HeaderOf(all);
        var sql = new Sql(spoken.Dialect)
        {
            NameQuote = spoken.NameQuote,
            Heading = column => empty.Has(column) ? empty[column].Name : column,
            IsMoney = column => empty.Has(column) && all.First(field => field.Name == empty[column].Name).Kind == FieldKind.Money,
        };
        described = (sql, all);
        return (sql, all);
    }

    private FetchedRows Fetch(OpenTable table, Workers workers)
    {
        workers.Report($"Fetching {name}");
        var values = table.Fields.ConvertAll(field => engine.Value(table.Sql, field));

        // ClickHouse's threads and shards answer in any order.
        var needsOrder = IsRepeatable && table.Sql.IsClickhouse
            && Address.Query?.Contains("ORDER BY", StringComparison.OrdinalIgnoreCase) != true;
        var order = needsOrder ? $" ORDER BY {string.Join(", ", values)}" : "";
        var data = table.Rows.Fetched ?? engine.Select(values, $"FROM {table.From}{table.Rows.Where}{order}", workers.Cancellation);
        return new(name, table.Fields, data, table.Rows.Warnings, workers);
    }
}
