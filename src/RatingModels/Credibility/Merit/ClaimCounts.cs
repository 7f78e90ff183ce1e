using MathNet.Numerics;

namespace RatingModels;

/// <summary>Claim counts fitted as Poisson and as negative binomial, with the merit scale that follows.</summary>
public sealed class ClaimCounts : Result
{
    private const int MostClaimsInScale = 4;
    private readonly CountCell[] cells;
    private readonly int years;

    internal ClaimCounts(CountCell[] cells, CountDistribution poisson, CountDistribution mixed, int years) =>
        (this.cells, Poisson, NegativeBinomial, this.years) = (cells, poisson, mixed, years);

    /// <summary>The fit in which every risk is alike.</summary>
    public CountDistribution Poisson { get; }

    /// <summary>The fit in which risks differ; the Poisson if the counts show no sign of that.</summary>
    public CountDistribution NegativeBinomial { get; }

    /// <summary>Twice the gain in log-likelihood over the Poisson.</summary>
    public double LikelihoodRatio => 2 * (LogLikelihood(NegativeBinomial) - LogLikelihood(Poisson));

    /// <summary>The chance of such a gain among Poisson risks: half the chi-squared tail, as the Poisson lies on the boundary.</summary>
    public double PValue => LikelihoodRatio is > 0 and var gain ? SpecialFunctions.Erfc(Math.Sqrt(gain / 2)) / 2 : 1;

    /// <summary>The number of risks with each count, observed and fitted. The last row holds that count or more.</summary>
    public IReadOnlyList<(int Claims, double Observed, double Poisson, double NegativeBinomial)> Counts
    {
        get
        {
            var last = Math.Min(cells.Max(cell => cell.Claims), 20);
            return [.. Enumerable.Range(0, last + 1).Select(claims => (claims,
                cells.Where(cell => Math.Min(cell.Claims, last) == claims).Sum(cell => cell.Risks),
                Fitted(Poisson, claims), Fitted(NegativeBinomial, claims)))];

            double Fitted(CountDistribution fit, int claims) => claims < last
                ? cells.Sum(cell => cell.Risks * Math.Exp(fit.LogProbability(claims, cell.Years)))
                : Math.Max(0, cells.Sum(cell => cell.Risks) - Enumerable.Range(0, last).Sum(fewer => Fitted(fit, fewer)));
        }
    }

    /// <summary>The merit scale, by years and then by claims.</summary>
    public IReadOnlyList<(int Years, int Claims, double Modification)> Scale =>
    [
        .. from t in Enumerable.Range(1, years)
           from claims in Enumerable.Range(0, MostClaimsInScale + 1)
           select (t, claims, NegativeBinomial.Modification(claims, t)),
    ];

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var (counts, risks) = (Counts, CellFormat.Fixed(1));
        return
        [
            ResultTable.Summary("fit", "Negative binomial against Poisson",
            [
                ("Frequency, Poisson", Poisson.Frequency),
                ("Frequency, negative binomial", NegativeBinomial.Frequency),
                ("Shape, r", NegativeBinomial.Shape),
                ("Likelihood ratio", new(LikelihoodRatio, CellFormat.Fixed(2))),
                ("p", new(PValue, CellFormat.Probability)),
            ]),
            new("counts", "Risks by number of claims",
                [new("Claims"), new("Observed", CellFormat.Count), new("Poisson", risks), new("Negative binomial", risks)],
                counts.Select(row => new ResultCell[]
                    { Invariant($"{row.Claims}{(row.Claims == counts.Count - 1 ? "+" : "")}"),
                        row.Observed, row.Poisson, row.NegativeBinomial })),
            new("scale", "Merit scale",
                [
                    new("Years", CellFormat.Count), .. Enumerable.Range(0, MostClaimsInScale + 1)
                        .Select(claims => new ResultColumn(claims == 1 ? "1 claim" : Invariant($"{claims} claims"), CellFormat.Fixed(3))),
                ],
                Scale.GroupBy(step => step.Years).Select(ResultCell[] (row) =>
                    [row.Key, .. row.Select(step => new ResultCell(step.Modification))]))
            {
                Notes = ["The factor on the premium is (r + claims) / (r + frequency × years)."],
            },
        ];
    }

    private double LogLikelihood(CountDistribution fit) => cells.Sum(cell => cell.Risks * fit.LogProbability(cell.Claims, cell.Years));
}
