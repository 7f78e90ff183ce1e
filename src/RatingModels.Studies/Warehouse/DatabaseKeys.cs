using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The keys that name a table or a query of a database, in place of a file.</summary>
internal sealed class DatabaseKeys(Section section, FileKeys file)
{
    private readonly Key<Database> database = section.Add("database", Text.Select(connection => new Database(connection)),
        "The connection, as postgres:Host=db;Database=motor;Username=me. Its password is in RATING_DB_PASSWORD.");

    private readonly Key<string> table = section.Add("table", Text, "A table or view of the database, by its exact name.");

    private readonly Key<string> query = section.Add("query", Text, "A SELECT statement for the database.");

    public DataSource Required(Entries given)
    {
        if (!given.Has(database) && !given.Has(table) && !given.Has(query))
            return file.Required(given);
        var isTable = given.OneOf("file", table.Name, query.Name) == table.Name;
        if (given.Map["file"] is not null)
            return file.Required(given);
        var rows = isTable ? given.Get(database).Table(given.Get(table)) : given.Get(database).Query(given.Get(query));
        var options = file.Options(given);
        if (options with { Columns = null, KeepTotals = false } != new ReadOptions())
        {
            throw given.Map.Place.Refusal("'delimiter', 'decimal', 'encoding', 'sheet' and 'time_zone' are for a file. "
                + "Leave them out, and convert the values in a query if need be.");
        }

        return given.PlaceOf(isTable ? table : query)
            .Check(() => DataSource.From(options.KeepTotals ? rows.KeepTotals() : rows, options.Columns));
    }
}
