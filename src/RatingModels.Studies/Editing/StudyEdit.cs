namespace RatingModels.Studies;

/// <summary>A change to a study's text.</summary>
/// <param name="Description">The change in words, for the list of changes: "Added area to the frequency".</param>
/// <param name="Apply">Gives the changed document, or refuses. It reads all that it needs from the document that it is given.</param>
internal sealed record StudyEdit(string Description, Func<StudyDocument, StudyDocument> Apply)
{
    /// <summary>Whether it is about the tariff, so that only the whole review can show it to be sound.</summary>
    public bool NeedsReview { get; init; }

    private Action<ScenarioDraft>? Change { get; init; }

    /// <summary>A change to the first scenario's values.</summary>
    public static StudyEdit Of(string description, Action<ScenarioDraft> change) =>
        new(description, document => document.WithText(new StudyEditor(document, null).Make(description, change).Text)) { Change = change };

    /// <summary>
    /// Makes the change, and describes it with all that had to change with it. The policies tell numbers from labels, and give the
    /// points bands of a curve.
    /// </summary>
    public Step Make(StudyDocument document, Dataset? policies) =>
        Change is null ? new(Description, Apply(document).Text) : new StudyEditor(document, policies).Make(Description, Change);
}
