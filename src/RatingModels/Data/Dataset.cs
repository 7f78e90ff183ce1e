using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>A table of policies, claims or rating cells, held by column. It does not change once made.</summary>
public sealed class Dataset
{
    private readonly Func<int, long>? lineOf;

    /// <summary>Makes a table of columns that have the same length.</summary>
    public Dataset(params IEnumerable<Column> columns)
    {
        Columns = [.. columns];
        RowCount = Columns.Count > 0 ? Columns[0].Length : 0;
        Source = "the data";
        if (Columns.FirstOrDefault(column => column.Length != RowCount) is { } odd)
        {
            throw new RefusalException(
                Invariant($"Column '{odd.Name}' has {odd.Length} rows and '{Columns[0].Name}' has {RowCount}. Give them the same rows."));
        }
    }

    /// <summary>A table read from <paramref name="source"/>, whose rows stand on the lines that <paramref name="lineOf"/> gives.</summary>
    internal Dataset(IReadOnlyList<Column> columns, int rowCount, string source, Func<int, long>? lineOf)
    {
        Columns = columns;
        RowCount = rowCount;
        Source = source;
        this.lineOf = lineOf;
    }

    /// <summary>The columns, left to right.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The file that the table came from, as messages name it.</summary>
    public string Source { get; }

    /// <summary>What the reader had to say about the file. Every result made from the table repeats it.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>The headings of the file's columns that were not asked for, kept to suggest the nearest name.</summary>
    internal IReadOnlyList<string> UnreadColumns { get; init; } = [];

    /// <summary>What the rows are counted in where <see cref="Line"/> is not a line of a text file.</summary>
    internal string LineWord { get => field ?? (lineOf is null ? "row" : "line"); init; }

    /// <summary>Where each line is, if the table was read from a folder of part files.</summary>
    internal PartLines? Parts { get; init; }

    /// <summary>The zone in which to read instants that are written as text; null if none was named.</summary>
    internal TimeZoneInfo? Zone { get; init; }

    /// <summary>Every row's number. Tables that differ only in their columns share the array, so it is never written to.</summary>
    internal int[] AllRows => Numbering.Value ??= RowLoops.Where(RowCount, _ => true);

    private StrongBox<int[]?> Numbering { get; init; } = new();

    /// <summary>What each row stands for, if like rows were summed; null if each is one row of the file.</summary>
    internal Condensation? Condensation { get; private set; }

    /// <summary>The dates of the other parts, if this is one part of a file that is too long to hold.</summary>
    internal DateMemory? Dates { get; init; }

    /// <summary>The column of that name, whatever its case. A name that is unknown, or stands twice, is refused.</summary>
    public Column this[string name]
    {
        get
        {
            var found = Columns.Where(column => Names.Match(column.Name, name)).ToList();
            if (found.Count > 1 && found.FindAll(column => column.Name == name) is [var exact])
                return exact;
            return found.Count switch
            {
                0 => throw UnknownColumn(name),
                1 => found[0],
                _ => throw new RefusalException(
                    Invariant($"{Source}: {found.Count} columns are named '{name}'. Give each a name of its own."))
                {
                    File = Source,
                    Column = name,
                },
            };
        }
    }

    /// <summary>Whether a column has that name, whatever its case.</summary>
    public bool Has(string name) => Columns.Any(column => Names.Match(column.Name, name));

    /// <summary>The table with a further column, which replaces any of the same name.</summary>
    public Dataset With(Column column) => column.Length == RowCount
        ? Derive([.. Columns.Where(other => !Names.Match(other.Name, column.Name)), column], RowCount, lineOf)
        : throw new RefusalException(
            Invariant($"Column '{column.Name}' has {column.Length} rows and {Source} has {RowCount}. Give them the same rows."));

    /// <summary>The rows, counted from 0, that pass a test. Messages still name their original lines.</summary>
    public Dataset Where(Func<int, bool> keep) => Select([.. Enumerable.Range(0, RowCount).Where(keep)]);

    /// <summary>The given rows, in that order.</summary>
    internal Dataset Select(int[] rows)
    {
        var selected = Derive([.. Columns.Select(column => column.Select(rows, column.Name))], rows.Length, row => Line(rows[row]));
        selected.Condensation = Condensation?.Select(rows);
        return selected;
    }

    /// <summary>The same rows with other columns.</summary>
    internal Dataset WithColumns(IReadOnlyList<Column> columns) => Derive(columns, RowCount, lineOf);

    /// <summary>The table, with each row standing for several.</summary>
    internal Dataset Condensed(Condensation? condensation)
    {
        var condensed = WithColumns(Columns);
        condensed.Condensation = condensation;
        return condensed;
    }

    /// <summary>Other rows of the same file, on the given lines.</summary>
    internal Dataset OtherRows(IReadOnlyList<Column> columns, long[] lines, DateMemory? dates = null) =>
        new(columns, lines.Length, Source, row => lines[row])
        {
            Warnings = Warnings,
            UnreadColumns = [.. Columns.Select(column => column.Name).Except(columns.Select(column => column.Name)), .. UnreadColumns],
            LineWord = LineWord,
            Parts = Parts,
            Zone = Zone,
            Dates = dates,
        };

    /// <summary>Some different rows, given in order. If they are all the rows, it is the table itself.</summary>
    internal Dataset Subset(int[] rows) => rows.Length == RowCount ? this : Select(rows);

    /// <summary>The rows that pass a test. The array may be <see cref="AllRows"/>, so it is never written to.</summary>
    internal int[] RowsWhere(Func<int, bool> test) =>
        RowLoops.First(RowCount, row => !test(row)) < 0 ? AllRows : RowLoops.Where(RowCount, test);

    /// <summary>The table with the named columns alone.</summary>
    internal Dataset Keep(IEnumerable<string> names) => Derive([.. names.Select(name => this[name]).Distinct()], RowCount, lineOf);

    /// <summary>The same if it has them all, and otherwise the whole table, from which the nearest name can be suggested.</summary>
    internal Dataset KeepKnown(IReadOnlyList<string> names) => names.All(Has) ? Keep(names) : this;

    /// <summary>The table with one more thing to say about how it was read.</summary>
    internal Dataset Saying(Warning warning) => Derive(Columns, RowCount, lineOf, [warning, .. Warnings]);

    internal long Line(int row) => lineOf?.Invoke(row) ?? row + 1;

    /// <summary>A row's own file and its line there. In a folder of parts, <see cref="Line"/> counts on from file to file.</summary>
    internal (string File, long Line) Locate(int row) => Parts?.Locate(Line(row)) ?? (Source, Line(row));

    /// <summary>A row's own file, as a list of rows names it.</summary>
    internal string FileName(int row) => Parts?.FileName(Line(row)) ?? Path.GetFileName(Source);

    /// <summary>A row as messages name it: "line 6".</summary>
    internal string Place(int row) => Parts?.Place(Line(row)) ?? Invariant($"{LineWord} {Line(row)}");

    /// <summary>Refuses a value. <paramref name="problem"/> follows it, with the remedy: "is negative. Correct it."</summary>
    internal RefusalException Refusal(int row, string column, string problem)
    {
        var value = this[column].Text(row);
        var shown = value.Length == 0 ? "a blank" : $"'{(value.Length > 80 ? value[..80] + "…" : value)}'";
        var (file, line) = Locate(row);

        // A refusal is shown without the warnings, and this one may be its cause.
        var cause = Warnings.FirstOrDefault(warning => warning.Code == "row-names") is { } slip
            ? $" The cause may lie in {slip.Message}"
            : "";
        return new RefusalException($"{Source}, {Place(row)}, column '{column}': {shown} {problem}{cause}")
        {
            File = file,
            Line = line,
            Column = column,
            Value = value,
        };
    }

    /// <summary>Refuses a row where no one column is at fault.</summary>
    internal RefusalException RowRefusal(int row, string problem)
    {
        var (file, line) = Locate(row);
        return new RefusalException($"{Source}, {Place(row)}: {problem}") { File = file, Line = line };
    }

    internal RefusalException UnknownColumn(string name)
    {
        var all = Columns.Select(column => column.Name).Concat(UnreadColumns).ToList();
        var hint = $"{Names.Suggest(name, all)} The columns are: {Names.List(all, 20)}.";
        return new RefusalException($"{Source}: there is no column '{name}'. {hint}")
        {
            File = Source,
            Column = name,
        };
    }

    private Dataset Derive(IReadOnlyList<Column> columns, int rowCount, Func<int, long>? lines, IReadOnlyList<Warning>? warnings = null) =>
        new(columns, rowCount, Source, lines)
        {
            Warnings = warnings ?? Warnings,
            UnreadColumns = UnreadColumns,
            LineWord = LineWord,
            Parts = Parts,
            Zone = Zone,
            Numbering = rowCount == RowCount ? Numbering : new(),
            Condensation = Condensation,
            Dates = Dates,
        };
}
