namespace RatingModels;

/// <summary>Chooses the risk on which two sets of rates are put on one base. Both must charge it something.</summary>
internal static class BaseRisk
{
    // Enough for any table's gaps and zeros, and an end to the search if there is no such risk.
    private const int MostTrials = 100_000;

    /// <summary>A level of each factor; null if there is no such risk.</summary>
    public static Dictionary<CommonFactor, CommonLevel>? Find(IReadOnlyList<CommonFactor> factors, RateSide old, RateSide now)
    {
        var risk = new Dictionary<CommonFactor, CommonLevel>();
        var trials = 0;
        bool Extend(int next)
        {
            if (next == factors.Count)
                return old.CanCharge(risk) && now.CanCharge(risk);
            foreach (var level in Candidates(factors[next], risk, old, now))
            {
                risk[factors[next]] = level;
                if (++trials < MostTrials && old.CanCharge(risk) && now.CanCharge(risk) && Extend(next + 1))
                    return true;
            }

            risk.Remove(factors[next]);
            return false;
        }

        if (!Extend(0))
            return null;
        foreach (var factor in factors.Where(factor => factor is { Old: not null, New: not null }))
            risk[factor] = AmongMajority(factor, risk, old, now);
        return risk;
    }

    // The new tariff's own base level comes first, then any whose relativity is written as it was, and then the old base.
    private static List<CommonLevel> Candidates(CommonFactor factor, Dictionary<CommonFactor, CommonLevel> risk, RateSide old, RateSide now)
    {
        var common =
            factor.Levels.Where(level => (level.Old is null) == (factor.Old is null) && (level.New is null) == (factor.New is null));
        IEnumerable<double> Written(RateSide side, CommonLevel level) => side.Written(factor, new(risk) { [factor] = level });
        var ranked = common.OrderByDescending(level => Written(now, level).All(value => value == 1))
            .ThenByDescending(level => Written(now, level).SequenceEqual(Written(old, level)))
            .ThenByDescending(level => Written(old, level).All(value => value == 1)).ToList();
        return ranked.Count > 0
            ? ranked
            : [new("", factor.Levels.FirstOrDefault(level => level.Old is not null)?.Old,
                factor.Levels.FirstOrDefault(level => level.New is not null)?.New)];
    }

    // Where most levels keep their places against one another, it is the rest that have moved, even if the base level is one of those.
    private static CommonLevel AmongMajority(CommonFactor factor, Dictionary<CommonFactor, CommonLevel> risk, RateSide old, RateSide now)
    {
        var moves = (
            from level in Candidates(factor, risk, old, now)
            let varied = new Dictionary<CommonFactor, CommonLevel>(risk) { [factor] = level }
            let ratio = now.Rate(varied) / old.Rate(varied)
            where double.IsFinite(ratio) && ratio > 0
            select (Level: level, Ratio: ratio)).ToList();
        var median = moves.Select(move => move.Ratio).Order().ElementAtOrDefault(moves.Count / 2);
        var alike = moves.FindAll(move => Ratios.AreSame(move.Ratio, median)).ConvertAll(move => move.Level);
        return 2 * alike.Count > moves.Count && !alike.Contains(risk[factor]) ? alike[0] : risk[factor];
    }
}
