namespace RatingModels;

/// <summary>Which slots of a fit are still free, as its steps set aside those that the data cannot estimate.</summary>
internal sealed class Parameters(Slots slots, IReadOnlyList<Penalty> penalties)
{
    private readonly int[] leaders = [.. slots.Leaders];
    private readonly HashSet<int> penalised =
        [.. penalties.SelectMany(penalty => penalty.Contrasts).SelectMany(contrast => contrast.Parts).Select(part => part.Slot)];
    private ParameterMap? map;

    public CoefficientStatus[] Status { get; } = [.. slots.Status];

    public ParameterMap Map => map ??= new(Layout, leaders);

    /// <summary>The free slots that no penalty settles, and so the only ones that can be aliased or unbounded.</summary>
    public ParameterMap Unpenalised => penalised.Count == 0 ? Map : Among(slot => !IsPenalised(slot));

    public IEnumerable<int> Free => Enumerable.Range(0, leaders.Length).Where(IsFree);

    private Layout Layout => slots.Layout;

    public bool IsFree(int slot) => leaders[slot] != ParameterMap.Held;

    public bool IsPenalised(int slot) => penalised.Contains(slot);

    /// <summary>The parameters that some of the slots have, the others being held.</summary>
    public ParameterMap Among(Func<int, bool> test) =>
        new(Layout, [.. leaders.Select((leader, slot) => test(slot) ? leader : ParameterMap.Held)]);

    /// <summary>The free slots without a penalty whose total, with that of any tied to them, is 0.</summary>
    public List<int> WithNo(double[] totalsBySlot)
    {
        var totals = new double[leaders.Length];
        foreach (var slot in Free)
            totals[leaders[slot]] += totalsBySlot[slot];
        return [.. Free.Where(slot => totals[leaders[slot]] == 0 && !IsPenalised(slot))];
    }

    /// <summary>Gives some free slots of one term, in rising order, a single parameter.</summary>
    public void Tie(List<int> group)
    {
        group.ForEach(slot => leaders[slot] = group[0]);
        map = null;
    }

    /// <summary>Holds some slots, and any that are tied to them.</summary>
    public void Hold(IEnumerable<int> held, CoefficientStatus status)
    {
        var going = held.ToHashSet();
        foreach (var slot in Enumerable.Range(0, leaders.Length).Where(slot => going.Contains(slot) || going.Contains(leaders[slot])))
        {
            leaders[slot] = ParameterMap.Held;
            Status[slot] = status;
            map = null;
        }
    }
}
