using System.Globalization;

namespace RatingModels.IO;

/// <summary>What people call the parts of a manual.</summary>
internal static class ManualWords
{
    private static readonly (string Setting, string[] Words)[] Settings =
    [
        (ManualRow.Base, ["base", "base rate", "base premium", "base rates"]),
        (ManualRow.Fee, ["fee", "policy fee", "fixed fee", "expense fee"]),
        (ManualRow.Minimum, ["minimum", "minimum premium", "min premium"]),
        (ManualRow.Rounding, ["rounding", "round to"]),
        (ManualRow.EffectiveFrom, ["effective from", "effective", "effective date"]),
        (ManualRow.EffectiveTo, ["effective to"]),
    ];

    // The spellings in which the day cannot be taken for the month.
    private static readonly string[] SureDates =
        ["yyyy/M/d", "yyyy.M.d", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "MMM d, yyyy", "MMMM d, yyyy"];

    public static IReadOnlyList<string> Peril { get; } = ["peril", "perils"];

    public static IReadOnlyList<string> Level { get; } = ["level", "level 1", "levels", "band"];

    public static IReadOnlyList<string> Relativity { get; } = ["relativity", "relativities", "multiplier"];

    public static IReadOnlyList<string> Value { get; } = ["value", .. Relativity, "rate"];

    /// <summary>Headings of columns, and names of sheets, that hold no part of a price.</summary>
    public static IReadOnlyList<string> Remarks { get; } =
        ["note", "notes", "comment", "comments", "remarks", "reason", "description", "source", "read me", "index", "history"];

    /// <summary>Names of sheets that mostly hold no part of a price, but may be those of a peril or a factor.</summary>
    public static IReadOnlyList<string> RemarksOrRates { get; } = ["contents", "source", "index", "history"];

    /// <summary>The setting that a cell names, with or without its brackets; null if it names none.</summary>
    /// <remarks>Without brackets, a version is the insurer's own.</remarks>
    public static string? Setting(ManualCell cell) =>
        Names.Match(cell.Text, ManualRow.Version) ? ManualRow.Version : Array.Find(Settings, setting => cell.Says(setting.Words)).Setting;

    /// <summary>The line for a setting. A date is its level, wherever it was typed.</summary>
    public static ManualEntry SettingEntry(this ManualLine line, string peril, string setting, ManualCell value) =>
        setting is ManualRow.EffectiveFrom or ManualRow.EffectiveTo
            ? line.Entry(peril, setting, IsoDate(value.Text), ManualCell.Blank)
            : line.Entry(peril, setting, "", value);

    /// <summary>Warns of each column that has something in it and is not read, unless it is headed as remarks.</summary>
    public static void WarnOfUnread(this ManualLine header, IReadOnlyList<ManualLine> lines, int[] read, List<Warning> warnings)
    {
        var unread = lines.SelectMany(line => line.Filled).Distinct().Except(read).Where(column => !header[column].Says(Remarks)).Order();
        warnings.AddRange(unread.Select(column => header.Warning("manual-column-unread",
            (header[column].IsBlank ? "a column with no heading" : $"the column '{header[column].Text}'")
            + " is no part of any price. If it should be, correct its heading; if not, head it 'notes'.")));
    }

    private static string IsoDate(string text) =>
        DateOnly.TryParseExact(text, SureDates, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? CellText.Of(date) : text;
}
