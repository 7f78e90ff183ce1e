namespace RatingModels;

/// <summary>Writes points as a rate manual: a relativity is the step to the power of the points.</summary>
internal sealed class PointsAsManual
{
    // More than the relativities of a risk can lose together by being written to 14 digits.
    private const double Blur = 2e-12;
    private readonly PointsTariff points;
    private readonly double[] bases;

    public PointsAsManual(PointsTariff points)
    {
        this.points = points;
        if (points.Schedules.Any(schedule => schedule.Conversion.MoneyUnit != points.MoneyUnit))
            throw new RefusalException("A manual has one rounding, and these separate tables have several. Give them one money unit.");
        if (points.Schedules.SelectMany(schedule => schedule.Tables).FirstOrDefault(table => table.Factors.Count > 2) is { } wide)
            throw new RefusalException($"{PointsTable.NameOf(wide.Factors)} has too many factors for a manual's table. Split it.");
        bases = [.. points.Schedules.Select(schedule => SafeBase(schedule.Conversion))];
        Manual = RateManual.Of([.. Rates(), .. points.Factors.SelectMany(ManualRow.Defining), .. Settings()]);
        Doubtful =
        [
            .. from section in points.Schedules.Index()
               let conversion = section.Item.Conversion
               from total in Enumerable.Range(0, section.Item.Tables.Sum(table => table.Points.Max()) + 1)
               where !Gives(conversion, bases[section.Index], total)
               select Invariant($"{total}{(points.SeparatedBy is { } separator ? $" in {separator.Levels[section.Index]}" : "")}"),
        ];
    }

    public RateManual Manual { get; }

    /// <summary>The totals of points at which the manual may round the other way, by one money unit. Only exact halves leave any.</summary>
    public IReadOnlyList<string> Doubtful { get; }

    // The listed premiums are the prices. If one is on the edge of its rounding, the base moves a hair to keep it on its side.
    private static double SafeBase(ConversionTable conversion)
    {
        IEnumerable<double> Bases(double shift) =>
            conversion.Premiums.Select((premium, total) => (premium + (shift * conversion.MoneyUnit)) / Math.Pow(conversion.Step, total));
        var lowest = Bases(-0.5).Where((_, total) => conversion.Premiums[total] != conversion.MinimumPremium).DefaultIfEmpty(0).Max();
        var (least, most) = (lowest * (1 + (2 * Blur)), Bases(0.5).Min() * (1 - (2 * Blur)));
        return least <= most ? Math.Clamp(conversion.BasePremium, least, most) : conversion.BasePremium;
    }

    private static bool Gives(ConversionTable conversion, double basePremium, int total)
    {
        double Units(double blur) => Math.Floor(
            (Math.Max(conversion.MinimumPremium ?? 0, basePremium * Math.Pow(conversion.Step, total) * blur) / conversion.MoneyUnit) + 0.5);
        var listed = Math.Round(conversion.Premiums[total] / conversion.MoneyUnit);
        return Units(1 - Blur) == listed && Units(1 + Blur) == listed;
    }

    private static IEnumerable<ManualRow> Lines(string peril, Schedule schedule) =>
        from table in schedule.Tables
        let second = table.Factors.ElementAtOrDefault(1)
        let width = second?.Levels.Count ?? 1
        from entry in table.Points.Index()
        let relativity = Ratios.Tidy(Math.Pow(schedule.Conversion.Step, entry.Item))
        select new ManualRow(peril, table.Factors[0].Name, table.Factors[0].Levels[entry.Index / width], relativity)
        {
            SecondFactor = second?.Name ?? "",
            SecondLevel = second?.Levels[entry.Index % width] ?? "",
        };

    private IEnumerable<ManualRow> Rates()
    {
        ManualRow Base(string peril, int section) => new(peril, ManualRow.Base, "", Ratios.Tidy(bases[section]));
        if (points.SeparatedBy is not { } separator)
            return [Base("", 0), .. Lines("", points.Schedules[0])];
        var levels = separator.Levels.Index().ToList();

        // Separate tables of one factor are a two-way table.
        if (points.Schedules.All(schedule => schedule.Tables.All(table => table.Factors.Count == 1)))
        {
            var lines = levels.SelectMany(level => Lines("", points.Schedules[level.Index])
                .Select(line => line with { SecondFactor = separator.Name, SecondLevel = level.Item }));
            var own = levels.Select(level => new ManualRow("", separator.Name, level.Item, Ratios.Tidy(bases[level.Index] / bases[0])));
            return [Base("", 0), .. own, .. lines.GroupBy(line => line.Factor).SelectMany(table => table)];
        }

        // No table has three sides, so each section becomes a peril that the other sections' risks do not pay for.
        return levels.SelectMany(IEnumerable<ManualRow> (section) =>
        [
            Base(section.Item, section.Index),
            .. levels.Select(level => new ManualRow(section.Item, separator.Name, level.Item, level == section ? 1 : 0)),
            .. Lines(section.Item, points.Schedules[section.Index]),
        ]);
    }

    private IEnumerable<ManualRow> Settings()
    {
        if (points.MinimumPremium is { } minimum)
            yield return new("", ManualRow.Minimum, "", minimum);
        yield return new("", ManualRow.Rounding, "", points.MoneyUnit);
    }
}
