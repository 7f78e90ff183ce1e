using Microsoft.AspNetCore.Components;

namespace RatingModels.Workbench;

/// <summary>A part of the screen that shows the session, and is drawn again whenever that changes.</summary>
public abstract class SessionPart : ComponentBase
{
    [Inject]
    private protected StudySession Session { get; set; } = null!;

    /// <summary>The one state that all the parts of a page show.</summary>
    [CascadingParameter]
    private protected SessionState State { get; set; } = null!;

    /// <summary>A truth as ARIA spells it. Blazor would leave out an attribute that is false.</summary>
    private protected static string Aria(bool isTrue) => isTrue ? "true" : "false";

    /// <summary>Asks for a change, and does not wait for it. If it is refused, a <see cref="Refusals"/> of that origin says why.</summary>
    private protected void Change(string origin, StudyEdit edit) => _ = Session.Apply(origin, edit);
}
