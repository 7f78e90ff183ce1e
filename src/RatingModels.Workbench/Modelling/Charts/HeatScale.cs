namespace RatingModels.Workbench;

/// <summary>Colours figures orange above a centre and blue below it. Dark text can be read on every shade.</summary>
/// <param name="Centre">The figure that has no colour.</param>
/// <param name="Reach">The distance from it that has the fullest.</param>
internal sealed record HeatScale(double Centre, double Reach)
{
    /// <summary>A scale on which a few extremes do not leave all the others pale, and noise is not stretched over every shade.</summary>
    public static HeatScale Over(IEnumerable<double> figures, double centre, double leastReach)
    {
        var distances = figures.Where(double.IsFinite).Select(figure => Math.Abs(figure - centre)).Order().ToList();
        return new(centre, Math.Max(leastReach, distances.ElementAtOrDefault(distances.Count - 1 - (distances.Count / 30))));
    }

    public IEnumerable<double> Key => Enumerable.Range(-2, 5).Select(step => Centre + (step * Reach / 2));

    public string Colour(double figure)
    {
        if (double.IsNaN(figure))
            return "#fff";
        var share = Math.Min(1, Math.Abs(figure - Centre) / Reach);
        int[] fullest = figure > Centre ? [232, 128, 48] : [88, 152, 214];
        return "#" + string.Concat(fullest.Select(part => Invariant($"{(int)double.Lerp(243, part, share):x2}")));
    }
}
