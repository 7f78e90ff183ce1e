namespace RatingModels.Studies;

/// <summary>A change to a study's text.</summary>
/// <param name="Description">The change in words, for the list of changes: "Added area to the frequency".</param>
/// <param name="Make">
/// Gives a document's changed text, described with all that had to change with it, or refuses. The policies, if they are at hand, tell
/// numbers from labels and give the points bands of a curve.
/// </param>
internal sealed record StudyEdit(string Description, Func<StudyDocument, Dataset?, Step> Make)
{
    /// <summary>Whether it is about the tariff, so that only the whole review can show it to be sound.</summary>
    public bool NeedsReview { get; init; }

    /// <summary>A change to the first scenario's values.</summary>
    public static StudyEdit Of(string description, Action<ScenarioDraft> change) =>
        new(description, (document, policies) => new StudyEditor(document, policies).Make(description, change));

    /// <summary>A change that cannot be made, so that a screen tells of it as of any other that is refused.</summary>
    public static StudyEdit Refused(string description, string reason) => new(description, (_, _) => throw new RefusalException(reason));

    /// <summary>The same with another made before it, in one step of the history.</summary>
    public StudyEdit After(StudyEdit earlier) =>
        this with { Make = (document, policies) => Make(document.WithText(earlier.Make(document, policies).Text), policies) };
}
