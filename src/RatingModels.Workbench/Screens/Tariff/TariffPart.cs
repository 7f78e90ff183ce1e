using Microsoft.AspNetCore.Components;

namespace RatingModels.Workbench;

/// <summary>A part of the tariff screen.</summary>
public abstract class TariffPart : SessionPart
{
    [CascadingParameter]
    private protected ShownTariff Shown { get; set; } = null!;

    [CascadingParameter]
    private protected TariffDesk Desk { get; set; } = null!;

    private protected TariffView View => Shown.View;

    private protected JudgedTable Table => Shown.Table;

    private protected bool IsManual => View.Form == TariffForm.Manual;

    /// <summary>Whether all that was asked for has been done and is shown, or has been refused.</summary>
    private protected bool IsSettled => Session.State is { Pending: null } latest && latest.Current == Shown.Snapshot;

    /// <summary>Asks for a change that is made from what was typed. Text that cannot be read is refused as any change is.</summary>
    private protected void Change(string origin, string description, Func<StudyEdit> edit)
    {
        try
        {
            Change(origin, edit());
        }
        catch (RefusalException refusal)
        {
            Change(origin, StudyEdit.Refused(description, refusal.Message));
        }
    }
}
