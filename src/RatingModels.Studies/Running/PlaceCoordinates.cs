namespace RatingModels.Studies;

/// <summary>
/// Gives risks the coordinates by which a model prices a place that it did not see, as a cost model does not see one without claims.
/// </summary>
internal static class PlaceCoordinates
{
    /// <summary>Those columns of the risks, or else of each place's first row in other tables. They are blank if none has it.</summary>
    public static IEnumerable<Column> Of(SpatialVariable places, Dataset risks, IEnumerable<Dataset> others)
    {
        var names = places.Coordinates?.Columns ?? [];
        if (names.All(risks.Has))
            return names.Select(name => risks[name]);
        var tables = others.Where(table => table.Has(places.Column) && names.All(table.Has)).ToList();
        var own = risks[places.Column].ToFactor(places.Column);
        var found = new (Dataset Table, int Row)?[own.Levels.Count];
        var matcher = new LevelMatcher(own.Levels.Index().Where(level => level.Item != Factor.Missing));
        foreach (var table in tables)
        {
            var known = table[places.Column].ToFactor(places.Column);
            foreach (var row in Cells.Of([known]).FirstRows)
            {
                if (matcher.Find(known.Levels[known.Codes[row]]) is not LevelMatcher.Unseen and var level)
                    found[level] ??= (table, row);
            }
        }
        return names.Select(name => Column.OfNumbers(
            name, own.Codes.Look(Array.ConvertAll(found, place => place?.Table[name].Number(place.Value.Row) ?? double.NaN))));
    }
}
