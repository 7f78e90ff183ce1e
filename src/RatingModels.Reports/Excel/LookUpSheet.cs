namespace RatingModels.Reports;

/// <summary>Which line of a manual serves each level of its tables, and each point of its curves.</summary>
internal sealed class LookUpSheet
{
    private const char Point = 'C', Label = 'D', Position = 'E';
    private const int FirstRow = TableSheet.HeadingRow + 1;
    private readonly List<ResultCell[]> rows = [];
    private readonly Dictionary<object, (int First, int Last)> blocks = new(ReferenceEqualityComparer.Instance);

    /// <param name="book">The workbook.</param>
    /// <param name="numbered">The manual, with positions in place of values.</param>
    /// <param name="name">The sheet's name.</param>
    public LookUpSheet(Spreadsheet book, RateManual numbered, string name)
    {
        foreach (var table in numbered.Perils.SelectMany(peril => peril.Tables).Distinct())
            Add(table);
        foreach (var curve in numbered.Perils.SelectMany(peril => peril.Curves).Distinct())
            Add(curve, curve.First, curve.Factor.Name, curve.Knots.Zip(curve.Values, (knot, line) => new Entry(knot, default, line)));
        Sheet = TableSheet.Add(book, new(name, "Where the quote finds each relativity",
            [new("Peril"), new("Table"), new("Level"), new("Priced as"), new("Position", CellFormat.Count)], rows)
        {
            Notes =
            [
                "A position counts the manual's lines, and 0 has no rate. A two-way table first gives the position of each factor's level "
                + "on its own side.",
            ],
        });
    }

    public Worksheet Sheet { get; }

    /// <summary>The formula for the row of a table's block that serves a risk: from 1, or 0 if none does.</summary>
    public string EntryOf(RateTable table, Func<TariffFactor, string> placeOf)
    {
        if (table.Axes is not [var first, var second])
            return placeOf(table.Axes[0].Factor);
        string Side(Axis axis) => $"INDEX({Range(axis, Position)},{placeOf(axis.Factor)})";
        var pair = Invariant($"({Side(first)}-1)*{second.Labels.Count}+{Side(second)}");
        return $"IF(MIN({placeOf(first.Factor)},{placeOf(second.Factor)})=0,0,IF(MIN({Side(first)},{Side(second)})=0,0,{pair}))";
    }

    /// <summary>The formula for the point of a curve that starts the stretch with this number: from 1, or 0 if none does.</summary>
    public string EntryOf(RateCurve curve, string number) => curve.IsPerUnit
        ? $"IF({number}<0,0,1)"
        : Invariant($"IF(OR({number}<{Knot(curve, "1")},{number}>{Knot(curve, Invariant($"{curve.Knots.Length}"))}),0,")
            + Invariant($"MIN(MATCH({number},{Range(curve, Point)},1),{curve.Knots.Length - 1}))");

    public string Knot(RateCurve curve, string entry) => $"INDEX({Range(curve, Point)},{entry})";

    public string Line(RateCurve curve, string entry) => $"INDEX({Range(curve, Position)},{entry})";

    public string Line(RateTable table, string entry) => $"INDEX({Range(table, Position)},{entry})";

    public string LevelName(RateTable table, string entry) => $"INDEX({Range(table, Label)},{entry})";

    private void Add(RateTable table)
    {
        static double Line(double position) => double.IsNaN(position) ? 0 : position;
        static IEnumerable<Entry> Levels(Axis axis, Func<int, double> position) => axis.Factor.Levels.Select((level, index) =>
            new Entry(level, axis.Labels.ElementAtOrDefault(axis.Entries[index]), position(index)));
        if (table.Axes is not [var first, var second])
        {
            Add(table, table.First, table.Name, Levels(table.Axes[0], level => Line(table.At(level, 0))));
            return;
        }

        foreach (var axis in table.Axes)
            Add(axis, table.First, $"{axis.Factor.Name} in {table.Name}", Levels(axis, level => axis.Entries[level] + 1));
        var pairs = first.Labels.SelectMany(_ => second.Labels, (down, across) => $"{down}:{across}");
        Add(table, table.First, table.Name, pairs.Zip(table.Values, (pair, position) => new Entry(default, pair, Line(position))));
    }

    private void Add(object owner, ManualRow first, string name, IEnumerable<Entry> entries)
    {
        var start = FirstRow + rows.Count;
        rows.AddRange(entries.Select(entry => new ResultCell[] { first.Peril, name, entry.Level, entry.Label, entry.Position }));
        blocks[owner] = (start, FirstRow + rows.Count - 1);
    }

    private string Range(object owner, char column) =>
        Invariant($"'{Sheet.Name}'!${column}${blocks[owner].First}:${column}${blocks[owner].Last}");

    private sealed record Entry(ResultCell Level, ResultCell Label, double Position);
}
