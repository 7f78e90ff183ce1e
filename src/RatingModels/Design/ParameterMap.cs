using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// Which slots are estimated, and by which parameter. The parameters of the largest factor term come first:
/// no row has two of them, so their block of XᵀWX is diagonal, but for what a penalty adds between neighbours.
/// </summary>
internal sealed class ParameterMap
{
    /// <summary>The leader of a slot that keeps the value it has.</summary>
    public const int Held = -1;

    private const int MostDense = 5_000;
    private const long MostEntries = 40_000_000;

    private readonly StrongBox<SparsePattern?> lastPattern = new();

    /// <summary>
    /// Maps slots, given each one's leader: itself if it is free, an earlier slot of its term if tied to that, or <see cref="Held"/>.
    /// </summary>
    public ParameterMap(Layout layout, int[] leaders)
    {
        bool IsFree(int slot) => leaders[slot] == slot;
        var largest = layout.Terms.Where(term => !term.HasCurves).MaxBy(term => term.Slots.Count(IsFree));
        SlotOf = [.. Enumerable.Range(0, layout.Size).Where(IsFree).OrderBy(slot => layout.TermOf(slot) != largest)];
        DiagonalCount = largest?.Slots.Count(IsFree) ?? 0;
        ParameterOf = [.. leaders];
        for (var parameter = 0; parameter < Count; parameter++)
            ParameterOf[SlotOf[parameter]] = parameter;
        for (var slot = 0; slot < leaders.Length; slot++)
            ParameterOf[slot] = leaders[slot] == Held ? Held : ParameterOf[leaders[slot]];
        if (DenseCount > MostDense || (long)DenseCount * Count > MostEntries)
        {
            throw new RefusalException(
                Invariant($"The model has {Count:N0} parameters, {DenseCount:N0} of them outside its largest factor. ")
                + Invariant($"The limits are {MostDense:N0} for the second figure and {MostEntries:N0} for their product. ")
                + $"The largest terms are {layout.DescribeLargest()}. "
                + "Take out any identifier, such as a policy number; band or merge the others, or use credible().");
        }
    }

    /// <summary>Each slot's parameter, or <see cref="Held"/>.</summary>
    public int[] ParameterOf { get; }

    /// <summary>Each parameter's first slot.</summary>
    public int[] SlotOf { get; }

    public int Count => SlotOf.Length;

    public int DiagonalCount { get; }

    public int DenseCount => Count - DiagonalCount;

    /// <summary>An XᵀWX of these parameters, with every entry 0.</summary>
    public Gram NewGram(JobRunner? runner = null) => new(DiagonalCount, DenseCount, runner) { LastPattern = lastPattern };

    /// <summary>The parts of a contrast that can move.</summary>
    public (int Parameter, double Weight)[] ByParameter(Contrast contrast)
    {
        var parts = new (int Parameter, double Weight)[contrast.Parts.Count];
        var count = 0;
        for (var index = 0; index < parts.Length; index++)
        {
            var (slot, weight) = contrast.Parts[index];
            if (ParameterOf[slot] != Held)
                parts[count++] = (ParameterOf[slot], weight);
        }
        return count == parts.Length ? parts : parts[..count];
    }

    /// <summary>The coefficients after a multiple of a step in the parameters.</summary>
    public double[] Move(double[] coefficients, double[] step, double multiple) =>
        RowArrays.Make(coefficients.Length, slot => ParameterOf[slot] == Held
            ? coefficients[slot]
            : coefficients[slot] + multiple * step[ParameterOf[slot]]);

    /// <summary>Values by slot, added up by parameter.</summary>
    public double[] Gather(double[] bySlot)
    {
        var sums = new double[Count];
        for (var slot = 0; slot < bySlot.Length; slot++)
        {
            if (ParameterOf[slot] != Held)
                sums[ParameterOf[slot]] += bySlot[slot];
        }

        return sums;
    }
}
