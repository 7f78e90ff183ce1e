namespace RatingModels.Studies;

/// <summary>A change to a study's text.</summary>
/// <param name="Description">The change in words, for the list of changes: "Added area to the frequency".</param>
/// <param name="Apply">Gives the changed document, or refuses. It reads all that it needs from the document that it is given.</param>
internal sealed record StudyEdit(string Description, Func<StudyDocument, StudyDocument> Apply)
{
    /// <summary>Whether it is about the tariff, so that only the whole review can show it to be sound.</summary>
    public bool NeedsReview { get; init; }
}
