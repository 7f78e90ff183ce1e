using MathNet.Numerics.Statistics;

namespace RatingModels;

/// <summary>Claim sizes whose logarithm, after a shift is taken off, is normal (Longley-Cook, section 10).</summary>
public sealed class LognormalSizes : Result
{
    private double[] sample = [];

    /// <summary>The distribution in which ln(size − shift) has the given mean and standard deviation.</summary>
    public LognormalSizes(double logMean, double logDeviation, double shift = 0)
    {
        (LogMean, LogDeviation, Shift) = (logMean, Require.Positive(logDeviation, "The standard deviation of the logarithms"), shift);
        Require.Positive(Mean, "The mean claim size");
    }

    /// <summary>The mean of ln(size − shift).</summary>
    public double LogMean { get; }

    /// <summary>The standard deviation of ln(size − shift).</summary>
    public double LogDeviation { get; }

    /// <summary>The amount taken off each size; a negative shift adds to it.</summary>
    public double Shift { get; }

    /// <summary>The mean claim size.</summary>
    public double Mean => Shift + Math.Exp(LogMean + LogDeviation * LogDeviation / 2);

    /// <summary>The standard deviation of claim size over its mean.</summary>
    public double Variation => (Mean - Shift) * Math.Sqrt(Math.Exp(LogDeviation * LogDeviation) - 1) / Mean;

    /// <summary>Fits a column of single claims by maximum likelihood, for a given shift.</summary>
    public static LognormalSizes Fit(Dataset claims, string amount, double shift = 0)
    {
        var sizes = claims.Checked(amount, size => size > shift, Invariant($"above the shift of {shift}"));
        if (sizes.Distinct().Count() < 2)
            throw new RefusalException($"{claims.Source}: column '{amount}' has one size only. Give claims of two sizes or more.");
        var logs = Array.ConvertAll(sizes, size => Math.Log(size - shift));
        return new(logs.Mean(), logs.PopulationStandardDeviation(), shift) { sample = sizes, Warnings = claims.Warnings };
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("sizes", "Lognormal claim sizes",
        [
            ("Claims", new(sample.Length > 0 ? sample.Length : null, CellFormat.Count)),
            ("Shift", Shift == 0 ? default(ResultCell) : Shift),
            ("Mean of the logarithms", LogMean),
            ("Their standard deviation", LogDeviation),
            ("Mean size, fitted", Mean),
            ("Mean size, observed", sample.Mean()),
            ("cv, fitted", Variation),
            ("cv, observed", sample.StandardDeviation() / sample.Mean()),
        ]),
    ];
}
