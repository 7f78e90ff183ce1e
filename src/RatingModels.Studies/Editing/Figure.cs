namespace RatingModels.Studies;

/// <summary>Something that is worked out in the background: its value, or why it has none, or neither as yet.</summary>
internal readonly record struct Figure<T>(T? Value, string? Problem)
    where T : class
{
    public bool IsWaiting => Value is null && Problem is null;
}

/// <summary>How soon a figure is wanted.</summary>
internal enum Urgency
{
    /// <summary>It is quick, and what the user is looking at.</summary>
    Now,

    /// <summary>It waits for those that are wanted now, and takes its turn.</summary>
    Later,
}
