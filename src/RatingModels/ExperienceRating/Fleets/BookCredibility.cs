namespace RatingModels;

/// <summary>How Z = N / (N + Np) is bent so as to reach 1 at the size Nc that is deemed fully credible.</summary>
public enum Fairing
{
    /// <summary>N (Nc² + Np N) / (Nc² (N + Np)), which keeps close to the plain formula for small fleets.</summary>
    Quadratic,

    /// <summary>N (Nc + Np) / (Nc (N + Np)): the plain formula, scaled up at every size.</summary>
    Scaled,
}

/// <summary>Credibility against a book rate, which is deemed to rest on so much exposure.</summary>
/// <param name="bookSize">Np, the exposure behind the book rate: a fleet of that size has Z = ½.</param>
/// <param name="fullSize">Nc, the exposure from which Z is 1; without it Z never reaches 1.</param>
/// <param name="fairing">How Z approaches 1, if it does.</param>
public sealed class BookCredibility(double bookSize, double? fullSize = null, Fairing fairing = Fairing.Quadratic) : FleetCredibility
{
    private readonly double book = Require.Positive(bookSize, "The exposure behind the book rate");
    private readonly double full =
        fullSize is { } size ? Require.Positive(size, "The exposure for full credibility") : double.PositiveInfinity;

    /// <summary>The credibility of that much exposure.</summary>
    public double Z(double exposure) => Require.NotNegative(exposure, "The exposure") >= full ? 1
        : exposure / (exposure + book) * (1 + (book / full * (fairing == Fairing.Scaled ? 1 : exposure / full)));

    internal override Weighing Weigh(FleetExperience experience)
    {
        experience.NeedBook();
        var formula = double.IsInfinity(full) ? "N / (N + Np)"
            : fairing == Fairing.Scaled ? "N (Nc + Np) / (Nc (N + Np)), up to 1" : "N (Nc² + Np N) / (Nc² (N + Np)), up to 1";
        return new($"Against the book rate: Z = {formula}, with N the exposure.",
            [.. experience.Fleets.Select(fleet => Weighed.Blend(fleet, 1, fleet.UnitVariance / book, Z(fleet.Exposure)))],
            ("Book size", book), ("Full size", full));
    }
}
