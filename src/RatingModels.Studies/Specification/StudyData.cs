namespace RatingModels.Studies;

/// <summary>A table that a study reads: a file, a table or query of a database, or one already in memory.</summary>
public sealed record DataSource
{
    /// <summary>A file, read once however many scenarios name it.</summary>
    public DataSource(string path, ReadOptions? options = null)
    {
        Path = path;
        Options = options;
    }

    /// <summary>A table in memory.</summary>
    public DataSource(Dataset table) => Table = table;

    private DataSource(TableAddress address, ReadOptions? options)
    {
        Address = address;
        Options = options;
    }

    /// <summary>The file, if it is one.</summary>
    public string? Path { get; }

    /// <summary>How to read the file, where that is not to be detected.</summary>
    public ReadOptions? Options { get; }

    internal Dataset? Table { get; }

    internal TableAddress? Address { get; }

    /// <summary>Names a file.</summary>
    public static implicit operator DataSource(string path) => new(path);

    /// <summary>Gives a table in memory.</summary>
    public static implicit operator DataSource(Dataset table) => new(table);

    /// <summary>Names a table or query of a database.</summary>
    public static implicit operator DataSource(DatabaseTable table) => From(table);

    /// <summary>A table or query of a database, read once however many scenarios name it.</summary>
    /// <param name="table">The table or query.</param>
    /// <param name="columns">The only columns to read; all of them by default.</param>
    /// <exception cref="RefusalException">The query seems to hold a password, which the manifest would record.</exception>
    public static DataSource From(DatabaseTable table, IReadOnlyCollection<string>? columns = null)
    {
        Secrets.RequireNoneInQuery(table.Address.Query ?? "");
        return new(table.Address, columns is null && !table.KeepsTotals
            ? null
            : new() { Columns = columns, KeepTotals = table.KeepsTotals });
    }

    /// <summary>Whether a column is to be read, as all are unless some are listed.</summary>
    internal bool Reads(string column) => Options?.Columns?.Any(listed => Names.Match(listed, column)) ?? true;

    /// <summary>The same, where a header with no rows is a table too.</summary>
    internal DataSource OrEmpty() => Path is null ? this : new(Path, (Options ?? new()) with { MayBeEmpty = true });
}

/// <summary>Past experience, as policies or as rating cells.</summary>
/// <param name="Data">The table.</param>
/// <param name="Exposure">Its column of exposure.</param>
public sealed record Policies(DataSource Data, string Exposure)
{
    /// <summary>Its column of accident years, which development factors, indexing and one-way costs need.</summary>
    public string? Year { get => field ?? (Cover is { SplitYears: true } ? "year" : null); init; }

    /// <summary>Its dates of cover. With them the column of exposure is made, and by splitting that of years too.</summary>
    public Cover? Cover { get; init; }

    /// <summary>Its column of keys, by which claims are joined and duplicates and overlaps found; the claims' key unless set.</summary>
    public string? Key { get; init; }

    /// <summary>The order of day and month in its dates and those of its claims.</summary>
    public DateOrder Dates { get; init; }

    /// <summary>Its filters, derived columns and look-ups.</summary>
    public DataSteps Steps { get; init; } = new();

    /// <summary>Its own column of claim counts, if it has one, against which a claims file is reconciled.</summary>
    public string? ClaimCount { get; init; }

    /// <summary>A file of single claims to join to it.</summary>
    public Claims? Claims { get; init; }

    /// <summary>
    /// Whether rows with no claims are summed by cell as they are read, so that memory follows the cells and the claims.
    /// Unless this is set, a file of over 100 MB is streamed, and a database groups its own rows, if the study allows.
    /// </summary>
    public bool? Stream { get; init; }

    /// <summary>About how many rows are prepared at once if they are streamed, which changes no result.</summary>
    internal int PartRows { get; init; } = FileIntake.PartRows;

    internal string? KeyColumn => Claims?.PolicyKey ?? Key ?? Claims?.Key;
}

/// <summary>
/// A table of claims or payments. Joined to the policies, it gives each model the columns <c>claim_count</c> and <c>claim_cost</c>:
/// of the model's own claim type, or of all claims for a frequency that the types share. <c>all_claims</c> always counts them all.
/// </summary>
/// <param name="Data">The table.</param>
/// <param name="Key">The column that names a claim's policy.</param>
/// <param name="Amount">The column of costs.</param>
public sealed record Claims(DataSource Data, string Key, string Amount)
{
    internal const string CountColumn = ClaimJoin.CountColumn, CostColumn = ClaimJoin.CostColumn, AllColumn = "all_claims";

    /// <summary>The column in which <c>rating prepare</c> writes what it cut from large claims.</summary>
    internal const string ExcessColumn = ClaimJoin.ExcessColumn;

    /// <summary>The policies' key column, if its name differs.</summary>
    public string? PolicyKey { get; init; }

    /// <summary>
    /// The column whose values are the names of the study's claim types. Without it there can be only one type to take the amounts.
    /// </summary>
    public string? Type { get; init; }

    /// <inheritdoc cref="ClaimRecords.Id"/>
    public IReadOnlyList<string> Id { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <inheritdoc cref="ClaimRecords.Plus"/>
    public IReadOnlyList<string> Plus { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <inheritdoc cref="ClaimRecords.Less"/>
    public IReadOnlyList<string> Less { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <inheritdoc cref="ClaimRecords.DropRepeats"/>
    public bool DropRepeats { get; init; }

    /// <inheritdoc cref="ClaimRecords.Date"/>
    public string? Date { get; init; }

    /// <inheritdoc cref="ClaimRecords.FirstOfDuplicates"/>
    public bool FirstOfDuplicates { get; init; }

    /// <summary>Its filters, derived columns and look-ups.</summary>
    public DataSteps Steps { get; init; } = new();
}

/// <summary>The business in force, or expected, as policies or as rating cells.</summary>
/// <param name="Data">The table.</param>
/// <param name="Weight">Its column of policies or exposure; if it is null, each row counts once.</param>
public sealed record StandingBusinessData(DataSource Data, string? Weight = null)
{
    /// <summary>Whether rows are summed by cell as they are read, with the same default as <see cref="Policies.Stream"/>.</summary>
    public bool? Stream { get; init; }

    /// <summary>The order of day and month in its dates.</summary>
    public DateOrder Dates { get; init; }

    /// <summary>Its filters, derived columns and look-ups.</summary>
    public DataSteps Steps { get; init; } = new();
}
