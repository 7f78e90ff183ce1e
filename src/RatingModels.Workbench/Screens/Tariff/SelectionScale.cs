namespace RatingModels.Workbench;

/// <summary>An axis of round numbers with room to drag a value either way, and the step by which it is dragged.</summary>
internal sealed class SelectionScale
{
    private const int MostTicks = 7;
    private const double Room = 0.15;

    private static readonly decimal[] RoundSteps = [1, 2, 5, 10];

    private readonly decimal tick;

    /// <param name="values">What it must hold. It never goes below 0.</param>
    /// <param name="isWhole">Whether the values move by whole numbers.</param>
    public SelectionScale(IReadOnlyList<double> values, bool isWhole)
    {
        var highest = Math.Clamp(values.Max(), 0, 1e15);
        var lowest = Math.Clamp(values.Min(), 0, highest);
        var room = Math.Max(Room * (highest - lowest), Math.Max(isWhole ? 3 : 0.1, 0.01 * highest));
        var rough = (highest - lowest + 2 * room) / MostTicks;
        var power = (decimal)Math.Pow(10, Math.Floor(Math.Log10(rough)));
        tick = Math.Max(isWhole ? 1 : 0, power * RoundSteps.First(step => (double)(power * step) >= rough));
        Lowest = Math.Floor((decimal)Math.Max(0, lowest - room) / tick) * tick;
        Highest = Math.Ceiling((decimal)(highest + room) / tick) * tick;
        Step = isWhole ? 1 : 0.01m;
    }

    public decimal Lowest { get; }

    public decimal Highest { get; }

    public decimal Step { get; }

    public IEnumerable<double> Ticks =>
        Enumerable.Range(0, (int)((Highest - Lowest) / tick) + 1).Select(at => (double)(Lowest + at * tick));

    public CellFormat TickFormat => CellFormat.Fixed(tick >= 1 ? 0 : tick >= 0.1m ? 1 : 2);

    /// <summary>How far down the axis a value stands, in per cent.</summary>
    public double Depth(double value) => Math.Round(100 * ((double)Highest - value) / (double)(Highest - Lowest), 2);
}
