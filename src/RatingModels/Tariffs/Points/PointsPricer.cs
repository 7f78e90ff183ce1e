namespace RatingModels;

/// <summary>Adds up points and converts them. Quotes, rows and SQL read the same fallbacks and tables, so they cannot differ.</summary>
internal sealed class PointsPricer(PointsTariff tariff, UnseenLevels unseen) : IPricer
{
    private readonly Dictionary<TariffFactor, Fallback?> fallbacks =
        tariff.Factors.ToDictionary(factor => factor, factor => factor.Default ?? unseen switch
        {
            UnseenLevels.Base => Cheapest(tariff, factor),
            UnseenLevels.Dearest when factor == tariff.SeparatedBy => DearestSchedule(tariff, factor),
            UnseenLevels.Dearest => new(factor.Levels.Count, "unseen-levels", "The points of the dearest level are used instead."),
            _ => null,
        });

    private readonly IReadOnlyList<Schedule> schedules = unseen == UnseenLevels.Dearest
        ? [.. tariff.Schedules.Select(schedule => schedule with { Tables = [.. schedule.Tables.Select(table => table.WithDearest())] })]
        : tariff.Schedules;

    public Fallback? FallbackOf(TariffFactor factor) => fallbacks[factor];

    public Working Quote(IReadOnlyDictionary<TariffFactor, Answer> answers)
    {
        int LevelOf(TariffFactor factor) => answers[factor].Level;
        string Label(TariffFactor factor) => factor.Levels.ElementAtOrDefault(LevelOf(factor)) ?? "(dearest)";
        var (tables, conversion) = schedules[tariff.SeparatedBy is null ? 0 : LevelOf(tariff.SeparatedBy)];
        List<QuoteLine> lines = tariff.SeparatedBy is { } separator ? [new(separator.Name, Label(separator), 0)] : [];
        foreach (var table in tables)
            lines.Add(new(PointsTable.NameOf(table.Factors), string.Join(':', table.Factors.Select(Label)), table.Score(LevelOf)));
        var points = lines.Sum(line => line.Points);
        return new(conversion.Premiums[points], lines.AsReadOnly(), () => ToTable(lines, points, conversion));
    }

    public (double[] Premiums, int[]? Points) Price(IReadOnlyDictionary<TariffFactor, Codes> levels, Risks risks)
    {
        var scheduleOf = tariff.SeparatedBy is null ? null : levels[tariff.SeparatedBy];
        var points = Totals(schedules, scheduleOf, levels, risks.Data);
        double[][] conversions = [.. schedules.Select(schedule => schedule.Conversion.Premiums.ToArray())];
        return (RowArrays.Make(points.Length, row => conversions[scheduleOf?[row] ?? 0][points[row]]), points);
    }

    /// <summary>Each row's points by the tables of its own schedule, which is the first if no factor separates them.</summary>
    public static int[] Totals(
        IReadOnlyList<Schedule> schedules, Codes? scheduleOf, IReadOnlyDictionary<TariffFactor, Codes> levels, Dataset data)
    {
        var points = new int[data.RowCount];
        var parts = scheduleOf is null
            ? [(0, data.AllRows)]
            : data.AllRows.GroupBy(row => scheduleOf[row]).Select(part => (Schedule: part.Key, Rows: part.ToArray()));
        foreach (var (schedule, rows) in parts)
        {
            foreach (var table in schedules[schedule].Tables)
                table.AddTo(points, levels, rows);
        }

        return points;
    }

    public string ToSql(IReadOnlyDictionary<TariffFactor, string> levels, ISqlWriter sql)
    {
        string Entry(PointsTable table) => table.Factors.Skip(1).Aggregate(
            levels[table.Factors[0]], (entry, factor) => Invariant($"({entry} * {table.SizeOf(factor)} + {levels[factor]})"));
        string Points(PointsTable table) => sql.At(Entry(table), table.Points.Select(points => (double)points));
        string Premium(Schedule schedule) => sql.At(sql.Sum(schedule.Tables.Select(Points)), schedule.Conversion.Premiums);
        return tariff.SeparatedBy is { } separator
            ? sql.Case(schedules.Select((schedule, level) => (Invariant($"{levels[separator]} = {level}"), Premium(schedule))))
            : Premium(schedules[0]);
    }

    private static ResultTable ToTable(List<QuoteLine> lines, int points, ConversionTable conversion)
    {
        var premium = conversion.Premiums[points];
        var sum = Invariant($"{string.Join(" + ", lines.Select(line => line.Points))} = {points} points");
        var outcome = conversion.Lifts(points) ? "is below the minimum premium of" : "rounds to";
        var rows = lines.Select(ResultCell[] (line) => [line.Factor, line.Level, line.Points, default]);
        ResultColumn[] columns = [new("Factor"), new("Level"), new("Points", CellFormat.Count), new("Premium", conversion.MoneyFormat)];
        return new("quote", "Quote", columns, [.. rows, ["Total", default, points, premium]])
        {
            Notes = [Invariant($"{sum}, and {conversion.Rule} ^ {points} {outcome} {conversion.MoneyFormat.Show(premium)}.")],
        };
    }

    // The factor that separates the schedules has no points, so its base is its first level.
    private static Fallback Cheapest(PointsTariff tariff, TariffFactor factor)
    {
        var level = tariff.Schedules.SelectMany(schedule => schedule.Tables)
            .Where(table => table.Factors.Contains(factor)).SelectMany(table => table.By(factor))
            .GroupBy(entry => entry.Level, entry => (long)entry.Points).MinBy(level => level.Sum())?.Key ?? 0;
        return Fallback.Cheapest(factor.Levels, level);
    }

    private static Fallback DearestSchedule(PointsTariff tariff, TariffFactor factor)
    {
        static double AveragePremium(Schedule schedule) =>
            schedule.Conversion.BasePremium * Math.Pow(schedule.Conversion.Step, schedule.Tables.Sum(table => table.Points.Average()));
        var level = tariff.Schedules.Index().MaxBy(schedule => AveragePremium(schedule.Item)).Index;
        return new(level, "unseen-levels", $"The tables that are dearest on average, those of {factor.Levels[level]}, are used instead.");
    }
}
