namespace RatingModels.Studies;

/// <summary>Spells the settings that messages advise as the keys of a study file.</summary>
internal static class StudyHost
{
    private static readonly string[] Alike =
    [
        Setting.Delimiter.Name, Setting.DecimalMark.Name, Setting.Encoding.Name, Setting.TimeZone.Name,
        Setting.Dates.Name, Setting.Valuation.Name, Setting.Share.Name, Setting.Earn.Name, Setting.Repeat.Name, Setting.Otherwise.Name,
        Setting.Plus.Name, Setting.Power.Name, Setting.MaxIterations.Name, Setting.Neighbours.Name,
    ];

    private static readonly Dictionary<Setting, string> Others = new()
    {
        [Setting.Sheet] = "'sheet: NAME'",
        [Setting.KeepTotals] = "'keep_totals: true'",
        [Setting.EndNotCovered] = "'end_is_covered: false'",
        [Setting.ClaimId] = "'id'",
        [Setting.DropRepeats] = "'drop_repeats: true'",
        [Setting.FirstOfDuplicates] = "'first_of_duplicates: true'",
        [Setting.ExcludeBadRows] = "'bad_rows: exclude' in the model",
        [Setting.UnseenAtBase] = "'unseen: base' in the model",
    };

    /// <summary>A host around the study keeps the settings that it has itself, as <c>rating init</c> does its reading options.</summary>
    public static Host Enter()
    {
        var outer = Host.Current;
        return Host.Enter(setting => outer?.Spell(setting) ?? Spell(setting));
    }

    private static string? Spell(Setting setting)
    {
        var key = setting.Name.Replace('-', '_');
        return !Alike.Contains(setting.Name) ? Others.GetValueOrDefault(setting)
            : setting.Value is null ? $"'{key}'"
            : $"'{key}: {setting.Value}'";
    }
}
