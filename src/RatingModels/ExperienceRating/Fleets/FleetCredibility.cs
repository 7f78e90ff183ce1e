namespace RatingModels;

/// <summary>A way of weighing each fleet's experience against what was expected of it.</summary>
public abstract class FleetCredibility
{
    private protected FleetCredibility()
    {
    }

    internal abstract Weighing Weigh(FleetExperience experience);
}

/// <summary>One fleet's cost as a multiple of its book cost: before its experience, after it, and the variance that is left.</summary>
internal sealed record Weighed(double Prior, double Z, double Estimate, double Variance)
{
    /// <summary>What the interval is centred on.</summary>
    public double Centre { get; init; } = Estimate;

    public double? PriorSpread { get; init; }

    public static Weighed Blend(FleetTotal fleet, double prior, double priorVariance, double z) => z == 0
        ? new(prior, 0, prior, priorVariance)
        : new(prior, z, prior + (z * (fleet.Ratio - prior)), (z * z * fleet.Noise) + ((1 - z) * (1 - z) * priorVariance));
}

/// <summary>Every fleet's estimate, with the method's working.</summary>
internal sealed record Weighing(string Note, IReadOnlyList<Weighed> Fleets, params (string Label, double Value)[] Figures)
{
    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}
