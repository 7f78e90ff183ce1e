namespace RatingModels.Studies;

/// <summary>What a source's capped costs are multiplied by for the excess of large claims.</summary>
/// <param name="Found">What gives back the excess in the data, and so is what the past is reconciled with.</param>
/// <param name="Charged">What the premiums carry: the one that was chosen, or else that.</param>
internal sealed record ExcessLoading(double Found, double Charged)
{
    public static ExcessLoading None { get; } = new(1, 1);

    public double ChargedOverFound => Charged / Found;

    public string Description => Invariant($"large-claim loading of {Charged:0.####} chosen, for the {Found:0.0000} found");
}
