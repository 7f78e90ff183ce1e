namespace RatingModels;

/// <summary>What is settled about a model's slots before it meets the data: which are held, at what, and which move together.</summary>
/// <param name="Layout">The slots.</param>
/// <param name="Leaders">As <see cref="ParameterMap"/> takes them.</param>
/// <param name="Held">The coefficient of each held slot, and 0 for the others.</param>
/// <param name="Status">Why each is held, if it is.</param>
internal sealed record Slots(Layout Layout, int[] Leaders, double[] Held, CoefficientStatus[] Status)
{
    /// <summary>Every slot free but those at a base level.</summary>
    public static Slots Of(Layout layout, IReadOnlyDictionary<Predictor, int> baseLevels)
    {
        var isBase = layout.BaseSlots(baseLevels);
        return new Slots(
            layout,
            [.. isBase.Select((held, slot) => held ? ParameterMap.Held : slot)],
            new double[layout.Size],
            Array.ConvertAll(isBase, held => held ? CoefficientStatus.Base : CoefficientStatus.Estimated));
    }

    public bool IsHeld(int slot) => Leaders[slot] == ParameterMap.Held;

    public void Hold(int slot, double effect, CoefficientStatus status)
    {
        Leaders[slot] = ParameterMap.Held;
        Held[slot] = effect;
        Status[slot] = status;
    }

    /// <summary>Whether a slot has a parameter that is its alone.</summary>
    public bool IsFree(int slot) => Leaders[slot] == slot && Leaders.AsSpan(slot + 1).IndexOf(slot) < 0;

    /// <summary>Whether every column here is also a column of the other model.</summary>
    public bool AreAmong(Slots other) => Layout.Terms.All(term =>
        other.Layout.Find(term.Term) is { } same && same.Name == term.Name && Pattern(term).SequenceEqual(other.Pattern(same)));

    private IEnumerable<int> Pattern(TermLayout term) =>
        term.Slots.Select(slot => Leaders[slot] == ParameterMap.Held ? ParameterMap.Held : Leaders[slot] - term.FirstSlot);
}
