namespace RatingModels;

/// <summary>How the shape of a negative binomial is estimated.</summary>
public enum CountMethod
{
    /// <summary>By maximum likelihood.</summary>
    Likelihood,

    /// <summary>From the excess of the variance over the mean.</summary>
    Moments,
}

/// <summary>Poisson and negative binomial fits to the claim counts of single risks (Longley-Cook, sections 12 and 13).</summary>
/// <param name="Response">The column of each risk's number of claims.</param>
public sealed record CountSpec(string Response)
{
    /// <summary>The column of the number of risks that a row stands for; one each by default.</summary>
    public string? Weight { get; init; }

    /// <summary>The column of the years for which each risk was observed; one each by default.</summary>
    public string? Exposure { get; init; }

    /// <summary>How the shape is estimated.</summary>
    public CountMethod Method { get; init; }

    /// <summary>The longest record in the table of the merit scale, in years.</summary>
    public int Years { get; init; } = 5;

    /// <summary>Fits both distributions.</summary>
    public ClaimCounts Fit(Dataset data)
    {
        Require.That(Years is >= 1 and <= 50, Years, "The number of years", "from 1 to 50");
        var counts = data.WholeCounts(Response, 1000);
        var (weight, exposure) = (Weight is null ? null : data.ZeroOrMore(Weight), Exposure is null ? null : data.AboveZero(Exposure));
        CountCell[] cells = [.. Enumerable.Range(0, counts.Length).GroupBy(row => (Claims: counts[row], Years: exposure?[row] ?? 1))
            .Select(rows => new CountCell(rows.Key.Claims, rows.Key.Years, rows.Sum(row => weight?[row] ?? 1)))
            .Where(cell => cell.Risks > 0)];
        if (cells.All(cell => cell.Claims == 0))
            throw new RefusalException($"{data.Source}: no risk has a claim in column '{Response}', so there is nothing to fit.");

        var frequency = cells.Sum(cell => cell.Risks * cell.Claims) / cells.Sum(cell => cell.Risks * cell.Years);
        var poisson = new CountDistribution(frequency, double.PositiveInfinity);
        var excess = cells.Sum(cell => cell.Risks * (Math.Pow(cell.Claims - frequency * cell.Years, 2) - cell.Claims));
        var shape = cells.Sum(cell => cell.Risks * Math.Pow(frequency * cell.Years, 2)) / excess;
        if (shape is not (> 0 and < 1e8))
        {
            return new(cells, poisson, poisson, Years)
            {
                Warnings = [.. data.Warnings, new("no-heterogeneity",
                    "The counts vary no more than Poisson counts do, so no record earns a credit.")],
            };
        }

        var mixed = Method == CountMethod.Moments ? new(frequency, shape) : MostLikely(cells, frequency, shape);
        return new(cells, poisson, mixed, Years) { Warnings = data.Warnings };
    }

    private static CountDistribution MostLikely(CountCell[] cells, double frequency, double guess)
    {
        var shape = Root(r => Score(Frequency(r), r), guess);
        return new(Frequency(shape), shape);

        double Score(double m, double r) => cells.Sum(cell => cell.Risks * ShapeScore(cell.Claims, m * cell.Years, r));

        double Frequency(double r) =>
            Root(m => cells.Sum(cell => cell.Risks * (cell.Claims - m * cell.Years) / (r + m * cell.Years)), frequency);
    }

    private static double ShapeScore(int claims, double mean, double r) =>
        Enumerable.Range(0, claims).Sum(j => 1 / (r + j))
        - MathNet.Numerics.SpecialFunctions.Log1p(mean / r) + (mean - claims) / (r + mean);

    private static double Root(Func<double, double> score, double guess) =>
        guess * Math.Exp(Bracketed.FallingRoot(log => score(guess * Math.Exp(log)), 0, -25, 25, 1e-11));
}

/// <summary>The risks that had the same claims in the same time.</summary>
internal readonly record struct CountCell(int Claims, double Years, double Risks);
