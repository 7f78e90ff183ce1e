namespace RatingModels.Studies;

/// <summary>A <see cref="LookUp"/> whose table a study reads.</summary>
/// <param name="Data">The table, with a row for each key.</param>
/// <param name="Key">The column to look up.</param>
public sealed record LookUpSource(DataSource Data, string Key)
{
    /// <inheritdoc cref="LookUp.TableKey"/>
    public string? TableKey { get; init; }

    /// <inheritdoc cref="LookUp.Otherwise"/>
    public string? Otherwise { get; init; }
}

/// <summary>What a study does to one of its tables before using it.</summary>
public sealed record DataSteps
{
    /// <summary>Filters and derived columns.</summary>
    public RowSteps Rows { get; init; } = new();

    /// <summary>The tables to look rows up in.</summary>
    public IReadOnlyList<LookUpSource> LookUps { get; init => field = new ValueList<LookUpSource>(value); } = ValueList<LookUpSource>.Empty;

    internal RowSteps Read(SharedWork work) => Rows with
    {
        LookUps =
        [
            .. Rows.LookUps,
            .. LookUps.Select(table =>
                new LookUp(work.Read(table.Data), table.Key) { TableKey = table.TableKey, Otherwise = table.Otherwise }),
        ],
    };
}
