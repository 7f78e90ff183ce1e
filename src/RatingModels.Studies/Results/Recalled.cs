using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>A result that is either kept, or is let go when no one has it and worked out again if it is asked for.</summary>
internal sealed class Recalled<T>
    where T : class
{
    private readonly Lock gate = new();
    private readonly WeakReference<T> known;
    private readonly StrongBox<object?> latest;
    private readonly Func<T> work;

    /// <summary>One that is kept.</summary>
    public Recalled(T value)
        : this(value, () => value, new())
    {
    }

    /// <summary>One of several, of which <paramref name="latest"/> keeps only the last that was asked for.</summary>
    public Recalled(T value, Func<T> work, StrongBox<object?> latest)
    {
        known = new(value);
        this.work = work;
        this.latest = latest;
    }

    public T Value
    {
        get
        {
            lock (gate)
            {
                if (!known.TryGetTarget(out var value))
                {
                    latest.Value = null;
                    value = work();
                    known.SetTarget(value);
                }

                latest.Value = value;
                return value;
            }
        }
    }
}
