using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The keys of a study file that turn records into a modelling table.</summary>
internal static class PreparationSections
{
    public const string DatesHelp = "How to read 03/04/2024; the whole column decides by default.";

    private static readonly Shape<string> Formula = Naming(Text, text => RowExpression.Parse(text).Columns);

    public static Shape<DateOrder> Dates { get; } = Choice<DateOrder>("order of dates");

    public static Shape<Cover> Cover()
    {
        var section = new Section("cover");
        var start = section.Add("start", ColumnName, "The column of first days of cover.");
        var end = section.Add("end", ColumnName, "The column of end dates, blank where cover is still running.");
        var settings = section.Sets<Cover>()
            .Add("cancelled", ColumnName, "The column of cancellation dates.", (cover, column) => cover with { Cancelled = column })
            .Add("end_is_covered", Flag, "Whether the day of an end or cancellation date is covered; true by default.",
                (cover, flag) => cover with { EndIsCovered = flag })
            .Add("split_years", Flag, "Whether to make a row for each calendar year, which is then the accident year.",
                (cover, flag) => cover with { SplitYears = flag })
            .Add("valuation", Date, "The last day whose cover and accidents count.", (cover, date) => cover with { Valuation = date })
            .Add("day_count", Choice<DayCount>("day count"), "What a day is a share of; its policy year by default.",
                (cover, count) => cover with { DayCount = count })
            .Add("share", ColumnName.List(), "Totals to date, such as claims, to divide among a row's years by exposure.",
                (cover, columns) => cover with { Shared = columns })
            .Add("earn", ColumnName.List(), "Totals for a row's whole cover, such as premium, to divide likewise.",
                (cover, columns) => cover with { Earned = columns })
            .Add("repeat", ColumnName.List(), "Columns that a model sums, but that are to stand whole on each of a row's years.",
                (cover, columns) => cover with { Repeated = columns });
        return section.Builds(given => settings.Apply(given, new Cover(given.Get(start), given.Get(end))));
    }

    /// <summary>Adds the keys of filters, derived columns and look-ups to a section.</summary>
    public static Func<Entries, DataSteps> Steps(Section section)
    {
        var settings = section.Sets<DataSteps>()
            .Add("keep", Formula.List(), "Conditions that a row must meet to be kept.",
                (steps, conditions) => steps with { Rows = steps.Rows with { Keep = conditions } })
            .Add("derive", Formula.By(Text), "By name, columns to work out from others.", (steps, columns) => steps with
            {
                Rows = steps.Rows with { Derive = [.. columns.Select(column => new DerivedColumn(column.Key, column.Value))] },
            })
            .Add("look_up", LookUp().List(), "Tables whose columns are added by key.", (steps, tables) => steps with { LookUps = tables });
        return given => settings.Apply(given, new DataSteps());
    }

    private static Shape<LookUpSource> LookUp()
    {
        var section = new Section("look_up");
        var file = new FileKeys(section, "The file with a row for each key.");
        var key = section.Add("key", ColumnName, "The column to look up.");
        var settings = section.Sets<LookUpSource>()
            .Add("table_key", ColumnName, "The table's key, if its name differs.", (table, column) => table with { TableKey = column })
            .Add("otherwise", Label, "What a key that is not in the table gets; it is refused by default.",
                (table, value) => table with { Otherwise = value });
        return section.Builds(given => settings.Apply(given, new LookUpSource(file.Required(given), given.Get(key))));
    }
}
