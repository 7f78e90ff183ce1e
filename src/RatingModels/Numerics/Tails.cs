using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>Tail areas and quantiles. Residual degrees of freedom are null where the dispersion is known.</summary>
internal static class Tails
{
    /// <summary>The p-value of a change in deviance over the dispersion: by chi-square if that is known, else by F.</summary>
    public static double OfChange(double scaledChange, double degrees, long? residualDegrees) =>
        double.IsNaN(scaledChange) || degrees <= 0 || residualDegrees <= 0 ? double.NaN
        : scaledChange <= 0 ? 1
        : double.IsInfinity(scaledChange) ? 0
        : residualDegrees is { } residual
            ? SpecialFunctions.BetaRegularized(residual / 2.0, degrees / 2, residual / (residual + scaledChange))
        : SpecialFunctions.GammaUpperRegularized(degrees / 2, scaledChange / 2);

    /// <summary>The standard errors either side of an estimate that make a 95% interval: from the normal curve, or Student's t.</summary>
    public static double Interval(long? residualDegrees) =>
        residualDegrees is not { } degrees ? 1.959963984540054 : degrees > 0 ? StudentT.InvCDF(0, 1, degrees, 0.975) : double.NaN;

    /// <summary>A number, or null where it is not defined.</summary>
    public static double? Defined(this double value) => double.IsFinite(value) ? value : null;
}
