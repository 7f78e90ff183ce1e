namespace RatingModels.Studies;

/// <summary>The edits that make an entry of a tariff what was asked for, as its table stands on the screen.</summary>
internal sealed class EntryEdits(TariffView view, JudgedTable table)
{
    private bool IsManual => view.Form == TariffForm.Manual;

    private IEnumerable<JudgedTable> Parts => view.Tables.Where(other => other.Name == table.Name);

    /// <summary>An entry's name in this peril or section, or in all. A selection keeps any spelling that the study has for it.</summary>
    public EntryName NameOf(string label, bool inEveryPart) =>
        IsManual && Settings(label).FirstOrDefault() is { } spelt
            ? spelt with { Peril = inEveryPart ? null : table.Part }
            : table.NameOf(label, inEveryPart);

    /// <summary>Selects a relativity or pins points.</summary>
    /// <param name="name">The entry.</param>
    /// <param name="value">Its relativity or points.</param>
    /// <param name="reason">The reason for a selection, if it has one.</param>
    /// <param name="overruled">The label whose settings for single perils or sections give way to this one, if any do.</param>
    public StudyEdit Set(EntryName name, double value, string? reason, string? overruled = null)
    {
        var edit = IsManual
            ? TariffEdits.Select(name.Factor, name.Level, value, name.Peril, reason ?? "")
            : TariffEdits.Pin(name.Factor, name.Level, (int)value);
        if (IsManual && CouldMoveBase(name, value))
            edit = edit.After(StateBase());
        if (overruled is null)
            return edit;
        foreach (var part in Parts.Where(other => other.Part is not null))
            edit = edit.After(Clear(IsManual ? name with { Peril = part.Part } : part.NameOf(overruled, inEveryPart: false)));
        return edit;
    }

    public StudyEdit Clear(EntryName name) =>
        IsManual ? TariffEdits.ClearSelection(name.Factor, name.Level, name.Peril) : TariffEdits.Unpin(name.Factor, name.Level);

    private StudyEdit StateBase() => StudyEdit.Of("Stated the base level", draft =>
    {
        string[] bases = [ScenarioDraft.Rates, "base"];
        foreach (var level in table.BaseLevels)
            draft[[.. bases, draft.KeyAt(bases, level.Factor)]] ??= Nodes.Text(level.Level);
    });

    private IEnumerable<EntryName> Settings(string label) =>
        Parts.SelectMany(part => part.Levels).Where(level => level.Label == label).Select(level => level.SetBy).OfType<EntryName>();

    // Unless the base is stated, a selection of 1 or of the base level is read as a sign that another base is meant. The value would
    // then stand against other relativities than those that it was chosen beside.
    private bool CouldMoveBase(EntryName name, double value) => value == 1
        || Parts.SelectMany(part => part.Levels).Any(level => level.SetBy is not null && (level.IsBase || level.Selected == 1))
        || table.Levels.Any(level => level.IsBase && level.Label == name.Level);
}
