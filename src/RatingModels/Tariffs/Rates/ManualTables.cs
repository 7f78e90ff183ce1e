namespace RatingModels;

/// <summary>Gathers a manual's lines into tables and curves, and the factors that these share.</summary>
internal sealed class ManualTables
{
    private const long MostEntries = 10_000_000;

    private readonly OrderedDictionary<string, ManualColumn> columns = [];
    private readonly List<RateTable> tables = [];
    private readonly List<RateCurve> curves = [];

    public ManualTables(IReadOnlyList<ManualRow> rows)
    {
        // 1. Each table tells its columns of its levels, since a column's factor must serve all of them.
        foreach (var row in rows)
        {
            RequireWhole(row);
            var column = ColumnOf(row.Factor);
            if (row.IsDefinition)
                column.Define(row);
        }

        var drafts = rows.Where(row => !row.IsDefinition).GroupBy(TableKey).Select(lines => Draft([.. lines])).ToList();

        // 2. Then the factors can be cut, and the values set out.
        Factors = [.. columns.Values.Select(column => column.Factor)];
        foreach (var (lines, sides) in drafts)
        {
            if (sides[0].Knots is { } knots)
                curves.Add(Curve(lines, knots));
            else
                tables.Add(Table(lines, sides));
        }
    }

    public IReadOnlyList<TariffFactor> Factors { get; }

    /// <summary>The perils of these base rates, each with its own tables and those of every peril.</summary>
    public IReadOnlyList<Peril> For(IEnumerable<ManualRow> baseRates) =>
    [
        .. from rate in baseRates
           let applies = (Predicate<ManualRow>)(row => row.Peril.Length == 0 || Names.Match(row.Peril, rate.Peril))
           select new Peril(
               rate.Peril, rate.Value, tables.FindAll(table => applies(table.First)), curves.FindAll(curve => applies(curve.First))),
    ];

    private static void RequireWhole(ManualRow row)
    {
        if (row.Factor.Length == 0)
            throw row.Refusal("this line names no factor. Name one, or take the line out.");
        if (row.Level.Length == 0)
        {
            throw row.Refusal($"'{row.Factor}' has no level here. Give one, or {Factor.Missing} for a blank. "
                + $"Only these stand without a level: {Names.List(ManualRow.Settings)}.", row.Factor);
        }

        if ((row.SecondFactor.Length == 0) != (row.SecondLevel.Length == 0))
            throw row.Refusal("a second factor and its level go together. Give both, or neither.", row.SecondFactor + row.SecondLevel);
        if (Names.Match(row.Factor, row.SecondFactor))
            throw row.Refusal($"'{row.Factor}' is both sides of a table. Name another second factor, or none.", row.Factor);
    }

    // A table of a by b is the table of b by a.
    private static (string, string, string) TableKey(ManualRow row) =>
        (Names.Key(row.Factor), Names.Key(row.SecondFactor)) is var (first, second) && string.CompareOrdinal(first, second) < 0
            ? (Names.Key(row.Peril), first, second)
            : (Names.Key(row.Peril), second, first);

    private ManualColumn ColumnOf(string name)
    {
        columns.TryAdd(Names.Key(name), new(name));
        return columns[Names.Key(name)];
    }

    private (ManualRow[] Lines, TableSide[] Sides) Draft(ManualRow[] written)
    {
        static ManualRow Turned(ManualRow row) =>
            row with { Factor = row.SecondFactor, Level = row.SecondLevel, SecondFactor = row.Factor, SecondLevel = row.Level };
        var first = written[0];
        var lines = Array.ConvertAll(written, row => Names.Match(row.Factor, first.Factor) ? row : Turned(row));
        if (first.SecondFactor.Length == 0)
            return (lines, [ColumnOf(first.Factor).AddSide(lines)]);
        TableSide[] sides = [ColumnOf(first.Factor).AddSide(lines), ColumnOf(first.SecondFactor).AddSide(Array.ConvertAll(lines, Turned))];
        return Array.Exists(sides, side => side.Knots is not null)
            ? throw first.Refusal("a curve, or a rate for each unit, has no second factor. Give it a table of its own, or use bands.")
            : (lines, sides);
    }

    private RateTable Table(ManualRow[] lines, TableSide[] sides)
    {
        var width = sides.Length == 1 ? 1 : sides[1].Labels.Count;
        if ((long)width * sides[0].Labels.Count > MostEntries)
            throw lines[0].Refusal(Invariant($"this table has over {MostEntries:N0} pairs of levels, which is the limit. Group them."));
        var given = new ManualRow?[width * sides[0].Labels.Count];
        foreach (var row in lines)
        {
            var entry = (sides[0].PositionOf(row.Level) * width) + (sides.Length == 1 ? 0 : sides[1].PositionOf(row.SecondLevel));
            given[entry] = given[entry] is { } earlier ? throw Repeated(row, earlier) : row;
        }

        var axes = sides.Select(side => ColumnOf(side.First.Factor).AxisOf(side));
        return new(lines[0], [.. axes], Array.ConvertAll(given, row => row?.Value ?? double.NaN));
    }

    private RateCurve Curve(ManualRow[] lines, double[] knots)
    {
        var given = new Dictionary<double, ManualRow>();
        foreach (var row in lines)
        {
            var knot = BandText.Knot(row.Level) ?? knots[0];
            if (!given.TryAdd(knot, row))
                throw Repeated(row, given[knot]);
        }

        return new(lines[0], ColumnOf(lines[0].Factor).Factor, knots, Array.ConvertAll(knots, knot => given[knot].Value));
    }

    private static RefusalException Repeated(ManualRow row, ManualRow earlier)
    {
        var second = row.SecondFactor.Length == 0 ? "" : $", with '{row.SecondLevel}' of '{row.SecondFactor}',";
        return row.Refusal($"'{row.Level}' of '{row.Factor}'{second} is given twice: it repeats '{earlier.Level}'{earlier.Cited}. "
            + "Take one out.");
    }
}
