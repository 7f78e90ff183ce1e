namespace RatingModels.Studies;

/// <summary>Random values from a seed, which do not change with the version of .NET or of any package.</summary>
internal sealed class Draws(int seed)
{
    private readonly SplitMix bits = new((ulong)seed);

    /// <summary>A number strictly between 0 and 1.</summary>
    public double Uniform() => ((bits.Next() >> 12) + 0.5) / (1UL << 52);

    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>A standard normal, by Box and Muller's method.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(Math.Tau * Uniform());

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>A lognormal with a mean of 1, whose logarithm has this standard deviation.</summary>
    public double Lognormal(double spread) => Math.Exp(spread * (Normal() - spread / 2));
}
