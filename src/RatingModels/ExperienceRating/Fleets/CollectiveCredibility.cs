namespace RatingModels;

/// <summary>Bühlmann and Straub's credibility, estimated from how the fleets differ from each other and from year to year.</summary>
/// <param name="mean">The mean of all the fleets towards which each is drawn.</param>
public sealed class CollectiveCredibility(CollectiveMean mean = CollectiveMean.CredibilityWeighted) : FleetCredibility
{
    internal override Weighing Weigh(FleetExperience experience)
    {
        var fleets = experience.Fleets;
        if (fleets.Count(fleet => fleet.Exposure > 0) < 2)
            throw new RefusalException("One fleet cannot show how fleets differ. "
                + $"Rate it against the book: {Setting.BookSize}, {Setting.Priors} or {Setting.Scale}.");
        var within = fleets.Average(fleet => fleet.UnitVariance);
        if (double.IsNaN(within))
            throw new RefusalException(FleetExperience.NoVariance);
        var fit = BuhlmannStraub.FromMeans([.. fleets.Select(fleet => within / fleet.Noise)],
            [.. fleets.Select(fleet => fleet.Exposure > 0 ? fleet.Ratio : 0)], within, mean);

        // The collective is itself an estimate, a weighted mean of all the fleets, and its error belongs in the interval.
        var between = Math.Max(fit.Between, 0);
        var shares = between > 0 && mean == CollectiveMean.CredibilityWeighted ? fit.Z : fit.Weights;
        var error = shares.Zip(fleets, (share, fleet) => share > 0 ? share * share * (between + fleet.Noise) : 0).Sum()
            / Math.Pow(shares.Sum(), 2);
        return new("Bühlmann-Straub: Z = N / (N + within / between), with N the exposure. The rest goes to the collective.",
            [.. fit.Z.Select((z, at) => new Weighed(fit.Collective, z, fit.Estimate(at),
                ((1 - z) * between) + ((1 - z) * (1 - z) * error)))],
            ("Within variance", fit.Within), ("Between variance", fit.Between), ("Collective", fit.Collective))
        { Warnings = fit.Warnings };
    }
}
