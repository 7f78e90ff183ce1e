namespace RatingModels;

/// <summary>One fleet's past years, added up. Without a book, every vehicle-year has a book premium of 1.</summary>
internal sealed record FleetTotal(string Name, double Exposure, double Book, double Expected, double Claims, double Cost,
    double RenewalBook)
{
    /// <summary>
    /// Each year's cost over expected, and its share of the exposure. Shares go by book premium, so the mean is <see cref="Ratio"/>.
    /// </summary>
    public required IReadOnlyList<(double Weight, double Ratio)> Years { get; init; }

    /// <summary>The variance of the ratio on one unit of exposure; NaN if nothing tells it.</summary>
    public double UnitVariance { get; init; }

    public double Ratio => Cost / Expected;

    public double Noise => UnitVariance / Exposure;
}

/// <summary>The fleets' experience, curtailed, grossed up and set against the book.</summary>
internal sealed class FleetExperience
{
    private readonly List<Warning> warnings;

    public static string NoVariance => "No fleet has two years that differ, so the variance of experience is unknown. "
        + $"Give more years, or the standard deviation of a vehicle-year's cost with {Setting.Deviation}.";

    public FleetExperience(FleetSpec spec, Dataset data, Dataset? claims)
    {
        var rows = new FleetRows(spec, data);
        (Spec, warnings) = (spec, [.. data.Warnings, .. claims?.Warnings ?? [], .. spec.Book?.Warnings ?? []]);
        var book = spec.Book?.Premiums(rows) ?? rows.Exposures
            ?? throw new RefusalException(
                $"The fleets have no size. Name their vehicle-years with {Setting.Exposure}, or book premium with {Setting.Book}.");
        warnings.AddRange(rows.Warnings);
        var (whole, curtailed) = rows.Costs(claims);
        if (Enumerable.Range(0, book.Length).FirstOrDefault(row => book[row] == 0 && whole[row] > 0, -1) is >= 0 and var bare)
            throw data.Refusal(bare, spec.Year, $"has claims but no exposure for fleet '{rows.Fleets[bare]}'. Correct one or the other.");
        GrossingUp = spec.GrossingUp is { } factor ? Require.That(factor >= 1, factor, "The grossing-up factor", "of 1 or more")
            : curtailed.Sum() > 0 ? whole.Sum() / curtailed.Sum() : 1;
        if (spec is { Limit: { } limit, GrossingUp: null }
            && claims![spec.Amount].Numbers().Count(size => size > limit) is < 30 and var large)
            warnings.Add(new("few-large-claims", Invariant($"The grossing-up factor rests on {large} of the claims. Take one from a ")
                + $"larger portfolio, with {Setting.GrossingUp}."));

        var totals = Enumerable.Range(0, book.Length).GroupBy(row => rows.Fleets[row]).OrderBy(fleet => fleet.Key, LevelOrder.Instance)
            .Select(fleet => Total(fleet, rows, book, whole, curtailed)).ToList();
        var seen = totals.FindAll(fleet => fleet.Exposure > 0);
        if (seen.Count == 0)
            throw new RefusalException(
                $"{data.Source}: no fleet has a past year with exposure. Give their experience.")
            { File = data.Source };
        if (spec.Book is not null && seen.Sum(fleet => fleet.Cost) / seen.Sum(fleet => fleet.Expected) is (< 0.5 or > 2) and var level)
            warnings.Add(new("far-from-book", Invariant($"The claims are {level:G3} times what the book expects. ")
                + "Check that it is in the same money, and for the whole fleet."));
        Fleets = WithVariances(totals, seen);
    }

    public FleetSpec Spec { get; }

    public double GrossingUp { get; }

    public IReadOnlyList<FleetTotal> Fleets { get; }

    public IReadOnlyList<Warning> Warnings => warnings;

    public void NeedBook()
    {
        if (Spec.Book is null)
            throw new RefusalException("This method adjusts a book premium. "
                + $"Name its column with {Setting.Book}, or give {Setting.Model} and {Setting.Vehicles}.");
    }

    private FleetTotal Total(IGrouping<string, int> fleet, FleetRows rows, double[] book, double[] whole, double[] curtailed)
    {
        var past = fleet.Where(row => rows.IsPast(row) && book[row] > 0).OrderBy(row => rows.Years[row], LevelOrder.Instance).ToList();
        var (share, premium) = (Spec.Book?.LossRatio ?? 1, past.Sum(row => book[row]));
        var exposure = past.Sum(row => (rows.Exposures ?? book)[row]);
        var renewal = Spec.Renewal is null ? past.TakeLast(1) : fleet.Where(row => !rows.IsPast(row));
        return new(fleet.Key, exposure, premium, share * premium, past.Sum(row => whole[row]), GrossingUp * past.Sum(row => curtailed[row]),
            renewal.Select(row => book[row]).FirstOrDefault(double.NaN))
        {
            Years = past.ConvertAll(row => (exposure * book[row] / premium, GrossingUp * curtailed[row] / (share * book[row]))),
        };
    }

    private List<FleetTotal> WithVariances(List<FleetTotal> totals, List<FleetTotal> seen)
    {
        if (Spec.Deviation is { } deviation)
        {
            Require.Positive(deviation, "The standard deviation");
            var usual = seen.Sum(fleet => fleet.Expected) / seen.Sum(fleet => fleet.Exposure);
            return totals.ConvertAll(fleet =>
                fleet with { UnitVariance = Math.Pow(deviation / (fleet.Exposure > 0 ? fleet.Expected / fleet.Exposure : usual), 2) });
        }

        var freedom = seen.Sum(fleet => fleet.Years.Count - 1);
        var squares = seen.Sum(fleet => fleet.Years.Sum(year => year.Weight * Math.Pow(year.Ratio - fleet.Ratio, 2)));
        var isKnown = freedom > 0 && squares > 1e-20 * seen.Sum(fleet => fleet.Exposure * fleet.Ratio * fleet.Ratio);
        if (!isKnown)
            warnings.Add(new("no-variance", NoVariance));
        else if (freedom < 10)
            warnings.Add(new("few-years",
                Invariant($"The variance of experience has few degrees of freedom ({freedom}), so the intervals are rough.")));
        return totals.ConvertAll(fleet => fleet with { UnitVariance = isKnown ? squares / freedom : double.NaN });
    }
}
