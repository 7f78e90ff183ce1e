namespace RatingModels;

/// <summary>One level's line of a points table.</summary>
/// <param name="Factor">The rating factor.</param>
/// <param name="Level">One of its levels.</param>
/// <param name="Effect">Its fitted points about the mean.</param>
/// <param name="Exact">The same, with the factor's lowest level at 0.</param>
/// <param name="Points">Its whole points, with the factor's lowest level at 0.</param>
/// <param name="Weight">Its standing business.</param>
/// <param name="Overcharge">What the tariff earns from it over the target, as a share of the target.</param>
public sealed record PointsLevel(string Factor, string Level, double Effect, double Exact, int Points, double Weight, double Overcharge);

/// <summary>What the tariff charges one cell of the standing business.</summary>
/// <param name="Levels">The cell's level of each factor.</param>
/// <param name="Weight">Its standing business.</param>
/// <param name="Target">The mean of the premiums that were given for it.</param>
/// <param name="Unbalanced">The premium of the exact points, before rounding and balancing.</param>
/// <param name="Points">Its total of whole points.</param>
/// <param name="Premium">The conversion table's premium for that total.</param>
public sealed record PointsCell(IReadOnlyList<string> Levels, double Weight, double Target, double Unbalanced, int Points, double Premium)
{
    /// <summary>The premium over the target, as a share of the target; negative where the cell is undercharged.</summary>
    public double Overcharge => Premium / Target - 1;
}

/// <summary>What a constraint costs in closeness to the target premiums.</summary>
/// <param name="Constraint">The constraint, in words.</param>
/// <param name="With">The RMS log error of the tariff.</param>
/// <param name="Without">That of a tariff made with only the other constraints.</param>
public sealed record ConstraintCost(string Constraint, double With, double Without);
