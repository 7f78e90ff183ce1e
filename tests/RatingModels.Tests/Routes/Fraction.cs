using System.Numerics;

namespace RatingModels.Tests;

/// <summary>Exact arithmetic on decimals, in which even a third loses nothing. The denominator is above 0.</summary>
internal readonly record struct Fraction(BigInteger Above, BigInteger Below)
{
    public bool IsWhole => (Above % Below).IsZero;

    /// <summary>The whole part of a fraction that is not negative.</summary>
    public decimal Floor => (decimal)(Above / Below);

    public static implicit operator Fraction(decimal value) =>
        new(new BigInteger(value * (decimal)BigInteger.Pow(10, value.Scale)), BigInteger.Pow(10, value.Scale));

    public static Fraction operator +(Fraction left, Fraction right) =>
        new((left.Above * right.Below) + (right.Above * left.Below), left.Below * right.Below);

    public static Fraction operator *(Fraction left, Fraction right) => new(left.Above * right.Above, left.Below * right.Below);

    public static Fraction operator /(Fraction left, Fraction right) => new(left.Above * right.Below, left.Below * right.Above);

    public static Fraction Max(Fraction left, Fraction right) => left.Above * right.Below >= right.Above * left.Below ? left : right;
}
