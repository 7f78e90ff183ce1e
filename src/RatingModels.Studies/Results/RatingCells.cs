namespace RatingModels.Studies;

/// <summary>Tells a table of rating cells, which have many years each, from one of policies.</summary>
internal static class RatingCells
{
    public const string WhyNotHeldOut =
        "The rows seem to be rating cells, not policies. 'hold_out' can name years, or a share of the rows.";

    // Among so many rows, such as policies summed over their years, a random fifth is a fair sample.
    private const int EnoughToHoldOut = 10_000;

    /// <summary>Whether the rows that a table stands for seem to be cells.</summary>
    public static bool Are(Dataset table, double[] exposure) => table.Condensation is { Largest: var largest }
        ? table.CountOf(Enumerable.Range(0, largest.Length).Where(row => largest[row] > 1)) >= 0.1 * table.CountOfAll()
        : RowLoops.Total(exposure.Length, row => exposure[row] > 1 ? 1 : 0) >= 0.1 * exposure.Length;

    /// <summary>Whether they are cells, and too few for some to be held out unless that is asked for.</summary>
    public static bool AreTooFewToHoldOut(Dataset table, double[] exposure) => table.CountOfAll() < EnoughToHoldOut && Are(table, exposure);
}
