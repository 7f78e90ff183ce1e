namespace RatingModels;

/// <summary>The rows of the fleets' file, to which claims and vehicles are matched.</summary>
internal sealed class FleetRows
{
    private readonly Dictionary<(string Fleet, string Year), int> rowOf = [];

    public FleetRows(FleetSpec spec, Dataset data)
    {
        (Spec, Data, Fleets, Years) = (spec, data, FleetColumns.Labels(data, spec.Fleet), FleetColumns.Labels(data, spec.Year));
        Exposures = spec.Exposure is null ? null : FleetColumns.Amounts(data, spec.Exposure);
        Warnings = [.. LevelSlips.AlikeAmong(spec.Fleet, Fleets), .. LevelSlips.AlikeAmong(spec.Year, Years)];
        for (var row = 0; row < data.RowCount; row++)
        {
            if (!rowOf.TryAdd((Fleets[row], Years[row]), row))
                throw data.Refusal(row, spec.Year, $"stands twice for fleet '{Fleets[row]}'. Give one row for each fleet and year.");
        }

        if (spec.Renewal is { } renewal && !Years.Contains(renewal))
            throw new RefusalException(
                $"{data.Source}: no row is for the renewal year '{renewal}'. The years are: {Names.List(Years.Distinct())}.");
    }

    public FleetSpec Spec { get; }

    public Dataset Data { get; }

    public string[] Fleets { get; }

    public string[] Years { get; }

    public double[]? Exposures { get; }

    public List<Warning> Warnings { get; }

    public bool IsPast(int row) => Years[row] != Spec.Renewal;

    /// <summary>For each row, the rows of another table with its fleet and, if asked, its year. One that matches none is refused.</summary>
    public int[][] Match(Dataset other, bool byYear)
    {
        var (fleets, years) = (FleetColumns.Labels(other, Spec.Fleet), byYear ? YearsOf(other) : null);
        var known = Fleets.ToHashSet();
        var found = Enumerable.Range(0, other.RowCount).ToLookup(row =>
            !known.Contains(fleets[row]) ? throw other.Refusal(row, Spec.Fleet,
                $"is not a fleet of {Data.Source}. {Names.Suggest(fleets[row], known)} Correct it, or add the fleet.")
            : years is null || rowOf.ContainsKey((fleets[row], years[row])) ? (fleets[row], years?[row])
            : throw other.Refusal(row, Spec.Year,
                $"is not a year of fleet '{fleets[row]}' in {Data.Source}. Correct it, or add the year."));
        return [.. Fleets.Select((fleet, row) => found[(fleet, byYear ? Years[row] : null)].ToArray())];
    }

    /// <summary>Each row's claims, whole and curtailed.</summary>
    public (double[] Whole, double[] Curtailed) Costs(Dataset? claims)
    {
        if (claims is null && (Spec.Response is null || Spec.Limit is not null))
            throw new RefusalException(Spec.Response is null
                ? "There is no experience. "
                    + $"Name the column of claim costs with {Setting.Response}, or give a file of claims with {Setting.Claims}."
                : $"Yearly totals cannot be curtailed. Give the claims, or at least those above the limit, with {Setting.Claims}.");
        var limit = Spec.Limit is { } given ? Require.Positive(given, "The limit") : double.PositiveInfinity;
        var (amounts, listed) = claims is null ? ([], null) : (FleetColumns.Amounts(claims, Spec.Amount), Match(claims, byYear: true));
        var totals = Spec.Response is null ? null : new Queue<double>(FleetColumns.Amounts(Data.Where(IsPast), Spec.Response));
        var (whole, curtailed) = (new double[Data.RowCount], new double[Data.RowCount]);
        for (var row = 0; row < Data.RowCount; row++)
        {
            var own = listed?[row] ?? [];
            if (!IsPast(row) && own.Length > 0)
                throw claims!.Refusal(own[0], Spec.Year,
                    "is the renewal year, which has no experience yet. Correct it, or take the claim out.");
            var sum = own.Sum(at => amounts[at]);
            whole[row] = totals is not null && IsPast(row) ? totals.Dequeue() : sum;
            if (sum > whole[row] + 1)
                throw Data.Refusal(row, Spec.Response!,
                    Invariant($"is less than its claims in {claims!.Source}, {sum:G10}. Make them agree."));
            curtailed[row] = Math.Max(0, whole[row] - own.Sum(at => Math.Max(0, amounts[at] - limit)));
        }

        return (whole, curtailed);
    }

    // Another export may write 2022 as 2022.0.
    private string[] YearsOf(Dataset other)
    {
        string[] known = [.. Years.Distinct()];
        var matcher = new LevelMatcher(known.Index());
        return Array.ConvertAll(FleetColumns.Labels(other, Spec.Year), year => matcher.Find(year) is >= 0 and var at ? known[at] : year);
    }
}
