namespace RatingModels;

/// <summary>What today's tariff would charge the business by only some of its tables, with no fee, minimum or rounding.</summary>
/// <param name="tariff">Today's tariff; null if only its premiums are known, which cannot be taken apart.</param>
/// <param name="premiums">Each row's premium today, or NaN.</param>
/// <param name="data">The business.</param>
/// <param name="weights">Each row's weight.</param>
internal sealed class TodaysTables(Tariff? tariff, double[] premiums, Dataset data, double[] weights)
{
    private readonly (int[] Rows, Dataset Table) inForce = TodaysPremiums.InForce(data, weights);

    /// <summary>The factors of each table; null if they are not known.</summary>
    public IEnumerable<IEnumerable<string>>? Tables => tariff switch
    {
        RateManual manual => manual.Perils.SelectMany(peril => peril.Tables, (_, table) => table.Axes.Select(axis => axis.Factor.Name)),
        PointsTariff { SeparatedBy: null } points =>
            points.Schedules[0].Tables.Select(table => table.Factors.Select(factor => factor.Name)),
        _ => null,
    };

    private Risks Risks => field ??= new(inForce.Table, new RowNotes());

    private Dictionary<TariffFactor, Codes> Levels => field ??= tariff!.Place(Risks, UnseenLevels.Refuse, tariff.Factors);

    private ManualRisks Placed => field ??= ManualRisks.Of(Risks, Levels, ((RateManual)tariff!).Perils);

    /// <summary>Whether today's premium may depend on a column.</summary>
    public bool Rates(string column) => tariff?.Factors.Any(factor => Names.Match(factor.Name, column)) ?? true;

    /// <summary>The peril of a name, if today's manual has one that brings anything in.</summary>
    public Peril? Peril(string name) =>
        (tariff as RateManual)?.Perils.FirstOrDefault(peril =>
            Names.Match(peril.Name, name) && Placed.Premiums(peril, inForce.Rows.Length).Total() > 0);

    /// <summary>
    /// Each row's premium for a peril, or for all, by the tables that have a factor which is kept; 0 where there is none.
    /// </summary>
    public double[] Premiums(Peril? peril, Func<TariffFactor, bool> isKept)
    {
        var own = tariff switch
        {
            RateManual manual => ByManual(peril is null ? manual.Perils : [peril], isKept),
            PointsTariff points => ByPoints(points, isKept),
            _ => premiums.Subset(inForce.Rows),
        };
        var all = new double[weights.Length];
        for (var at = 0; at < own.Length; at++)
            all[inForce.Rows[at]] = double.IsNaN(own[at]) ? 0 : own[at];
        return all;
    }

    // A peril's other tables stand at their average, so that it keeps its share in the whole.
    private double[] ByManual(IEnumerable<Peril> perils, Func<TariffFactor, bool> isKept)
    {
        var business = weights.Subset(inForce.Rows);
        double[] Part(Peril peril, bool kept) => Placed.Premiums(
            peril with
            {
                BaseRate = kept ? peril.BaseRate : 1,
                Tables = [.. peril.Tables.Where(table => table.Axes.Any(axis => isKept(axis.Factor)) == kept)],
                Curves = [.. peril.Curves.Where(curve => isKept(curve.Factor) == kept)],
            },
            business.Length);
        var sums = new double[business.Length];
        foreach (var peril in perils)
            Dense.AddMultiple(sums, Part(peril, kept: true), Part(peril, kept: false).Total(business) / business.Total());
        return sums;
    }

    private double[] ByPoints(PointsTariff points, Func<TariffFactor, bool> isKept)
    {
        var kept = points.Schedules
            .Select(schedule => schedule with { Tables = [.. schedule.Tables.Where(table => table.Factors.Any(isKept))] }).ToList();
        var scheduleOf = points.SeparatedBy is { } separator ? Levels[separator] : null;
        var totals = PointsPricer.Totals(kept, scheduleOf, Levels, inForce.Table);
        double[][] exact =
        [
            .. from schedule in kept
               let conversion = schedule.Conversion
               select RowArrays.Make(conversion.Premiums.Count, total => conversion.BasePremium * Math.Pow(conversion.Step, total)),
        ];
        return RowArrays.Make(totals.Length, row => exact[scheduleOf?[row] ?? 0][totals[row]]);
    }
}
