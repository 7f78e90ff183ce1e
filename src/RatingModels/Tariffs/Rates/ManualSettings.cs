using System.Globalization;

namespace RatingModels;

/// <summary>The lines of a manual that belong to no factor: its base rates, fee, minimum, rounding, dates and version.</summary>
internal sealed class ManualSettings
{
    private readonly List<ManualRow> settings;

    public ManualSettings(IReadOnlyList<ManualRow> rows)
    {
        settings = [.. rows.Where(row => row.IsSetting)];

        // A newer manual may have lines that would be refused below for the wrong reason.
        if (Single(ManualRow.Version) is { Value: > RateManual.FormatVersion } newer)
            throw newer.Refusal(
                Invariant($"this manual is version {newer.Value}, newer than {RateManual.FormatVersion}. Upgrade RatingModels."));
        foreach (var row in rows)
            RequireValue(row);
        BaseRates = ReadBaseRates(rows);
        Fee = Single(ManualRow.Fee)?.Value ?? 0;
        Minimum = Single(ManualRow.Minimum)?.Value;
        MoneyUnit = Single(ManualRow.Rounding) is not { } rounding ? 0.01
            : Money.IsUnit(rounding.Value) ? rounding.Value
            : throw rounding.Refusal(Invariant($"premiums cannot be rounded to {rounding.Value}. Give an amount such as 0.01, 1 or 5."));
        EffectiveFrom = Date(ManualRow.EffectiveFrom);
        EffectiveTo = Date(ManualRow.EffectiveTo);
        if (EffectiveTo < EffectiveFrom)
            throw Single(ManualRow.EffectiveTo)!.Refusal("the rates end before they begin. Correct one of the dates.");
    }

    /// <summary>The line of each peril's base rate.</summary>
    public IReadOnlyList<ManualRow> BaseRates { get; }

    public double Fee { get; }

    public double? Minimum { get; }

    public double MoneyUnit { get; }

    public DateOnly? EffectiveFrom { get; }

    public DateOnly? EffectiveTo { get; }

    private static bool IsDate(ManualRow row) =>
        Names.Match(row.Factor, ManualRow.EffectiveFrom) || Names.Match(row.Factor, ManualRow.EffectiveTo);

    private static void RequireValue(ManualRow row)
    {
        var subject = row.IsSetting ? row.Factor : row.Factor.Length == 0 ? "this line" : $"'{row.Level}' of '{row.Factor}'";
        if (row.IsSetting && (row.SecondFactor + row.SecondLevel + (IsDate(row) ? "" : row.Level)).Length > 0)
            throw row.Refusal($"{row.Factor} has no levels. Clear them, and give what varies a table of its own.");
        if (IsDate(row) || row.IsMember || Names.Match(row.Level, ManualRow.Labels))
        {
            if (!double.IsNaN(row.Value))
                throw row.Refusal(Invariant($"this line gives no rate, so its value, {row.Value}, would do nothing. Clear it."));
        }
        else if (!double.IsFinite(row.Value))
        {
            var remedy = row.IsSetting || row.Level.Length == 0 ? ", or take the line out" : "; a relativity of 1 changes nothing";
            throw row.Refusal($"the value of {subject} is blank. Give it one{remedy}.", "");
        }
        else if (row.Value < 0 && !row.IsDefinition)
        {
            var value = Invariant($"{row.Value}");
            throw row.Refusal($"the value of {subject} is negative: {value}. Give one of 0 or more; a discount of 10% is 0.9.", value);
        }
    }

    private List<ManualRow> ReadBaseRates(IReadOnlyList<ManualRow> rows)
    {
        var bases = settings.FindAll(row => Names.Match(row.Factor, ManualRow.Base));
        if (bases.Count == 0)
        {
            const string Problem = $"there is no base rate. Add a line whose factor is {ManualRow.Base}, for each peril.";
            var file = rows.Count == 0 ? null : rows[0].Place?.File;
            throw new RefusalException(file is null ? $"In the manual, {Problem}" : $"{file}: {Problem}") { File = file };
        }

        foreach (var peril in bases.GroupBy(row => Names.Key(row.Peril)))
            RequireOnce([.. peril]);
        if (bases.Count > 1 && bases.Find(row => row.Peril.Length == 0) is { } unnamed)
            throw unnamed.Refusal("this base rate names no peril, and others do. Name its peril.");
        var names = bases.ConvertAll(row => row.Peril.Length == 0 ? RateManual.SolePeril : row.Peril);
        var keys = names.Select(Names.Key).ToHashSet();
        if (rows.FirstOrDefault(row => row.Peril.Length > 0 && !keys.Contains(Names.Key(row.Peril))) is { } stray)
        {
            throw stray.Refusal($"the peril '{stray.Peril}' has no base rate. {Names.Suggest(stray.Peril, names)} "
                + $"Correct its name, give it a line {ManualRow.Base}, or leave it blank to mean every peril.", stray.Peril);
        }

        return [.. bases.Zip(names, (row, name) => row with { Peril = name })];
    }

    private ManualRow? Single(string setting)
    {
        var given = settings.FindAll(row => Names.Match(row.Factor, setting));
        RequireOnce(given);
        var perils = settings.Count(row => Names.Match(row.Factor, ManualRow.Base));
        return given is [{ Peril.Length: > 0 } row] && perils > 1
            ? throw row.Refusal($"{setting} is for the whole premium, not for '{row.Peril}' alone. Leave its peril blank.", row.Peril)
            : given.FirstOrDefault();
    }

    private static void RequireOnce(List<ManualRow> given)
    {
        if (given is [var first, var second, ..])
            throw second.Refusal($"{second.Factor} is given twice{first.Cited}. Take one out.", second.Factor);
    }

    private DateOnly? Date(string setting) => Single(setting) is not { } row ? null
        : DateOnly.TryParseExact(row.Level, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date
        : throw row.Refusal($"'{row.Level}' is not a date for {setting}. Write it as the level, as in 2026-01-01.");
}
