namespace RatingModels;

/// <summary>How far long work has come.</summary>
/// <param name="Stage">What is being done, in words for a user: "Fold 2 of 5: Fitting".</param>
/// <param name="Rows">The rows that the stage has passed, if it goes by rows.</param>
/// <param name="TotalRows">The rows that it will pass, if that is known.</param>
public sealed record WorkProgress(string Stage, long? Rows = null, long? TotalRows = null);
