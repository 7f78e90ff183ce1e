using System.Text;

namespace RatingModels.IO;

/// <summary>A table or query in a <see cref="Database"/>. Its values are read by the same rules as a file's.</summary>
public sealed class DatabaseTable
{
    private readonly Engine engine;
    private readonly string name;
    private readonly Func<Sql, string> source;

    internal DatabaseTable(Engine engine, string name, Func<Sql, string> source) =>
        (this.engine, this.name, this.source) = (engine, name, source);

    /// <summary>Fits a model on the sums by cell that the database makes. If those will not do it fetches the rows, and warns.</summary>
    /// <exception cref="RefusalException">The data cannot be used, or the database's answer is not complete.</exception>
    public ModelFit Fit(ModelSpec spec, Workers? workers = null) => ModelFit.Of(spec, Prepare(spec, workers ?? Workers.Default));

    /// <summary>Fits the model as <see cref="Fit"/> does by each method: OWLS, WLS and IRLS if none is named.</summary>
    public MethodComparison Compare(ModelSpec spec, IReadOnlyList<Method>? methods = null, Workers? workers = null) =>
        new(spec, Prepare(spec, workers ?? Workers.Default), methods ?? []);

    /// <summary>Fetches every row of the named columns, or of all of them.</summary>
    /// <exception cref="RefusalException">A column is unknown, or the database's answer is not complete.</exception>
    public Dataset Read(IReadOnlyList<string>? columns = null, Workers? workers = null)
    {
        workers ??= Workers.Default;
        var (sql, headings) = Describe(workers);
        var chosen = columns?.Select(sql.Heading).Distinct().ToList() ?? [.. headings];
        return Named(Fetch(sql, chosen, workers).ReadAll(), chosen, 0, []);
    }

    /// <summary>Whether the text is a number that only the rest of its column can settle, as 1,234 or €5.</summary>
    internal static bool IsLocalNumber(string text) =>
        NumberText.Read(text) is { IsNumber: true } number && (number.Currency is not null || text.Contains(',', StringComparison.Ordinal));

    internal ModelData Prepare(ModelSpec spec, Workers workers)
    {
        var sql = Describe(workers).Sql;
        var columns = spec.Columns.Select(sql.Heading).Distinct().ToList();
        var obstacle = CellSums.Obstacle(spec)
            ?? (sql.Dialect == SqlDialect.Standard ? "this engine may group labels that differ in case or accents"
            : columns.Count < spec.Columns.Count ? "a column is named in two ways"
            : null);
        if (obstacle is null)
        {
            workers.Report($"Grouping {name}");
            var query = new GroupQuery(engine, sql, source(sql), spec);
            var centre = query.Centre(workers.Cancellation);
            var groups = new GroupSums(name, spec, query.Groups(centre, workers.Cancellation));
            if ((obstacle = groups.Obstacle) is null)
                return new ModelData(spec, groups.Sums(centre), workers);
        }

        var warning = new Warning("not-pushed-down", $"The rows of {name} were fetched, not grouped in the database, as {obstacle}.");
        var reader = Fetch(sql, columns, workers);
        if (CellSums.Obstacle(spec) is not null)
            return new ModelData(spec, Named(reader.ReadAll(), columns, 0, [warning]), workers);
        var (cells, before) = (new CellAccumulator(spec), 0L);
        foreach (var batch in reader.ReadBatches("Summing"))
        {
            cells.Add(Named(batch, columns, before, [warning]));
            before += batch.RowCount;
        }

        return new ModelData(spec, cells.Finish(name), workers);
    }

    private Dataset Named(Dataset spooled, List<string> columns, long before, Warning[] warnings)
    {
        var rows = Enumerable.Range(0, spooled.RowCount).ToArray();
        Column[] named = [.. columns.Select((column, field) => spooled.Columns[field].Select(rows, column))];
        return new(named, rows.Length, name, row => before + row + 1) { Warnings = [.. warnings, .. spooled.Warnings], LineWord = "row" };
    }

    private (Sql Sql, string[] Headings) Describe(Workers workers)
    {
        var (sql, headings) = engine.Describe(source, workers.Cancellation);
        var empty = new Dataset([.. headings.Select(heading => Column.OfText(heading, []))], 0, name, null);
        return (new Sql(sql.Dialect) { Heading = column => empty[column].Name }, headings);
    }

    // The whole reply is spooled before any of it is read, since the reader may pass over it twice and a table may change.
    private TableReader Fetch(Sql sql, List<string> columns, Workers workers)
    {
        workers.Report($"Fetching {name}");
        var hasLocalNumbers = false;
        var spool = Spool.Of(name, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(true), 1 << 16, leaveOpen: true);
            void Write(IEnumerable<string> row) => writer.Write(
                $"{string.Join(',', row.Select(text => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""))},1\n");

            // The last field keeps a row of nulls from being a blank line.
            writer.Write(Invariant($"{string.Concat(columns.Select((_, field) => $"field_{field},"))}mark\n"));
            var fields = columns.ConvertAll(column => sql.Dialect == SqlDialect.Standard ? sql.Name(column) : sql.Text(column));
            foreach (var row in engine.Select(fields, $"FROM {source(sql)}", workers.Cancellation))
            {
                hasLocalNumbers = hasLocalNumbers || Array.Exists(row, IsLocalNumber);
                Write(row);
            }
        });
        var options = new ReadOptions { Delimiter = ',', DecimalMark = hasLocalNumbers ? null : '.', Workers = workers, MayBeEmpty = true };
        return new TableReader(Formats.Open(spool, options), options);
    }
}
