namespace RatingModels;

/// <summary>A weighted sum of a model's coefficients, such as the difference between two levels.</summary>
internal sealed class Contrast(IEnumerable<(int Slot, double Weight)> parts)
{
    public IReadOnlyList<(int Slot, double Weight)> Parts { get; } = [.. parts.Where(part => part.Weight != 0)];

    public static Contrast Of(int slot) => new([(slot, 1)]);

    public double Apply(double[] coefficients)
    {
        var sum = 0.0;
        for (var part = 0; part < Parts.Count; part++)
            sum += Parts[part].Weight * coefficients[Parts[part].Slot];
        return sum;
    }

    /// <summary>The same sum over other coefficients, given each of these in terms of those.</summary>
    public Contrast Substitute(Func<int, Contrast> definitionOf) =>
        new(Parts.SelectMany(part => definitionOf(part.Slot).Parts.Select(inner => (inner.Slot, inner.Weight * part.Weight))));
}
