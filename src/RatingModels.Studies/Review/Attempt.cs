namespace RatingModels.Studies;

/// <summary>An exhibit, or the reason that the data does not allow it. A review goes on without it.</summary>
internal sealed record Attempt<T>(T? Value, string? WhyNot)
    where T : class
{
    /// <summary>The value, for an exhibit that cannot do without it.</summary>
    public T Needed => Value ?? throw new RefusalException(WhyNot!);
}

internal static class Attempt
{
    public static Attempt<T> To<T>(Func<T> work)
        where T : class
    {
        try
        {
            return new(work(), null);
        }
        catch (RefusalException refusal)
        {
            return new(null, refusal.Message);
        }
    }
}
