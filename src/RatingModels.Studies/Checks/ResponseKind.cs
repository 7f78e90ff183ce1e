using System.Text.RegularExpressions;

namespace RatingModels.Studies;

/// <summary>What a column's heading and values say of whether it holds totals or averages, whatever a model takes it for.</summary>
internal static partial class ResponseKind
{
    public static bool IsNamedAverage(string column) => AverageWord().IsMatch(WordStart().Replace(column, " "));

    /// <summary>Whether every number is whole. Blanks do not count.</summary>
    public static bool AreWhole(double[] values) => Array.TrueForAll(values, value => !(Math.Abs(value - Math.Round(value)) > 1e-3));

    /// <summary>
    /// The power of the volume by which the values grow, with two standard errors either way: 1 for totals and 0 for averages.
    /// It compares the rows above the mean volume with the rest, and is not a number if they cannot be compared.
    /// </summary>
    public static (double Least, double Most) Growth(double[] values, double[] volumes)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => volumes[row] > 0 && double.IsFinite(values[row] + volumes[row]))];
        var middle = volumes.Select(rows).Total() / rows.Length;
        var light = Half.Of(values, volumes, Array.FindAll(rows, row => volumes[row] <= middle));
        var heavy = Half.Of(values, volumes, Array.FindAll(rows, row => volumes[row] > middle));
        var span = Math.Log(heavy.Volume / light.Volume);
        var power = Math.Log(heavy.Mean / light.Mean) / span;
        var margin = 2 * Math.Sqrt(light.RelativeVariance + heavy.RelativeVariance) / span;
        return (power - margin, power + margin);
    }

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|[^\p{L}]")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"\b(avg|av\b|ave\b|average|mean|moy|rate\b|ratio|per\b|freq|sev|pure|burn|prop(ortion)?\b|loss +cost)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AverageWord();

    private sealed record Half(double Volume, double Mean, double RelativeVariance)
    {
        public static Half Of(double[] values, double[] volumes, int[] rows)
        {
            var own = values.Select(rows);
            var mean = own.Total() / own.Length;
            var variance = own.Sum(value => (value - mean) * (value - mean)) / (own.Length - 1) / own.Length;
            return new(volumes.Select(rows).Total() / rows.Length, mean, variance / (mean * mean));
        }
    }
}
