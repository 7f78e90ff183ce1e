namespace RatingModels.Workbench;

/// <summary>What a control was set to, which it shows until the change is fitted or refused. Then it shows the model again.</summary>
internal sealed class PendingValue<T>
{
    private (T Value, SessionState State)? asked;

    public void Set(T value, SessionState state) => asked = (value, state);

    public T Or(T fitted, SessionState state)
    {
        if (state.Pending is null && !ReferenceEquals(state, asked?.State))
            asked = null;
        return asked is { } known ? known.Value : fitted;
    }
}
