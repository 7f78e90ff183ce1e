namespace RatingModels;

/// <summary>A base rate, and all that multiplies it, whether that was written for this peril or for every one.</summary>
internal sealed record Peril(string Name, double BaseRate, IReadOnlyList<RateTable> Tables, IReadOnlyList<RateCurve> Curves);

/// <summary>
/// The form of tariff that most insurers charge: for each peril a base rate times relativities, and then a fee, a minimum and rounding.
/// </summary>
public sealed class RateManual : Tariff
{
    /// <summary>The version of the long table that is written, and the newest that is read.</summary>
    internal const int FormatVersion = 1;

    /// <summary>The name of the only peril of a manual that names none.</summary>
    internal const string SolePeril = "all";

    private RateManual(IReadOnlyList<ManualRow> rows, ManualSettings settings, ManualTables tables)
        : base(tables.Factors)
    {
        Rows = rows;
        Perils = tables.For(settings.BaseRates);
        Fee = settings.Fee;
        MinimumPremium = settings.Minimum;
        MoneyUnit = settings.MoneyUnit;
        EffectiveFrom = settings.EffectiveFrom;
        EffectiveTo = settings.EffectiveTo;
    }

    /// <summary>The amount that is added to the perils' premiums, before the minimum applies.</summary>
    public double Fee { get; }

    /// <summary>The first day on which the rates apply, if the manual says.</summary>
    public DateOnly? EffectiveFrom { get; }

    /// <summary>The last day on which they apply, if it says.</summary>
    public DateOnly? EffectiveTo { get; }

    /// <summary>The lines that it was made of.</summary>
    internal IReadOnlyList<ManualRow> Rows { get; }

    /// <summary>The lines that are saved, which end with the format's version.</summary>
    internal IReadOnlyList<ManualRow> SavedRows => field ??=
        [.. Rows.Where(row => !Names.Match(row.Factor, ManualRow.Version)), new("", ManualRow.Version, "", FormatVersion)];

    internal IReadOnlyList<Peril> Perils { get; }

    internal override double MoneyUnit { get; }

    internal CellFormat MoneyFormat => Money.Format(MoneyUnit);

    /// <summary>The manual as the one long table in which it is saved.</summary>
    public ResultTable ToTable() => new(
        "rates",
        "Rate manual",
        [new("peril"), new("factor"), new("level"), new("factor_2"), new("level_2"), new("value", CellFormat.Significant())],
        SavedRows.Select(row => new ResultCell[] { row.Peril, row.Factor, row.Level, row.SecondFactor, row.SecondLevel, row.Value }));

    /// <summary>Checks the lines of a long table and makes their manual. A fault is refused by its line.</summary>
    internal static RateManual Of(IEnumerable<ManualRow> rows, IReadOnlyList<Warning>? warnings = null)
    {
        ManualRow[] all = [.. rows];
        var settings = new ManualSettings(all);
        return new(all, settings, new ManualTables([.. all.Where(row => !row.IsSetting)])) { Warnings = warnings ?? [] };
    }

    private protected override IPricer NewPricer(UnseenLevels unseen) => new ManualPricer(this, unseen);
}
