namespace RatingModels;

/// <summary>
/// The distinct dates in the parts of a file so far. They are read together, so that all the parts have one order of day and month.
/// </summary>
internal sealed class DateMemory
{
    private readonly Dictionary<string, SeenDates> columns = [];

    /// <summary>Takes in a column's values without reading them yet, and returns each row's place among those seen.</summary>
    public int[] Learn(Dataset part, string column)
    {
        var seen = Of(column);
        var values = part[column];
        var own = (values as CodedColumn)?.Codes;
        var known = new int?[own?.Range ?? 0];
        var places = new int[part.RowCount];
        for (var row = 0; row < places.Length; row++)
            places[row] = own is null ? seen.Place(part, values, row) : known[own[row]] ??= seen.Place(part, values, row);
        return places;
    }

    /// <inheritdoc cref="DateColumn.Days"/>
    public double[] Days(Dataset part, string column, DateOrder order, bool mayBeBirths, List<Warning>? warnings)
    {
        var places = Learn(part, column);
        var reading = Of(column).Read(column, order, mayBeBirths);
        warnings?.AddRange([.. reading.Warnings.Except(warnings)]);
        return reading.Days.Select(places);
    }

    /// <summary>Every day that a column of cover dates has had.</summary>
    public double[] AllDays(string column, DateOrder order) => Of(column).Read(column, order, mayBeBirths: false).Days;

    private SeenDates Of(string column) => columns.GetValueOrDefault(Names.Key(column)) ?? (columns[Names.Key(column)] = new());

    private sealed record Reading(double[] Days, List<Warning> Warnings);

    private sealed class SeenDates
    {
        private readonly Dictionary<(string Date, bool IsUtcTime), int> placeOf = [];
        private readonly List<string> texts = [];
        private readonly List<long> lines = [];
        private readonly Dictionary<(DateOrder Order, bool MayBeBirths), Reading> readings = [];
        private Dataset file = new();

        // A time of day is told apart only if a zone is to place it, or it needs the warning that none is named.
        public int Place(Dataset part, Column values, int row)
        {
            var text = values.Text(row);
            var stamp = Stamp.Of(text);
            var key = (part.Zone is null || stamp.Offset is null ? stamp.Date : text, stamp.IsUtcTime);
            if (!placeOf.TryAdd(key, texts.Count))
                return placeOf[key];
            if (texts.Count == 0)
                file = part.OtherRows([], []);
            texts.Add(text);
            lines.Add(part.Line(row));
            readings.Clear();
            return texts.Count - 1;
        }

        public Reading Read(string column, DateOrder order, bool mayBeBirths)
        {
            if (readings.TryGetValue((order, mayBeBirths), out var known))
                return known;
            var distinct = file.OtherRows([Column.OfText(column, texts)], [.. lines]);
            List<Warning> warnings = [];
            return readings[(order, mayBeBirths)] = new(DateColumn.Days(distinct, column, order, mayBeBirths, warnings), warnings);
        }
    }
}
