using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>One text of a study with its fitted models, and the figures worked out for them. No figure outlives its text.</summary>
internal sealed class Snapshot(FittedStudy study, FigureQueue queue, StudyResult? review = null)
{
    private readonly Dictionary<(Type, object), Task<object>> figures = [];

    // A model that a change leaves alone is the same object in the next snapshot, and keeps its figures.
    private static readonly ConditionalWeakTable<ModelFit, Dictionary<(Type, object), Task<object>>> FiguresOfFits = [];

    public FittedStudy Study => study;

    /// <summary>The whole review, which starts when it is first asked for.</summary>
    public Figure<StudyResult> Review => review is null ? Figure("review", study.Review) : new(review, null);

    /// <summary>A figure that is worked out once for each key and type, in the background, from when it is first asked for.</summary>
    public Figure<T> Figure<T>(object key, Func<Workers, T> work, Urgency urgency = Urgency.Later)
        where T : class => Find(figures, key, work, urgency);

    /// <summary>The same, for a figure that depends on nothing but one model and the key.</summary>
    public Figure<T> Figure<T>(LiveModel model, object key, Func<Workers, T> work, Urgency urgency = Urgency.Later)
        where T : class => Find(FiguresOfFits.GetOrCreateValue(model.Fit), key, work, urgency);

    private Figure<T> Find<T>(Dictionary<(Type, object), Task<object>> known, object key, Func<Workers, T> work, Urgency urgency)
        where T : class
    {
        lock (known)
        {
            if (known.GetValueOrDefault((typeof(T), key)) is not { IsCanceled: false } task)
            {
                if (queue.Start(work, urgency) is not { } started)
                    return default;
                known[(typeof(T), key)] = task = started;
            }

            return task.IsCompletedSuccessfully ? new((T)task.Result, null)
                : new(null, task.Exception is { } failure ? Problems.Explain(failure.InnerException!) : null);
        }
    }
}
