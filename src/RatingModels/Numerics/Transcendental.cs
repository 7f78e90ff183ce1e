using System.Numerics;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// Vector exp and log, good to a unit or two in the last place. The framework's are generic, so a fresh process
/// runs them unoptimised, some twenty times slower, for as long as a whole fit takes.
/// </summary>
internal static class Transcendental
{
    // ln 2 in two parts, the first short enough for its multiples to be exact.
    private const double Ln2High = 0.693147180369123816490, Ln2Low = 1.90821492927058770002e-10;

    // Adding this rounds to a whole number, which is left in the low bits.
    private const double Rounder = 6755399441055744;

    /// <summary>Replaces each value by its exponential. Values are held within ±708, beyond which it would overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(Span<double> values)
    {
        var whole = Dense.Lanes(values);
        foreach (ref var lanes in whole)
        {
            var capped = Vector.ConditionalSelect(Vector.GreaterThan(lanes, Of(708)), Of(708), lanes);
            var x = Vector.ConditionalSelect(Vector.LessThan(lanes, Of(-708)), Of(-708), capped);
            var rounded = x * 1.4426950408889634 + Of(Rounder);
            var twos = rounded - Of(Rounder);
            var r = x - twos * Ln2High - twos * Ln2Low;
            var sum = Next(Next(Of(1.0 / 6227020800), r, 1.0 / 479001600), r, 1.0 / 39916800);
            sum = Next(Next(sum, r, 1.0 / 3628800), r, 1.0 / 362880);
            sum = Next(Next(Next(Next(Next(sum, r, 1.0 / 40320), r, 1.0 / 5040), r, 1.0 / 720), r, 1.0 / 120), r, 1.0 / 24);
            sum = Next(Next(Next(Next(sum, r, 1.0 / 6), r, 0.5), r, 1), r, 1);
            lanes = sum * Vector.AsVectorDouble((Vector.AsVectorInt64(rounded) + new Vector<long>(1023)) << 52);
        }

        foreach (ref var value in values[(whole.Length * Vector<double>.Count)..])
            value = Math.Exp(Math.Clamp(value, -708, 708));
    }

    /// <summary>
    /// Replaces each value by its natural logarithm; the result is not finite unless the value is a positive normal number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(Span<double> values)
    {
        const long One = 0x3FF0000000000000, RootHalf = 0x3FE6A09E667F3BCD;
        var whole = Dense.Lanes(values);
        foreach (ref var lanes in whole)
        {
            // The value is m × 2^twos with m between √½ and √2, and ln m = 2 artanh((m − 1) / (m + 1)).
            var exponent = (Vector.AsVectorInt64(lanes) + new Vector<long>(One - RootHalf)) >>> 52;
            var m = Vector.AsVectorDouble(Vector.AsVectorInt64(lanes) - (exponent << 52) + new Vector<long>(One));
            var twos = Vector.AsVectorDouble(exponent + Vector.AsVectorInt64(Of(Rounder))) - Of(Rounder + 1023);
            var s = (m - Of(1)) / (m + Of(1));
            var z = s * s;
            var sum = Next(Next(Next(Next(Next(Of(2.0 / 21), z, 2.0 / 19), z, 2.0 / 17), z, 2.0 / 15), z, 2.0 / 13), z, 2.0 / 11);
            sum = Next(Next(Next(Next(sum, z, 2.0 / 9), z, 2.0 / 7), z, 2.0 / 5), z, 2.0 / 3);
            var log = twos * Ln2High + (s + s + (s * z * sum + twos * Ln2Low));
            var isNormal = Vector.GreaterThanOrEqual(lanes, Of(2.2250738585072014e-308));
            lanes = Vector.ConditionalSelect(isNormal, log + (lanes - lanes), Of(double.NaN));
        }

        foreach (ref var value in values[(whole.Length * Vector<double>.Count)..])
            value = Math.Log(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Of(double value) => new(value);

    // One step of Horner's rule.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Next(Vector<double> sum, Vector<double> x, double coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, Of(coefficient));
}
