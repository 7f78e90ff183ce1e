namespace RatingModels;

/// <summary>Bailey and Simon's measure of the credibility of one car, from the later experience of cars by claim-free years.</summary>
/// <param name="Group">The column of classes. Rows with the same class and years are added up.</param>
/// <param name="Years">The column of whole years without a claim before the period observed.</param>
/// <param name="Response">The column of claim counts, or of losses.</param>
/// <param name="Premium">The column of premiums, all at one merit rating so that no discount is in them.</param>
/// <param name="Exposure">The column of car-years.</param>
public sealed record MeritSpec(string Group, string Years, string Response, string Premium, string Exposure)
{
    // No class of cars claims this often in a year, so a response above it is money.
    private const double HighestFrequency = 2;

    /// <summary>The column of claim counts, where the response is losses.</summary>
    public string? Claims { get; init; }

    /// <summary>Measures the credibilities. A class whose response is blank throughout is left out, with a warning.</summary>
    public MeritCredibility Estimate(Dataset data)
    {
        List<Warning> warnings = [.. data.Warnings];
        List<MeritClass> classes = [];
        var (names, response) = (data.RowNames(Group, repeat: true), data[Response]);
        warnings.AddRange(LevelSlips.AlikeAmong(Group, names));
        var order = data[Group].ToFactor(Group);
        foreach (var rows in Enumerable.Range(0, data.RowCount).OrderBy(row => order.Codes[row]).GroupBy(row => names[row]))
        {
            if (rows.All(row => response.Text(row).Length == 0))
                warnings.Add(new("class-left-out", $"Class '{rows.Key}' is left out: column '{Response}' is blank on all its rows."));
            else
                classes.Add(Measure(rows.Key, data.Select([.. rows]), warnings));
        }

        if (classes.Count == 0)
            throw data.Refusal(0, Response, "is on every row. Name a column of claims or of losses.");
        if (Claims is null && classes.Exists(found => found.Frequency > HighestFrequency))
        {
            classes = classes.ConvertAll(found => found with { Frequency = null });
            warnings.Add(new("no-claim-counts",
                $"Column '{Response}' is taken for losses. Name the claim counts too for the credibility from risks with claims."));
        }

        return new(classes) { Warnings = warnings };
    }

    private MeritClass Measure(string name, Dataset rows, List<Warning> warnings)
    {
        var (years, response, premium) = (rows.WholeCounts(Years, 100), rows.ZeroOrMore(Response), rows.ZeroOrMore(Premium));
        var exposure = rows.ZeroOrMore(Exposure).Sum();
        if (response.Sum() == 0 || exposure == 0)
            throw rows.Refusal(0, Group, "is a class with no claims or no exposure. Merge it with another, or remove its rows.");
        if (years.Distinct().Count() == 1)
            throw rows.Refusal(0, Years, $"is the only number of years in class '{name}'. Give rows for two or more.");
        var least = years.Min();
        if (least > 0)
        {
            warnings.Add(new("no-recent-claims",
                $"Class '{name}' has no row for 0 years, so its credibilities are against the rest alone."));
        }

        var overall = Ratio(_ => true);
        var claimFree = years.Where(t => t > least).Distinct().Order().Select(t => new ClaimFreeYears(t, Ratio(own => own >= t) / overall));
        return new(name, [.. claimFree], rows.ZeroOrMore(Claims ?? Response).Sum() / exposure,
            least == 0 ? Ratio(t => t == 0) / overall : null);

        double Ratio(Func<int, bool> chosen)
        {
            var part = Enumerable.Range(0, years.Length).Where(row => chosen(years[row])).ToList();
            return part.Sum(row => premium[row]) is > 0 and var total
                ? part.Sum(row => response[row]) / total
                : throw rows.Refusal(part[0], Premium,
                    $"leaves these years of class '{name}' with no premium. Correct it, or remove the rows.");
        }
    }
}
