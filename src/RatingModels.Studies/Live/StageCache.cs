namespace RatingModels.Studies;

/// <summary>
/// The results of stages, by the value of their inputs: those of the last run that finished, and of one since that did not.
/// </summary>
internal sealed class StageCache
{
    private Dictionary<(Type, object), object> finished = [], abandoned = [], current = [];

    /// <summary>A stage's result, worked out only if no run has left it.</summary>
    /// <param name="inputs">All that it depends on, with the tables themselves and not their paths.</param>
    /// <param name="work">Works it out, and asks for no other stage: that one would be let go when this is used again.</param>
    /// <param name="stillHolds">A further test of an earlier run's result.</param>
    public T Once<T>(object inputs, Func<T> work, Func<T, bool>? stillHolds = null)
        where T : class
    {
        var key = (typeof(T), inputs);
        if (current.TryGetValue(key, out var known))
            return (T)known;
        var earlier = new[] { abandoned, finished }.Select(run => run.GetValueOrDefault(key)).OfType<T>().Distinct();
        var result = earlier.FirstOrDefault(stillHolds ?? (_ => true)) ?? work();
        current[key] = result;
        return result;
    }

    /// <summary>Another cache, which starts from this run's stages so far, or between runs from those that it started with.</summary>
    public StageCache Copy() => new() { finished = new(current.Count > 0 ? current : finished) };

    /// <summary>A <see cref="Copy"/> that also has, where it has none of its own, the stages of another's last finished run.</summary>
    public StageCache Beside(StageCache? other)
    {
        var copy = Copy();
        foreach (var (key, result) in other?.finished ?? [])
            copy.finished.TryAdd(key, result);
        return copy;
    }

    /// <summary>Ends a run that finished, and lets go of whatever it did not use.</summary>
    public void Commit()
    {
        finished = current;
        abandoned = [];
        current = [];
    }

    /// <summary>Ends a run that was refused or cancelled. The next may go on from it, or go back to the one before.</summary>
    public void Abandon()
    {
        abandoned = current;
        current = [];
    }
}
