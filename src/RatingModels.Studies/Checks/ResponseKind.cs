using System.Text.RegularExpressions;

namespace RatingModels.Studies;

/// <summary>What a column's heading and values say of whether it holds totals or averages, whatever a model takes it for.</summary>
internal static partial class ResponseKind
{
    private const int FewestClaims = 20;

    public static bool IsNamedAverage(string column) => AverageWord().IsMatch(WordStart().Replace(column, " "));

    public static bool IsNamedTotal(string column) => TotalWord().IsMatch(WordStart().Replace(column, " "));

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

    /// <summary>Whether the claims, or the costs, of a table's rows seem to have been divided by their exposures.</summary>
    /// <remarks>
    /// The mean cost of a policy may hardly grow with its exposure, so this takes only the rows that have claims, which a condensed table
    /// keeps single. There a total goes as a power of the exposure, from 0 where few rows have claims (-0.2 to -0.4 in public motor
    /// books) to 1 where all do. An average's power is 1 less. The limit lies between the two, and must be passed by two standard errors.
    /// </remarks>
    public static bool AreOverExposure(Dataset table, double[] values, double[] exposures)
    {
        var exposed = table.RowsWhere(row => exposures[row] > 0);
        var claimed = Array.FindAll(exposed, row => values[row] > 0);
        var share = claimed.Length / (double)table.CountOf(exposed);
        var ofClaimed = exposures.Select(claimed);

        // Where a write-off ends the cover, totals too are larger on short rows. Those rows then have more than their share of claims.
        if (claimed.Length < FewestClaims || ofClaimed.Total() < 0.999 * share * exposures.Select(exposed).Total())
            return false;
        var (power, error) = Slope(CentredLogarithms(ofClaimed), CentredLogarithms(values.Select(claimed)));
        return power + 2 * error < share - 0.7;
    }

    private static double[] CentredLogarithms(double[] values)
    {
        var logarithms = Array.ConvertAll(values, Math.Log);
        var mean = logarithms.Total() / logarithms.Length;
        return Array.ConvertAll(logarithms, logarithm => logarithm - mean);
    }

    // By least squares, with its standard error. It is not a number if x hardly varies, as rounding alone would then decide it.
    private static (double Slope, double Error) Slope(double[] x, double[] y)
    {
        var spread = x.Total(x);
        var slope = spread > 1e-4 * x.Length ? x.Total(y) / spread : double.NaN;
        var residuals = RowArrays.Make(x.Length, at => y[at] - slope * x[at]);
        return (slope, Math.Sqrt(residuals.Total(residuals) / (x.Length - 2) / spread));
    }

    [GeneratedRegex(@"\b(total|paid|incurred)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalWord();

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
