namespace RatingModels;

/// <summary>The analysis of variance of some main effects and all their two-way interactions.</summary>
internal static class TwoWayAnalysis
{
    // Beyond this many parameters, the interactions are tested a pair at a time.
    private const int MostAtOnce = 500;

    public static DevianceTable Of(Criterion criterion, Formula mainEffects, Solution solution)
    {
        var analysis = new DevianceAnalysis(criterion, mainEffects, solution);
        var pairs = analysis.TwoWayInteractions();
        if (pairs.Sum(analysis.SlotCount) > MostAtOnce)
            return analysis.SequentialThenEach(pairs);
        var twoWay = mainEffects.With(mainEffects.Terms.Concat(pairs));
        return new DevianceAnalysis(criterion, twoWay, criterion.Estimator.Estimate(twoWay.Terms, solution)).Sequential();
    }
}
