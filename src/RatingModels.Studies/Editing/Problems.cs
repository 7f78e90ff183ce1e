namespace RatingModels.Studies;

/// <summary>Why something was not done.</summary>
/// <param name="Origin">The part of the screen that asked for it, where this is to be shown.</param>
/// <param name="Description">What was asked for.</param>
/// <param name="Reason">Why not, with the remedy.</param>
internal sealed record Problem(string Origin, string Description, string Reason);

/// <summary>Puts failures into words, since a session outlives them.</summary>
internal static class Problems
{
    public static string Explain(Exception failure, Workers? workers = null) =>
        failure is RefusalException or IOException or UnauthorizedAccessException ? failure.Message
        : failure.GetBaseException() is OutOfMemoryException
            ? $"There is not enough memory for this. {(workers?.Footprint ?? new()).Explain()}"
        : $"This is a fault of the program, not of your input. Please report it: {failure.GetType().Name}: {failure.Message}";
}
