namespace RatingModels;

/// <summary>Credibility against the underwriter's prior for each fleet.</summary>
/// <param name="priors">Each fleet's prior, by its name.</param>
public sealed class PriorCredibility(IReadOnlyDictionary<string, UnderwriterPrior> priors) : FleetCredibility
{
    private readonly IReadOnlyList<Warning> warnings = [];

    /// <summary>The priors of a table, as <see cref="UnderwriterPrior.Read"/> takes them. Its warnings pass to the rating.</summary>
    public PriorCredibility(Dataset answers, string fleet)
        : this(UnderwriterPrior.Read(answers, fleet)) =>
        warnings = [.. answers.Warnings, .. LevelSlips.AlikeAmong(fleet, FleetColumns.Labels(answers, fleet))];

    private static Warning NegativeCalibration => new("negative-calibration",
        "The fleets lie closer to their priors than chance alone would put them, so K is taken as 0 and says nothing of the intervals. "
        + "Calibrate on more fleets, or not at all.");

    /// <summary>Whether every spread is multiplied by the K that matches how far the fleets' experience fell from their priors.</summary>
    public bool Calibrate { get; init; }

    /// <summary>The book rate's own standard error, as a share of it. Its square adds to each prior's variance.</summary>
    public double BookError { get; init => field = Require.Share(value, "The book rate's error"); }

    internal override Weighing Weigh(FleetExperience experience)
    {
        experience.NeedBook();
        if (experience.Fleets.Any(fleet => double.IsNaN(fleet.UnitVariance)))
            throw new RefusalException(FleetExperience.NoVariance);
        var pairs = experience.Fleets.Select(fleet => (Fleet: fleet, Prior: PriorOf(fleet.Name))).ToList();
        var seen = pairs.FindAll(pair => pair.Fleet.Exposure > 0);
        if (Calibrate && seen.Count < 2)
            throw new RefusalException(
                $"Priors cannot be calibrated on one fleet. Give the experience of several, or leave out {Setting.Calibrate}.");
        var square = !Calibrate ? 1 : seen.Average(pair =>
            (Math.Pow(pair.Fleet.Ratio - pair.Prior.Mean, 2) - pair.Fleet.Noise - (BookError * BookError))
                / Math.Pow(pair.Prior.Spread, 2));
        var weighed = pairs.ConvertAll(pair =>
        {
            var variance = (Math.Max(square, 0) * Math.Pow(pair.Prior.Spread, 2)) + (BookError * BookError);
            var z = variance / (variance + pair.Fleet.Noise);
            var blend = Weighed.Blend(pair.Fleet, pair.Prior.Mean, variance > 0 ? variance : double.NaN, z);
            return blend with { PriorSpread = pair.Prior.Spread };
        });
        return new("Against the underwriter's prior: Z = v / (v + the experience's variance), with v = (K × spread)² + book error².",
            weighed, ("K squared", square), ("Book error", BookError))
        {
            Warnings = square > 0 ? warnings : [.. warnings, NegativeCalibration],
        };
    }

    private UnderwriterPrior PriorOf(string fleet) => priors.TryGetValue(fleet, out var prior)
        ? new(Require.Positive(prior.Mean, "A prior's mean"), Require.Positive(prior.Spread, "A prior's spread"))
        : throw new RefusalException($"Fleet '{fleet}' has no prior. Give one for every fleet.") { Value = fleet };
}
