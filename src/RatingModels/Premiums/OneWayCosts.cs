namespace RatingModels;

/// <summary>
/// Coutts's method for injury claims, which are too few and too skew to model: an overall cost for each claim from a span of years,
/// times one-way relativities of the capped costs, averaged over those years.
/// </summary>
internal sealed class OneWayCosts
{
    private static readonly CellFormat Money = CellFormat.Fixed(2);
    private readonly List<ResultCell[]> years = [], levels = [];

    /// <summary>
    /// Works from rows that have a year, a level of each factor, claims, and their indexed cost before and after capping.
    /// </summary>
    public OneWayCosts(Factor year, IReadOnlyList<Factor> factors, double[] claims, double[] cost, double[] capped)
    {
        var (counts, costs, cappedCosts) = (year.Codes.Sum(claims), year.Codes.Sum(cost), year.Codes.Sum(capped));
        Level = costs.Total() / counts.Total();
        if (!(Level > 0))
            throw new RefusalException("The years chosen for one-way costs have no claims with a cost. Choose a longer span.");
        ResultCell[] YearRow(string name, int at) => [name, counts[at], costs[at] / counts[at], cappedCosts[at] / counts[at]];
        years.AddRange(year.Levels.Select(YearRow));
        years.Add(["All", counts.Total(), Level, cappedCosts.Total() / counts.Total()]);

        // A row's cost in units of its own year's average, so that a dear year does not outweigh a cheap one.
        // A year with no cost says nothing.
        double Relative(int row) => cappedCosts[year.Codes[row]] is > 0 and var total ? capped[row] * counts[year.Codes[row]] / total : 0;
        var relative = RowArrays.Make(claims.Length, Relative);
        var counted = RowArrays.Make(claims.Length, row => cappedCosts[year.Codes[row]] > 0 ? claims[row] : 0);
        foreach (var factor in factors)
        {
            var (sums, sizes) = (factor.Codes.Sum(relative), factor.Codes.Sum(counted));
            var withClaims = Enumerable.Range(0, sizes.Length).Where(at => sizes[at] > 0);
            Relativities[factor.Name] = withClaims.ToDictionary(at => factor.Levels[at], at => sums[at] / sizes[at]);
            ResultCell[] Row(string name, int at) => [factor.Name, name, sizes[at], sums[at] / sizes[at], Level * sums[at] / sizes[at]];
            levels.AddRange(factor.Levels.Select(Row));
        }
    }

    /// <summary>The uncapped cost for each claim, which spreads the excess of large claims over all.</summary>
    public double Level { get; }

    /// <summary>By factor, the relativity of each level that has claims.</summary>
    public Dictionary<string, Dictionary<string, double>> Relativities { get; } = [];

    public IReadOnlyList<ResultTable> ToTables(string name, string subject) =>
    [
        new($"{name}-years", $"{subject}: cost for each claim, by accident year",
            [new("Year"), new("Claims", CellFormat.Count), new("Indexed cost", Money), new("After capping", Money)], years),
        new($"{name}-relativities", $"{subject}: one-way relativities",
            [new("Factor"), new("Level"), new("Claims", CellFormat.Count), new("Relativity", CellFormat.Fixed(3)), new("Cost", Money)],
            levels)
        {
            Notes =
            [
                "Each year's relativity of capped costs is weighted by the level's claims. The cost includes the excess of large claims.",
            ],
        },
    ];
}
