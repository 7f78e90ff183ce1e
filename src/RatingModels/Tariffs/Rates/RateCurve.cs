using System.Numerics;

namespace RatingModels;

/// <summary>A relativity that follows a risk's own number: points joined by straight lines, or a rate for each unit.</summary>
/// <param name="First">Its first line, which says where it was written and for which peril.</param>
/// <param name="Factor">The factor whose number it reads, after any caps.</param>
/// <param name="Knots">The rising numbers at which it is given; for a rate, only the unit.</param>
/// <param name="Values">The relativity at each.</param>
internal sealed record RateCurve(ManualRow First, TariffFactor Factor, double[] Knots, double[] Values)
{
    public bool IsPerUnit => Knots.Length == 1;

    public double Lowest => IsPerUnit ? 0 : Knots[0];

    public double Highest => IsPerUnit ? double.PositiveInfinity : Knots[^1];

    public bool Covers(double number) => number >= Lowest && number <= Highest;

    /// <summary>The relativity at a number that it covers, in floating point or in decimal arithmetic.</summary>
    public T At<T>(double number)
        where T : INumber<T>
    {
        static T Of(double value) => T.CreateChecked(value);
        if (IsPerUnit)
            return Of(Values[0]) * Of(number) / Of(Knots[0]);
        var found = Array.BinarySearch(Knots, number);
        if (found >= 0)
            return Of(Values[found]);
        var (left, right) = (~found - 1, ~found);
        var rise = Of(Values[right]) - Of(Values[left]);
        return Of(Values[left]) + (rise * (Of(number) - Of(Knots[left])) / (Of(Knots[right]) - Of(Knots[left])));
    }
}
