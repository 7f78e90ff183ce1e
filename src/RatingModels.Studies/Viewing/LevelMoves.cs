namespace RatingModels.Studies;

/// <summary>How the premiums of one level move: on average, and as the share of its business in each of the <see cref="Bands"/>.</summary>
internal sealed record LevelMoves(LevelImpact Level, IReadOnlyList<double> Shares)
{
    private const double Large = 0.1, Slack = 1e-9;

    /// <summary>A change on the edge of two bands is in the one nearer to no change, as in the whole distribution.</summary>
    public static IReadOnlyList<string> Bands { get; } = ["down over 10%", "down", "no change", "up", "up over 10%"];

    /// <param name="impact">The comparison.</param>
    /// <param name="factor">A factor of its proposed tariff.</param>
    /// <param name="weights">The business of each of its rows.</param>
    public static IEnumerable<LevelMoves> Of(Impact impact, TariffFactor factor, double[] weights)
    {
        var levels = factor.LevelsOf(new Risks(impact.Business, new()), fallback: null);
        var sums = factor.Levels.Select(_ => new double[Bands.Count]).ToArray();
        for (var row = 0; row < weights.Length; row++)
        {
            if (impact.ProposedPremiums[row] / impact.ExistingPremiums[row] - 1 is var change && !double.IsNaN(change))
                sums[levels[row]][Band(change)] += weights[row];
        }

        var positions = factor.Levels.Positions();
        return impact.Levels.Where(level => level.Factor == factor.Name)
            .Select(level => new LevelMoves(level, Array.ConvertAll(sums[positions[level.Level]], sum => sum / level.Premiums.Weight)));
    }

    private static int Band(double change) => change switch
    {
        < -Large - Slack => 0,
        < -Slack => 1,
        <= Slack => 2,
        <= Large + Slack => 3,
        _ => 4,
    };
}
