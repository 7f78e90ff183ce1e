namespace RatingModels;

/// <summary>The columns that say where a row's place is.</summary>
internal sealed record CoordinateColumns(ColumnValue Longitude, ColumnValue Latitude)
{
    // Exports round the same point in different ways. This is about a metre, in degrees.
    private const double Rounding = 1e-5;

    public string[] Columns => [Longitude.Name, Latitude.Name];

    /// <summary>Where each place is. One that the rows put at two points is refused.</summary>
    public PlaceMap Read(Factor places, Dataset data)
    {
        var longitudes = ByPlace(Longitude, places, data);
        var latitudes = ByPlace(Latitude, places, data);
        var located = Enumerable.Range(0, places.Levels.Count).Where(level => places.Levels[level] != Factor.Missing);
        return new([.. located.Select(level => new Site(level, longitudes[level], latitudes[level]))]);
    }

    // The least of a place's values, so that the order of the rows has no say.
    private static double[] ByPlace(ColumnValue column, Factor places, Dataset data)
    {
        var values = column.Evaluate(data);
        var firstRows = new int?[places.Levels.Count];
        var least = RowArrays.Filled(places.Levels.Count, double.PositiveInfinity);
        for (var row = 0; row < values.Length; row++)
        {
            var level = places.Codes[row];
            var first = firstRows[level] ??= row;
            if (Math.Abs(values[row] - values[first]) > Rounding && places.Levels[level] != Factor.Missing)
            {
                throw data.Refusal(row, column.Name, $"is not the {data[column.Name].Text(first)} that {data.Place(first)} gives for "
                    + $"{places.Name} {places.Levels[level]}. Give each place one point, such as its centre.");
            }
            least[level] = Math.Min(least[level], values[row]);
        }
        return least;
    }
}
