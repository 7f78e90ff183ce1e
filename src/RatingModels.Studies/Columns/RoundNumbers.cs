using System.Globalization;

namespace RatingModels.Studies;

/// <summary>The numbers that mark an axis.</summary>
internal static class RoundNumbers
{
    private static readonly int[] Digits = [1, 2, 5, 10];

    /// <summary>The multiples of one round step that lie in a range, of which there are at most about so many.</summary>
    public static IEnumerable<double> Between(double lowest, double highest, int most, double leastStep = 0)
    {
        var least = Math.Max(leastStep, (highest - lowest) / most);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = decade * Digits.FirstOrDefault(digit => digit * decade >= least, 10);
        var first = Math.Ceiling(lowest / step);
        return Enumerable.Range(0, most + 1).Select(index => To(12, (first + index) * step)).Where(number => number <= highest);
    }

    /// <summary>Those of 0, ±1, ±2, ±5, ±10 and so on that lie in a range, rising.</summary>
    public static IEnumerable<double> Ladder(double lowest, double highest) => Enumerable.Range(-9, 24)
        .SelectMany(power => Digits.Select(digit => To(12, digit * Math.Pow(10, power)))).SelectMany(rung => new[] { -rung, 0, rung })
        .Where(rung => rung >= lowest && rung <= highest).Distinct().Order();

    /// <summary>A number to so many significant digits.</summary>
    public static double To(int digits, double number) =>
        double.Parse(number.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;
}
