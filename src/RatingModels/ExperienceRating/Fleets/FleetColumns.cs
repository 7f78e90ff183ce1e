using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>Reads the columns of the files that fleet rating takes.</summary>
internal static class FleetColumns
{
    // A file of large claims may well have no rows.
    public static double[] Amounts(Dataset data, string column) => data[column].Length == 0 ? [] : data.ZeroOrMore(column);

    public static string[] Labels(Dataset data, string column) => data[column].Length == 0 ? [] : data.RowNames(column, repeat: true);

    /// <summary>Upper edges of bands, a blank being no edge.</summary>
    public static double[] Edges(Dataset data, string column)
    {
        var edges = data[column];
        Amounts(data.Where(row => edges.Text(row).Length > 0), column);
        return Array.ConvertAll(edges.Numbers(), edge => double.IsNaN(edge) ? double.PositiveInfinity : edge);
    }

    /// <summary>The normal deviate that leaves that probability between its two signs.</summary>
    public static double Deviate(double probability) => Normal.InvCDF(0, 1,
        (1 + Require.That(probability is > 0 and < 1, probability, "The probability", "between 0 and 1, such as 0.9 for 90%")) / 2);
}
